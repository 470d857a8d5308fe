#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token(":")] Colon,
    }

    grammar! {
        pub rules: () = { rule+ }
        rule: () = { Name ":" Name* }
    }
}

fn main() {}

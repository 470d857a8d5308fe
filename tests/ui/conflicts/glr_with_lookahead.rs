#[cps_lr::cps_grammar(glr, lookahead = 2)]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
    }

    grammar! {
        pub name: () = { Name }
    }
}

fn main() {}

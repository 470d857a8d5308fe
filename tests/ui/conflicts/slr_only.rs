#[cps_lr::cps_grammar(algorithm = slr)]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("*")] Star,
        #[token("=")] Assign,
    }

    grammar! {
        pub stat: () = { place "=" value, value }
        place: () = { "*" value, Name }
        value: () = { place }
    }
}

fn main() {}

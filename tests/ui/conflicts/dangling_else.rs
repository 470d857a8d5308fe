#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("if")] If,
        #[token("then")] Then,
        #[token("else")] Else,
    }

    grammar! {
        pub stat: () = {
            Name,
            "if" Name "then" stat,
            "if" Name "then" stat "else" stat,
        }
    }
}

fn main() {}

#[cps_lr::cps_grammar(algorithm = lalr)]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("let")] Let,
        #[token("use")] Use,
        #[token(":")] Colon,
        #[token(";")] Semicolon,
    }

    grammar! {
        pub item: () = {
            "let" variable ":",
            "let" constant ";",
            "use" variable ";",
            "use" constant ":",
        }
        variable: () = { Name }
        constant: () = { Name }
    }
}

fn main() {}

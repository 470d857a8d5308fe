//! Each `?` doubles an alternative.

#[cps_lr::cps_grammar]
mod g {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token("while")]
        While,
    }

    grammar! {
        pub s: () = { Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? }
    }
}

fn main() {}

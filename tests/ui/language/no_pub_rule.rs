//! A grammar needs an entry.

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
        expr = { Int }
    }
}

fn main() {}

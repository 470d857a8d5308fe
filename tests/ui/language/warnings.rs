//! What is unused is warned of, unless it is allowed.
#![deny(warnings)]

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
        pub s: usize = { spanned:Int unused:Int => span!(spanned).len(), "+" labelled }
        #[inline]
        #[label("a keyword")]
        labelled: usize = { "while" => 0 }
        forgotten = { Int }
        #[allow(unused)]
        kept: u8 = { n:Int => 0 }
    }
}

fn main() {
    g::s::parse("").unwrap();
}

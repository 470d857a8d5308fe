//! A mistake in a type is reported once, however often the type is used.

#[cps_lr::cps_grammar]
mod ours {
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
        pub a: Vec<_> = { Int* }
        pub b: &str = { Int => "" }
        pub c: &'a str = { Int => "" }
    }
}

#[cps_lr::cps_grammar]
mod rustcs {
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
        pub expr: Exrp = { n:Int => todo!("{n}"), "+" expr }
        pub all = { separated<expr, "while"> }
    }
}

fn main() {}

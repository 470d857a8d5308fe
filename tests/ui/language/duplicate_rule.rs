//! A name stands for one thing.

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

    pub struct Expr(i64);

    grammar! {
        pub expr = { Int }
        expr = { "+" Int }
        Plus = { "+" "+" }
        pub Expr: Expr = { n:Int => Expr(n) }
    }
}

fn main() {}

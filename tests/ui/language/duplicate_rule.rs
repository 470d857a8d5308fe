//! A name stands for one thing.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    pub struct Expr(i64);

    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub expr = { Int }
        expr = { "+" Int }
        Plus = { "+" "+" }
        pub Expr: Expr = { n:Int => Expr(n) }
    }
}

fn main() {}

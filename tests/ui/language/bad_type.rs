//! A mistake in a type is reported once, however often the type is used.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod ours {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub a: Vec<_> = { Int* }
        pub b: &str = { Int => "" }
        pub c: &'a str = { Int => "" }
    }
}

#[cps_lr::cps_grammar]
mod rustcs {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub expr: Exrp = { n:Int => todo!("{n}"), "+" expr }
        pub all = { separated<expr, "while"> }
    }
}

fn main() {}

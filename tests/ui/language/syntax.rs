//! Independent syntax errors come together, and rustc still checks the other actions.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        left "+"

        pub a: i64 = { Int | "+" Int }
        pub b: i64 = {
            n:Int => n + 1
            "+" n:Int => n
        }
        pub c: i64 = { <n:Int> => n }
        pub d: i64 = { n:Int }
        pub e: i64 { Int }
        pub f: i64 = { x:(n:Int => n) => x, type:Int => 0, '+' Int }
        pub g: i64 = { n:Int => n.no_such_method() }
    }
}

fn main() {}

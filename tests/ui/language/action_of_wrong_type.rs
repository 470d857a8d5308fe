//! rustc's errors land on the action, or on the symbol that is passed on.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub text: String = { n:Int => n + 1 }
        pub passed: String = { "+" Int }
        pub pair: i64 = { Int "+" Int }
        pub nothing: i64 = { "while" }
        pub anonymous: i64 = { n:{ "+" => 1, "while" => "one" } => n }
        pub pattern: i64 = { (a, b):Int => a + b }
    }
}

fn main() {}

//! A type is worked out only where alternatives pass on values that agree.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub with_action = { n:Int => n + 1 }
        pub disagreeing = { Int, "while" }
        pub recursive = { "+" recursive* "while" }
        pub dependent = { with_action disagreeing }
        boxed<T>: Box<T> = { x:T => Box::new(x) }
        pub argument = { boxed<{ "+" => 1, "while" => 2 }> }
    }
}

fn main() {}

//! `?` needs `error`, a context is shared or reborrowed, and `span!` takes a binding.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod without_error {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub byte: u8 = { n:Int => u8::try_from(n)? }
    }
}

#[cps_lr::cps_grammar]
mod by_value {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        context seen: Vec<i64>;
        pub s: usize = { Int => seen.len() }
    }
}

#[cps_lr::cps_grammar]
mod unbound {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub s: usize = { Int => span!(n).len() }
    }
}

fn main() {}

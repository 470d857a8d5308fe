//! A grammar needs an entry.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        expr = { Int }
    }
}

fn main() {}

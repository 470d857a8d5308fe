//! Each `?` doubles an alternative.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub s: () = { Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? Int? }
    }
}

fn main() {}

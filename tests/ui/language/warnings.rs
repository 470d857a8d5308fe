//! What is unused is warned of, unless it is allowed.
#![deny(warnings)]

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub s: usize = { spanned:Int unused:Int => span!(spanned).len() }
        forgotten = { Int }
        #[allow(unused)]
        kept: u8 = { n:Int => 0 }
    }
}

fn main() {
    g::s::parse("").unwrap();
}

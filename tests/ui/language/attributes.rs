//! Attributes and precedence.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        left "+";
        right NEG "+";
        left operator;

        #[inlined]
        operator = { "+" }
        pub expr: i64 = {
            #[prec(NGE)] "+" expr,
            "while" #[prec(NEG)] expr,
            #[prefer(reduce)] Int,
            #[rank(1)] Int _:Int,
            "+" #[cfg(test)] "+" Int,
        }
    }
}

fn main() {}

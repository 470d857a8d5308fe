//! Options, and what `glr` rules out.

include!("shared/token.rs");

#[cps_lr::cps_grammar(algorithm = lr1, lookahead = 5, max_dept = 10, lalr)]
mod a {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub s = { Int }
    }
}

#[cps_lr::cps_grammar(glr)]
mod b {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        soft "while" = Int(0);
        pub s: () = { Int, error }
    }
}

fn main() {}

//! The options that do not go with `direct`, or without it.

include!("../language/shared/token.rs");

#[cps_lr::cps_grammar(direct, glr)]
mod a {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int }
    }
}

#[cps_lr::cps_grammar(direct, recovery = repair, max_depth = 1_000_000)]
mod b {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int }
    }
}

#[cps_lr::cps_grammar(max_stack = 4096)]
mod c {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int }
    }
}

#[cps_lr::cps_grammar(direct, lookahead = 2)]
mod d {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub s: () = { first "+" "while", second "+" "+" }
        first = { Int }
        second = { Int }
    }
}

#[cps_lr::cps_grammar(direct = true, max_depth = 0, max_stack = 4 * 1024)]
mod e {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int }
    }
}

// The advice names neither `lookahead` nor `glr`.
#[cps_lr::cps_grammar(direct)]
mod f {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        pub s: () = { first "+" "while", second "+" "+" }
        first = { Int }
        second = { Int }
    }
}

fn main() {}

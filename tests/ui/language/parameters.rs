//! Arguments must fit, and expansion must end.

include!("shared/token.rs");

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+", While = "while" }
        two<T> = { T T }
        nest<T>: () = { T, "+" nest<two<T>> "+" }
        pub endless = { nest<Int> }
        pub bare = { two }
        pub short = { separated<Int> }
        pub generic<T> = { T }
        #[inline] looping: () = { Int, "+" looping }
    }
}

fn main() {}

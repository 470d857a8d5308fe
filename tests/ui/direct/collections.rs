//! Mistakes in `list -> Type`.

include!("../language/shared/token.rs");

#[cps_lr::cps_grammar]
mod no_list {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+" }
        pub s = { twice<Int> -> Vec<_> }
        pub t = { "+" { Int => 1, "+" => 2 }* -> Vec<u8> }
        twice<X> = { X X }
    }
}

#[cps_lr::cps_grammar]
mod no_collection {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int* -> Option<_> }
    }
}

fn main() {}

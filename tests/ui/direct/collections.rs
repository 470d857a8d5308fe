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

#[cps_lr::cps_grammar]
mod other_words {
    grammar! {
        tokens crate::Token { Int(i64) }
        pub s = { Int* as std::vec::Vec<_> }
        pub t = { Int* as String }
        pub u = { (Int*) -> Vec<_> }
    }
}

#[cps_lr::cps_grammar(direct)]
mod two_types {
    grammar! {
        tokens crate::Token { Int(i64), Plus = "+" }
        pub s: () = { Int+ -> Vec<_> "+" Int, Int+ "+" "+" }
    }
}

fn main() {}

//! An attribute on the wrong kind of item gives one error, also where a grammar names the item.

#[cps_lr::cps_tokens]
struct NoEnum;

#[cps_lr::cps_rules]
mod no_grammar {}

#[cps_lr::cps_tokens(of = g)]
enum Generic<T> {
    A(T),
}

#[cps_lr::cps_grammar]
mod h {
    grammar! {
        tokens crate::Generic;
        rules crate::no_grammar;
        pub start = { A other }
    }
}

fn main() {}

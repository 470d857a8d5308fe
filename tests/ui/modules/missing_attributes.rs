//! A link to an item without its attribute gives one error, and the entry points are still there.

#[derive(logos::Logos)]
pub enum Token {
    #[token("a")]
    A,
}

mod plain {}

#[cps_lr::cps_grammar]
mod g {
    use crate::Token;

    grammar! {
        tokens Token;
        rules crate::plain;
        pub start: u8 = { "a" A other => 1 }
    }
}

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

fn main() {
    let _ = g::start::parse_tokens([Token::A]);
}

//! Only rustc can tell that an attribute is missing. Its error names the attribute.

pub enum Token {
    A,
}

mod plain {}

#[cps_lr::cps_grammar]
mod without_tokens {
    grammar! {
        tokens crate::Token;
        pub start = { A }
    }
}

#[cps_lr::cps_grammar]
mod without_rules {
    grammar! {
        tokens crate::Token { A }
        rules crate::plain;
        pub start = { A other }
    }
}

fn main() {}

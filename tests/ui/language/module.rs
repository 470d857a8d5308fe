//! The attribute needs a module with tokens and one grammar.

#[cps_lr::cps_grammar]
fn function() {}

#[cps_lr::cps_grammar]
mod without_grammar {}

#[cps_lr::cps_grammar]
mod without_tokens {
    pub enum Token {
        Int(i64),
    }

    grammar! {
        pub s = { Int "+" }
    }
}

fn main() {}

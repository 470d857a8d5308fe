//! Behind a glob, rustc cannot tell that the attribute is missing. Its error still names it.

pub enum Token {
    A,
}

#[cps_lr::cps_grammar]
mod g {
    use super::*;

    grammar! {
        tokens Token;
        pub start = { A }
    }
}

fn main() {}

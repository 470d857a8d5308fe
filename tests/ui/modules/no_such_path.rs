//! Paths that lead nowhere.

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens crate::lexer::Token;
        rules crate::nowhere;
        pub start = { a }
    }
}

fn main() {}

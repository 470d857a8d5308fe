//! Generated code is silent under strict lints, and the user's actions are still linted.
//!
//! Clippy checks this file: an `expect` that no lint fulfils is an error.
#![forbid(unsafe_code)]
#![deny(
    warnings,
    unfulfilled_lint_expectations,
    unused,
    rust_2018_idioms,
    unused_qualifications,
    unused_results
)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use cps_lr::cps_grammar;

#[cps_grammar]
mod strict {
    use std::ops::Range;

    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub enum Token<'src> {
        #[regex("[a-z]+")]
        Name(&'src str),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(u32),
        #[token("+")]
        Plus,
        #[token(",")]
        Comma,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
    }

    grammar! {
        context calls: &mut Vec<Range<usize>>;
        error String;
        left "+";

        pub expr: u32 = {
            Int,
            "(" expr ")",
            l:expr "+" r:expr => l.checked_add(r).ok_or("overflow")?,
            name:Name "(" arguments:separated<expr, ","> ")" => {
                calls.push(span!(name));
                arguments.iter().sum()
            }
            "," name:Name => return Err(format!("{name} is unknown")),
            sign:{ "+" => 1, "+" "+" "," => 2 } Int => sign,
            #[expect(clippy::cast_possible_truncation)]
            name:Name => name.len() as u32,
            #[expect(unused_variables)]
            ")" unused:Int => 0,
        }

        pub nothing = { Open Close, Comma => {} }
    }
}

#[test]
fn the_strict_grammar_runs() {
    let mut calls = Vec::new();
    assert_eq!(
        strict::expr::parse("1 + sum(2, abc) + +7", &mut calls),
        Ok(7)
    );
    assert_eq!(calls, Vec::from_iter(Some(4..7)));
    assert_eq!(strict::nothing::parse("()", &mut calls), Ok(()));
}

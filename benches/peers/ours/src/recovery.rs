//! The Lua example's grammar, recovering from errors.

use bench_syntax::lua::{ast, lexer};

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/deep_lua.rs"));
}

/// Whether there is a tree, and how many errors.
pub fn recover_lua(tokens: &[lexer::Token]) -> (bool, usize) {
    let spanned = tokens
        .iter()
        .zip(0..)
        .map(|(token, at)| (Ok(token.clone()), at..at + 1));
    let recovered = grammar::chunk::parse_tokens_recovering(spanned);
    (recovered.value.is_some(), recovered.errors.len())
}

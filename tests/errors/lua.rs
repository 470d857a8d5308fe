//! The Lua example, and repair on real Lua files with one token damaged.

#![allow(dead_code, reason = "the trees are not looked into")]

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../examples/corpus.rs"]
mod corpus;
#[path = "../../examples/lua/grammar.rs"]
pub mod grammar;
#[path = "../../examples/lua/lexer.rs"]
pub mod lexer;

use std::collections::HashSet;

const TRIALS: usize = 1000;

/// The errors of the Lua example in `source`, which must give a tree.
pub fn errors(source: &str) -> Vec<grammar::chunk::Error> {
    let tokens = lexer::tokens(source.as_bytes());
    let recovered = grammar::chunk::parse_lexed_recovering(source, tokens);
    assert!(recovered.value.is_some(), "{:?}", recovered.errors);
    recovered.errors
}

pub fn messages(source: &str) -> Vec<String> {
    errors(source).iter().map(ToString::to_string).collect()
}

#[test]
#[ignore = "needs Debian's Lua files"]
fn one_damaged_token_gives_a_tree_and_one_error() {
    let sources = corpus::lua_files().unwrap();
    let lex = |source| Vec::from_iter(lexer::tokens(source).map(|item| item.0.unwrap()));
    let mut files = Vec::from_iter(sources.iter().map(|file| lex(&file.1)));
    files.retain(|tokens| !tokens.is_empty());
    let (mut kinds, mut seen) = (files.concat(), HashSet::new());
    kinds.retain(|token| seen.insert(std::mem::discriminant(token)));

    let mut rng = fastrand::Rng::with_seed(5);
    let damaged = std::iter::repeat_with(|| {
        let mut tokens = rng.choice(&files).unwrap().clone();
        let (removed, added) = rng.choice([(1, 0), (0, 1), (1, 1)]).unwrap();
        let (at, stranger) = (rng.usize(..tokens.len()), rng.choice(&kinds).cloned());
        tokens.splice(at..at + removed, stranger.into_iter().take(added));
        grammar::chunk::parse_tokens_recovering(tokens)
    });
    // Damage that leaves valid Lua is no trial.
    let (mut trees, mut single_errors) = (0, 0);
    for recovered in damaged.filter(|it| !it.errors.is_empty()).take(TRIALS) {
        trees += usize::from(recovered.value.is_some());
        single_errors += usize::from(recovered.errors.len() == 1);
    }
    println!("of {TRIALS} trials, {trees} gave a tree and {single_errors} exactly one error");
    assert!(trees * 100 >= TRIALS * 98 && single_errors * 100 >= TRIALS * 90);
}

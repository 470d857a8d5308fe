//! Lexer feedback and an arena: `cargo run --example typedef -- examples/typedef/sample.c`

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod env;
mod grammar;
mod lexer;
mod outline;

use std::process::ExitCode;

use bumpalo::Bump;
use common::{Problem, count};
use env::Env;
use grammar::program;
use lexer::Lexer;

fn main() -> ExitCode {
    common::check_files("typedef", check)
}

fn check(source: &[u8]) -> Result<String, Vec<Problem>> {
    let source = str::from_utf8(source).map_err(|error| {
        let at = error.valid_up_to();
        vec![Problem::new("this is not UTF-8", at..at + 1)]
    })?;
    let arena = Bump::new();
    let mut lexer = Lexer::new(source);
    let statements = program::parse_with(|env| lexer.next(env), &mut Env::new(&arena))
        .map_err(|error| vec![Problem::new(&error, error.span())])?;
    Ok(count(statements.len(), "statement") + &outline::outline(statements))
}

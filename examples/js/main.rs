//! Checks the syntax of ECMAScript 5.1 files: `cargo run --example js -- FILE...`

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod expressions;
mod grammar;
mod lexer;
mod operators;
mod scan;
mod statements;
mod token;

use std::ops::Range;
use std::process::ExitCode;

use common::{Problem, count};
use cps_lr::ErrorKind;
use grammar::program;
use lexer::Lexer;
use scan::LexError;

fn main() -> ExitCode {
    common::check_files("js", check)
}

fn check(source: &[u8]) -> Result<String, Vec<Problem>> {
    let mut lexer = Lexer::new(source).map_err(|(why, span)| [Problem::new(why, offsets(span))])?;
    let recovered = program::parse_lexed_with_recovering(source, |guide| lexer.next(guide));
    match recovered.value {
        Some(statements) if recovered.errors.is_empty() => {
            Ok(count(statements.len(), "top-level statement"))
        }
        _ => Err(recovered.errors.iter().map(problem).collect()),
    }
}

fn problem(error: &program::Error) -> Problem {
    let mut span = offsets(error.primary_span());
    if let ErrorKind::Lexer(LexError::InvalidEscape(part)) = error.kind() {
        span = span.start + part.start..span.start + part.end;
    }
    Problem::new(error, span)
}

fn offsets(span: Range<u32>) -> Range<usize> {
    span.start as usize..span.end as usize
}

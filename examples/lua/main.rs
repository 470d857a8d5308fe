//! Checks the syntax of Lua 5.4 files: `cargo run --example lua -- FILE...`

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexer;

use std::process::ExitCode;

use common::{Problem, count};
use cps_lr::ErrorKind;
use grammar::chunk;
use lexer::LexError;

fn main() -> ExitCode {
    common::check_files("lua", check)
}

fn check(source: &[u8]) -> Result<String, Vec<Problem>> {
    let recovered = chunk::parse_lexed_recovering(source, lexer::tokens(source));
    match recovered.value {
        Some(block) if recovered.errors.is_empty() => {
            let statements = block.statements.len() + usize::from(block.returns.is_some());
            Ok(count(statements, "top-level statement"))
        }
        _ => Err(recovered.errors.iter().map(problem).collect()),
    }
}

fn problem(error: &chunk::Error) -> Problem {
    let mut span = error.primary_span();
    if let ErrorKind::Lexer(LexError::InvalidEscape(part)) = error.kind() {
        span = span.start + part.start..span.start + part.end;
    }
    Problem::new(error, span)
}

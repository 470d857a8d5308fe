//! Checks JSON files against RFC 8259: `cargo run --example json -- FILE...`

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexer;

use std::process::ExitCode;

use ast::Kind;
use common::{Problem, count};
use cps_lr::ErrorKind;
use grammar::value;
use lexer::LexError;

fn main() -> ExitCode {
    common::check_files("json", check)
}

fn check(source: &[u8]) -> Result<String, Vec<Problem>> {
    let recovered = value::parse_lexed_recovering(source, lexer::tokens(source));
    match recovered.value {
        Some(document) if recovered.errors.is_empty() => Ok(describe(&document.kind)),
        _ => Err(recovered.errors.iter().map(problem).collect()),
    }
}

fn describe(kind: &Kind) -> String {
    match kind {
        Kind::Null => "null".to_owned(),
        Kind::Boolean(truth) => truth.to_string(),
        Kind::Number(_) => "a number".to_owned(),
        Kind::String(text) => format!("a string of {}", count(text.chars().count(), "character")),
        Kind::Array(items) => format!("an array of {}", count(items.len(), "item")),
        Kind::Object(members) => format!("an object of {}", count(members.len(), "member")),
    }
}

fn problem(error: &value::Error) -> Problem {
    let mut span = error.primary_span();
    if let ErrorKind::Lexer(LexError::InString(_, part)) = error.kind() {
        span = span.start + part.start..span.start + part.end;
    }
    Problem::new(error, span)
}

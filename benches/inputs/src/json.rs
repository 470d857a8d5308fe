//! JSON: Debian's files, and generated documents.

use std::path::Path;

use bench_common::tokens::Json;
use bench_syntax::json::lexer::{self, Token};
use fastrand::Rng;

use crate::{Files, SEED, TOKENS, corpus, digest};

/// They hold flat records of strings, nested records, and minified tables of numbers.
const PACKAGES: [&str; 3] = ["iso-codes", "node-mdn-data", "node-caniuse-db"];

/// The real files, or one generated document unless all their packages are installed.
pub fn files() -> Files {
    match corpus::files(&PACKAGES, ".json") {
        Ok(files) => {
            let wanted = files.into_iter().filter(|(path, _)| is_wanted(path));
            Files::of_debian(&PACKAGES, wanted.map(|(_, text)| text).collect())
        }
        Err(reason) => {
            let text = document(&mut Rng::with_seed(SEED), TOKENS);
            Files::generated(&reason, vec![text.into_bytes()])
        }
    }
}

/// Only caniuse's tables of usage are taken. Its other files would outweigh all the rest.
fn is_wanted(path: &Path) -> bool {
    let is_in = |name| path.iter().any(|folder| folder == name);
    !is_in("caniuse-db") || is_in("region-usage-json")
}

/// An array of records, of about `size` tokens.
pub(crate) fn document(rng: &mut Rng, size: usize) -> String {
    let mut records = Vec::new();
    let mut count = 0;
    while count < size {
        let record = object(rng, 4);
        count += lexer::tokens(record.as_bytes()).count() + 1;
        records.push(record);
    }
    format!("[{}]", records.join(",\n"))
}

fn value(rng: &mut Rng, depth: u32) -> String {
    match rng.u8(..if depth == 0 { 15 } else { 20 }) {
        0..6 => string(rng),
        6..10 => rng.i32(-100..100_000).to_string(),
        10..12 => format!("{:.3}", rng.f64() * 100.0),
        12 => "null".to_owned(),
        13..15 => rng.bool().to_string(),
        15..18 => object(rng, depth - 1),
        _ => {
            let items: Vec<_> = (0..rng.u8(..8)).map(|_| value(rng, depth - 1)).collect();
            format!("[{}]", items.join(", "))
        }
    }
}

fn object(rng: &mut Rng, depth: u32) -> String {
    let count = rng.u8(..8);
    let member = |_| format!("{}: {}", string(rng), value(rng, depth));
    format!(
        "{{{}}}",
        (0..count).map(member).collect::<Vec<_>>().join(", ")
    )
}

fn string(rng: &mut Rng) -> String {
    let letters: String = (0..rng.u8(2..14)).map(|_| rng.lowercase()).collect();
    let escapes = if rng.u8(..30) == 0 { r"\n\u00e9" } else { "" };
    format!("\"{letters}{escapes}\"")
}

pub(crate) fn tokens(text: &[u8]) -> Vec<Json> {
    let convert = |(token, _): (Result<Token, _>, _)| match token.expect("the text is JSON") {
        Token::Number(digits) => Json::Number(digest(digits.as_bytes())),
        Token::String(text) => Json::String(digest(text.as_bytes())),
        Token::Null => Json::Null,
        Token::True => Json::True,
        Token::False => Json::False,
        Token::Comma => Json::Comma,
        Token::Colon => Json::Colon,
        Token::OpenBracket => Json::OpenBracket,
        Token::CloseBracket => Json::CloseBracket,
        Token::OpenBrace => Json::OpenBrace,
        Token::CloseBrace => Json::CloseBrace,
    };
    lexer::tokens(text).map(convert).collect()
}

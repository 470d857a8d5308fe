//! The words of an error.

#![allow(missing_docs)]

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Debug, Display, Write};

use crate::simulation::expectation::Expectation;
use crate::tables::{Tables, TerminalId};

const INVALID_TOKEN: &str = "invalid token";
const UNEXPECTED: &str = "unexpected ";
const LONGEST_QUOTE: usize = 24;

pub(crate) fn unexpected(
    tables: &Tables<'_>,
    found: TerminalId,
    expectation: &Expectation<'_>,
) -> String {
    if let Some(message) = expectation.message {
        return message.into();
    }
    let found = noun(tables, found);
    match expectation.descriptions.as_slice() {
        [] => format!("{UNEXPECTED}{found}"),
        expected => format!("{UNEXPECTED}{found}, expected {}", list(expected, "or")),
    }
}

/// Where in the message of `unexpected` the token's text would help, if anywhere.
pub(crate) fn place_for_quote(
    tables: &Tables<'_>,
    found: TerminalId,
    expectation: &Expectation<'_>,
) -> Option<usize> {
    let helps = expectation.message.is_none() && found != tables.end && !tables.is_literal(found);
    helps.then(|| UNEXPECTED.len() + noun(tables, found).len())
}

/// The same for a lexer error, which is quoted only if it has no words of its own.
pub(crate) fn place_for_lexer_quote(text: &str) -> Option<usize> {
    (text == INVALID_TOKEN).then_some(text.len())
}

pub(crate) fn noun<'a>(tables: &Tables<'a>, terminal: TerminalId) -> &'a str {
    if terminal > tables.end {
        return "token";
    }
    without_article(tables.description(terminal))
}

/// A label reads "expected a number", but "unexpected number".
pub(crate) fn without_article(words: &str) -> &str {
    let bare = words.strip_prefix("a ").or(words.strip_prefix("an "));
    bare.unwrap_or(words)
}

pub(crate) fn list(items: &[&str], conjunction: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
    }
}

/// The beginning of `excerpt` in backquotes, unless it is empty. Control characters are escaped.
pub(crate) fn quoted(excerpt: &[u8]) -> Option<String> {
    if excerpt.is_empty() {
        return None;
    }
    let mut pieces = excerpt.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars().map(Ok);
        characters.chain(chunk.invalid().iter().map(Err))
    });
    let mut text = String::from("`");
    for piece in pieces.by_ref().take(LONGEST_QUOTE) {
        // Writing to a string cannot fail.
        let _ = match piece {
            Ok(plain @ ('"' | '\'' | '\\')) => text.write_char(plain),
            Ok(other) => write!(text, "{}", other.escape_debug()),
            Err(byte) => write!(text, "\\x{byte:02x}"),
        };
    }
    text.push_str(if pieces.next().is_some() { "…`" } else { "`" });
    Some(text)
}

/// How a grammar words the errors of a lexer.
pub trait Describe<L> {
    fn describe(error: &L) -> String;
}

/// `(&&Describer(error)).describe()` uses `Display` where the type is known to have it, and
/// `Debug` otherwise.
pub struct Describer<'a, L>(pub &'a L);

pub trait ByDisplay {
    fn describe(&self) -> String;
}

pub trait ByDebug {
    fn describe(&self) -> String;
}

impl<L: Display> ByDisplay for &Describer<'_, L> {
    fn describe(&self) -> String {
        self.0.to_string()
    }
}

impl<L: Debug> ByDebug for Describer<'_, L> {
    fn describe(&self) -> String {
        by_debug(self.0)
    }
}

pub fn by_debug(error: &impl Debug) -> String {
    match format!("{error:?}").as_str() {
        "()" => INVALID_TOKEN.into(),
        words => format!("{INVALID_TOKEN}: {words}"),
    }
}

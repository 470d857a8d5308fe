//! The words of an error.

#![allow(missing_docs)]

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Debug, Display, Write};

use crate::simulation::expectation::Expectation;
use crate::tables::{Tables, TerminalId};

const INVALID_TOKEN: &str = "invalid token";
const LONGEST_QUOTE: usize = 24;

pub(crate) fn unexpected(
    tables: &Tables<'_>,
    found: TerminalId,
    expectation: &Expectation<'_>,
) -> String {
    if let Some(message) = expectation.message {
        return message.into();
    }
    let found = if found <= tables.end {
        tables.description(found)
    } else {
        "token"
    };
    // A label reads "expected a number", but "unexpected number".
    let found = found
        .strip_prefix("a ")
        .or(found.strip_prefix("an "))
        .unwrap_or(found);
    match expectation.descriptions.split_last() {
        None => format!("unexpected {found}"),
        Some((only, [])) => format!("unexpected {found}, expected {only}"),
        Some((last, others)) => format!(
            "unexpected {found}, expected {} or {last}",
            others.join(", ")
        ),
    }
}

/// Adds the offending input to the message of a lexer error that has no words of its own.
pub(crate) fn quote(text: &mut String, excerpt: &[u8]) {
    if text != INVALID_TOKEN || excerpt.is_empty() {
        return;
    }
    let mut pieces = excerpt.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars().map(Ok);
        characters.chain(chunk.invalid().iter().map(Err))
    });
    text.push_str(" `");
    for piece in pieces.by_ref().take(LONGEST_QUOTE) {
        // Writing to a string cannot fail.
        let _ = match piece {
            Ok(plain @ ('"' | '\'' | '\\')) => text.write_char(plain),
            Ok(other) => write!(text, "{}", other.escape_debug()),
            Err(byte) => write!(text, "\\x{byte:02x}"),
        };
    }
    text.push_str(if pieces.next().is_some() { "…`" } else { "`" });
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

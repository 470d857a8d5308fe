//! The words of an error.

#![allow(missing_docs)]

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{Debug, Display, Write};

use crate::simulation::expectation::{Expectation, LabelledRule};
use crate::tables::{Tables, TerminalId};

const INVALID_TOKEN: &str = "invalid token";
const LONGEST_QUOTE: usize = 24;
const LONGEST_LIST: usize = 6;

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
        [] => format!("unexpected {found}"),
        expected => format!("unexpected {found}, expected {}", list(expected, "or")),
    }
}

/// What a repair did, as far as its message tells.
#[derive(Default)]
pub(crate) struct Changes {
    /// The first few.
    named: Vec<TerminalId>,
    pub inserted: usize,
    pub skipped: usize,
}

impl Changes {
    pub fn insert(&mut self, terminal: TerminalId) {
        self.inserted += 1;
        if self.named.len() < LONGEST_LIST {
            self.named.push(terminal);
        }
    }

    /// A whole message, for a repair that only inserts. If its first token is all of an expected
    /// rule, it is an arbitrary choice, and the rule's label is truer.
    pub fn missing(&self, tables: &Tables<'_>, expected: &[LabelledRule<'_>]) -> String {
        let rule = expected
            .iter()
            .find(|rule| rule.matches(tables, self.named[0]));
        let label = rule.map(|rule| without_article(rule.label));
        format!("missing {}", self.insertions(tables, label))
    }

    /// What to add to the message of the error.
    pub fn remark(&self, tables: &Tables<'_>) -> String {
        let insertions = self.insertions(tables, None);
        match (self.skipped, self.inserted) {
            (0, 0) => String::new(),
            (0, _) => format!(" (inserted {insertions})"),
            (1, 0) => " (skipped it)".into(),
            (1, _) => format!(" (skipped a token, inserted {insertions})"),
            (count, 0) => format!(" (skipped {count} tokens)"),
            (count, _) => format!(" (skipped {count} tokens, inserted {insertions})"),
        }
    }

    fn insertions(&self, tables: &Tables<'_>, first: Option<&str>) -> String {
        let mut words = Vec::from_iter(self.named.iter().map(|&each| noun(tables, each)));
        if let Some(first) = first {
            words[0] = first;
        }
        let more = format!("{} more", self.inserted - words.len());
        if self.inserted > words.len() {
            words.push(&more);
        }
        list(&words, "and")
    }
}

fn noun<'a>(tables: &Tables<'a>, terminal: TerminalId) -> &'a str {
    if terminal > tables.end {
        return "token";
    }
    without_article(tables.description(terminal))
}

/// A label reads "expected a number", but "unexpected number".
fn without_article(words: &str) -> &str {
    let bare = words.strip_prefix("a ").or(words.strip_prefix("an "));
    bare.unwrap_or(words)
}

fn list(items: &[&str], conjunction: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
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

//! The sentences that errors display as.

use core::fmt::{self, Write};

use super::descriptions::Descriptions;
use super::excerpt::Excerpt;
use crate::tables::{StateId, Tables, TerminalId};

pub const INVALID_TOKEN: &str = "invalid token";
pub const TOO_LONG: &str = "the text is too long for the type of its locations";
pub const LIST_FULL: &str = "the list has too many items";
const UNEXPECTED: &str = "unexpected ";

/// What the author has to say about a failure in the `visited` states, the innermost first.
pub fn authors_message<'a>(tables: &Tables<'a>, visited: &[StateId]) -> Option<&'a str> {
    visited.iter().find_map(|&state| tables.message(state))
}

/// Our own message for a syntax error. `excerpt` is the text of the token that was `found`.
pub fn write_unexpected(
    out: &mut dyn Write,
    tables: &Tables<'_>,
    (found, excerpt): (TerminalId, &Excerpt),
    expected: &Descriptions<'_>,
) -> fmt::Result {
    out.write_str(UNEXPECTED)?;
    out.write_str(noun(tables, found))?;
    if place_for_quote(tables, found).is_some() {
        excerpt.write_after_space(out)?;
    }
    if !expected.as_slice().is_empty() {
        out.write_str(", expected ")?;
    }
    write_list(out, expected.as_slice(), " or ")
}

/// Where in the message of `write_unexpected` the token's text would help, if anywhere.
pub fn place_for_quote(tables: &Tables<'_>, found: TerminalId) -> Option<usize> {
    let helps = found != tables.end && !tables.is_literal(found);
    helps.then(|| UNEXPECTED.len().wrapping_add(noun(tables, found).len()))
}

/// The limit that an input was too deep for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    MaxDepth(usize),
    MaxStack(usize),
}

pub fn write_too_deep(out: &mut dyn Write, limit: Limit) -> fmt::Result {
    let (number, unit) = match limit {
        Limit::MaxDepth(rules) => (rules, " unfinished rules)"),
        Limit::MaxStack(bytes) => (bytes, " bytes of stack)"),
    };
    out.write_str("the input is nested too deeply (the limit is ")?;
    write_number(out, number, 10)?;
    out.write_str(unit)
}

/// The formatting of `core` is large, and has paths to a panic.
pub(super) fn write_number(out: &mut dyn Write, number: usize, radix: usize) -> fmt::Result {
    if let Some(higher @ 1..) = number.checked_div(radix) {
        write_number(out, higher, radix)?;
    }
    let digit = number
        .checked_rem(radix)
        .and_then(|it| b"0123456789abcdef".get(it));
    digit.map_or(Ok(()), |&digit| out.write_char(digit.into()))
}

pub fn noun<'a>(tables: &Tables<'a>, terminal: TerminalId) -> &'a str {
    if terminal > tables.end {
        return "token";
    }
    without_article(tables.description(terminal))
}

/// A label reads "expected a number", but "unexpected number".
pub fn without_article(words: &str) -> &str {
    let bare = words.strip_prefix("a ").or(words.strip_prefix("an "));
    bare.unwrap_or(words)
}

/// Commas stand between the items, but for `conjunction` before the last.
pub fn write_list(out: &mut dyn Write, mut items: &[&str], conjunction: &str) -> fmt::Result {
    while let Some(item) = items.split_off_first() {
        out.write_str(item)?;
        match items.len() {
            0 => {}
            1 => out.write_str(conjunction)?,
            _ => out.write_str(", ")?,
        }
    }
    Ok(())
}

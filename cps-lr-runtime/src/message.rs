//! The words of an error, as strings.

use alloc::string::String;
use core::fmt::{self, Write};

use cps_lr_base::message::describe::Describe;
use cps_lr_base::message::excerpt::{Excerpt, write_quoted};
use cps_lr_base::message::sentences::{write_list, write_unexpected};
use cps_lr_base::tables::{Tables, TerminalId};

use crate::simulation::expectation::Expectation;

/// What `write` writes. Only a user's own `Display` can fail, and that just ends the text.
pub(crate) fn written(write: impl FnOnce(&mut dyn Write) -> fmt::Result) -> String {
    let mut text = String::new();
    let _ = write(&mut text);
    text
}

pub(crate) fn unexpected(
    tables: &Tables<'_>,
    found: TerminalId,
    expectation: &Expectation<'_>,
) -> String {
    if let Some(message) = expectation.message {
        return message.into();
    }
    let found = (found, &Excerpt::default());
    written(|out| write_unexpected(out, tables, found, &expectation.descriptions))
}

pub(crate) fn lexer_error<G: Describe<L>, L>(error: &L) -> String {
    written(|out| G::describe(error, out))
}

pub(crate) fn list(items: &[&str], conjunction: &str) -> String {
    written(|out| write_list(out, items, conjunction))
}

/// The beginning of `text` in backquotes, unless it is empty.
pub(crate) fn quoted(text: &[u8]) -> Option<String> {
    (!text.is_empty()).then(|| written(|out| write_quoted(out, text, false)))
}

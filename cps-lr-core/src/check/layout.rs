//! Breaks the lines of an error, so that it fits the screen as rustc and the command print it.

use crate::diagnostic::{Diagnostic, Place};

const COLUMNS: usize = 100;
const HEADLINE_WIDTH: usize = COLUMNS - "error: ".len();
/// rustc indents a macro's notes by this much. The command's gutter is narrower.
const NOTE_WIDTH: usize = COLUMNS - "error:   = note: ".len();
const INDENT: &str = "    ";
/// A line of a [`display`] is not broken if it is no wider than this.
pub const DISPLAY_WIDTH: usize = NOTE_WIDTH - INDENT.len();

/// `heading`, and `lines` indented under it.
pub fn display(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    let indented = lines.into_iter().map(|line| format!("\n{INDENT}{line}"));
    format!("{heading}{}", String::from_iter(indented))
}

/// An error whose `detail` is part of its headline if there is room, and otherwise its first note.
pub fn error(place: Place, headline: &str, separator: &str, detail: String) -> Diagnostic {
    let whole = format!("{headline}{separator}{detail}");
    match width(&whole) <= HEADLINE_WIDTH {
        true => Diagnostic::error(place, whole),
        false => Diagnostic::error(place, headline).note(detail),
    }
}

pub fn wrap(mut diagnostic: Diagnostic) -> Diagnostic {
    for text in diagnostic.notes.iter_mut().chain(&mut diagnostic.helps) {
        *text = Vec::from_iter(text.lines().map(wrap_line)).join("\n");
    }
    diagnostic
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn wrap_line(line: &str) -> String {
    if width(line) <= NOTE_WIDTH {
        return line.to_owned();
    }
    match line.strip_prefix(INDENT) {
        Some(code) => {
            let lines = fill(code, '"', DISPLAY_WIDTH - INDENT.len());
            format!("{INDENT}{}", lines.join(&format!("\n{INDENT}{INDENT}")))
        }
        None => fill(line, '`', NOTE_WIDTH).join("\n"),
    }
}

/// Text between two of `quote` stays on one line if it can.
fn fill(text: &str, quote: char, room: usize) -> Vec<String> {
    let mut is_quoted = false;
    let phrases = text.split(|c| {
        is_quoted ^= c == quote;
        c == ' ' && !is_quoted
    });
    let mut lines: Vec<String> = Vec::new();
    for piece in phrases.flat_map(|phrase| pieces(phrase, room)) {
        match lines.last_mut() {
            Some(line) if width(line) + 1 + width(&piece) <= room => *line += &format!(" {piece}"),
            _ => lines.push(piece),
        }
    }
    lines
}

/// The whole phrase, or else its words, or else parts of those.
fn pieces(phrase: &str, room: usize) -> Vec<String> {
    if width(phrase) <= room {
        return vec![phrase.to_owned()];
    }
    let parts = |word: &str| {
        let characters = Vec::from_iter(word.chars());
        Vec::from_iter(characters.chunks(room).map(String::from_iter))
    };
    phrase.split(' ').flat_map(parts).collect()
}

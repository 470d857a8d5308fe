//! Shows an error under its source line, with annotate-snippets.

use std::fmt::Display;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use cps_lr::Position;

/// The most bytes shown before a span, of it and after it: one line may be a whole huge file.
const REACH: usize = 60;

pub struct Problem {
    pub message: String,
    pub span: Range<usize>,
}

impl Problem {
    pub fn new(error: impl Display, span: Range<usize>) -> Self {
        let message = error.to_string();
        Self { message, span }
    }

    pub fn render(&self, name: &str, source: &[u8]) -> String {
        let position = Position::of(source, self.span.start);
        let (line, marked) = excerpt(source, &self.span);
        let snippet = Snippet::source(line)
            .line_start(position.line)
            .annotation(AnnotationKind::Primary.span(marked));
        // Given a path, the renderer would count the column from the start of the excerpt.
        let level = Level::ERROR.with_name(format!("{name}:{position}: error"));
        let title = level.primary_title(&self.message);
        Renderer::plain().render(&[title.element(snippet)])
    }
}

/// The part of its first line that is near `span`, and where the span lies in that.
fn excerpt(source: &[u8], span: &Range<usize>) -> (String, Range<usize>) {
    let in_line = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    let (before, rest) = source.split_at(span.start);
    let reach_back = before.iter().rev().take(REACH).take_while(in_line).count();
    let reach_on = rest.iter().take(2 * REACH).take_while(in_line).count();
    let start = whole_character(source, span.start - reach_back).min(span.start);
    let end = whole_character(source, span.start + reach_on);
    let marked_end = whole_character(source, span.end).min(end);

    let dots = |beyond: Option<&u8>| beyond.filter(in_line).map_or("", |_| "...");
    let mut line = dots(source[..start].last()).to_owned();
    let lead = &source[start..span.start];
    line += &printable(lead.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(lead));
    let marked_start = line.len();
    line += &printable(&source[span.start..marked_end]);
    let marked = marked_start..line.len();
    line += &printable(&source[marked_end..end]);
    (line + dots(source.get(end)), marked)
}

/// Moves `offset` past the rest of a UTF-8 sequence.
fn whole_character(source: &[u8], offset: usize) -> usize {
    let rest = source[offset..].iter().take(3);
    offset + rest.take_while(|&&byte| byte & 0xC0 == 0x80).count()
}

/// Spells out what a terminal would hide or obey, and bytes that are not UTF-8.
pub fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\t' | '\\' | '"' | '\'' => text.push(character),
                _ => text.extend(character.escape_debug()),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

//! Cuts text into lexemes by Rust's rules, which LALRPOP's own syntax follows too.

use super::tree::{Remark, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A name, a keyword or a number.
    Word,
    Lifetime,
    Character,
    String,
    RawString,
    Comment,
    /// Any other single character.
    Punctuation,
}

#[derive(Clone)]
pub struct Lexeme<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub span: Span,
}

/// The first lexeme at or after the byte `at`.
pub fn next(text: &str, at: usize) -> Result<Option<Lexeme<'_>>, Remark> {
    let rest = text[at..].trim_start();
    let start = text.len() - rest.len();
    let Some(first) = rest.chars().next() else {
        return Ok(None);
    };
    let unclosed = |what| Remark::new(start..start + 1, format!("this {what} is not closed"));
    let (kind, length) = match first {
        '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        '/' if rest.starts_with("/*") => {
            let length = block_comment(rest).ok_or_else(|| unclosed("comment"))?;
            (Kind::Comment, length)
        }
        '"' => (
            Kind::String,
            quoted(rest).ok_or_else(|| unclosed("string"))?,
        ),
        '\'' => apostrophe(rest).ok_or_else(|| unclosed("character"))?,
        _ if is_in_word(first) => word(rest).ok_or_else(|| unclosed("string"))?,
        _ => (Kind::Punctuation, first.len_utf8()),
    };
    Ok(Some(Lexeme {
        kind,
        text: &rest[..length],
        span: start..start + length,
    }))
}

/// All the lexemes of a text that the reader has accepted.
pub fn all(text: &str) -> impl Iterator<Item = Lexeme<'_>> {
    let after = |at| next(text, at).ok().flatten();
    std::iter::successors(after(0), move |last| after(last.span.end))
}

/// The same without comments.
pub fn significant(text: &str) -> Vec<Lexeme<'_>> {
    all(text).filter(|it| it.kind != Kind::Comment).collect()
}

/// `text` without comments, and with one space for each gap.
pub fn on_one_line(text: &str) -> String {
    let (mut line, mut end) = (String::new(), None);
    for lexeme in significant(text) {
        let is_tight = line.ends_with(['(', '[', '<']) || [")", "]", ">"].contains(&lexeme.text);
        if end.is_some_and(|end| end < lexeme.span.start) && !is_tight {
            line.push(' ');
        }
        line += lexeme.text;
        end = Some(lexeme.span.end);
    }
    line
}

pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn word_length(text: &str) -> usize {
    text.find(|it| !is_in_word(it)).unwrap_or(text.len())
}

/// A word, or the raw string or raw identifier that it begins.
fn word(text: &str) -> Option<(Kind, usize)> {
    let (word, after) = text.split_at(word_length(text));
    let body = after.trim_start_matches('#');
    let hashes = &after[..after.len() - body.len()];
    if let ("r" | "br" | "cr", Some(content)) = (word, body.strip_prefix('"')) {
        let length = content.find(&format!("\"{hashes}"))?;
        return Some((Kind::RawString, word.len() + 2 * hashes.len() + 2 + length));
    }
    match (word, hashes, word_length(body)) {
        ("r", "#", length @ 1..) => Some((Kind::Word, 2 + length)),
        _ => Some((Kind::Word, word.len())),
    }
}

fn apostrophe(text: &str) -> Option<(Kind, usize)> {
    let name = word_length(&text[1..]);
    match name > 0 && !text[1 + name..].starts_with('\'') {
        true => Some((Kind::Lifetime, 1 + name)),
        false => Some((Kind::Character, quoted(text)?)),
    }
}

/// The length of a literal that ends with the quote that it begins with.
fn quoted(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

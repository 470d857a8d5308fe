//! Finds where foreign code ends, past its comments and literals.
//!
//! Each function takes a text that starts with the opener, and gives the length up to and with
//! the closer, or `None` if there is none.

use super::literal;
use super::tree::Dialect;

/// `'\U0010ffff'`. A quote that is not closed this soon begins a type variable or a lifetime.
const LONGEST_CHARACTER: usize = 12;

pub fn braced(text: &str, dialect: Dialect) -> Option<usize> {
    let (mut at, mut depth) = (1, 1_usize);
    while depth > 0 {
        let length = piece(&text[at..], dialect)?;
        match &text[at..at + length] {
            "{" => depth += 1,
            "}" => depth -= 1,
            _ => {}
        }
        at += length;
    }
    Some(at)
}

pub fn prologue(text: &str, dialect: Dialect) -> Option<usize> {
    let mut at = "%{".len();
    while !text[at..].starts_with("%}") {
        at += piece(&text[at..], dialect)?;
    }
    Some(at + "%}".len())
}

/// `<std::vector<int>>`, `<int -> int>` or `<[> `A]>`.
pub fn tag(text: &str) -> Option<usize> {
    let (mut depth, mut previous) = (0_usize, ' ');
    for (at, character) in text.char_indices() {
        match (previous, character) {
            ('-', '>') | ('[', '<' | '>') => {}
            (_, '<') => depth += 1,
            (_, '>') if depth == 1 => return Some(at + 1),
            (_, '>') => depth -= 1,
            _ => {}
        }
        previous = character;
    }
    None
}

pub fn c_comment(text: &str) -> Option<usize> {
    through(text, "/*".len(), "*/")
}

/// These nest, and a literal inside one may hold `*)`.
pub fn ocaml_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        let rest = &text[at..];
        if rest.starts_with("(*") {
            (at, depth) = (at + 2, depth + 1);
        } else if rest.starts_with("*)") {
            (at, depth) = (at + 2, depth - 1);
        } else {
            at += ocaml_literal(rest)?;
        }
    }
    Some(at)
}

/// A comment, a literal, or else one character.
fn piece(text: &str, dialect: Dialect) -> Option<usize> {
    match dialect {
        Dialect::Bison => c_piece(text),
        Dialect::Ocamlyacc if text.starts_with("(*") => ocaml_comment(text),
        Dialect::Ocamlyacc => ocaml_literal(text),
    }
}

fn c_piece(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'*', ..] => c_comment(text),
        [b'/', b'/', ..] => text.find('\n'),
        [b'"', ..] => literal::length(text).or_else(|| text.find('\n')),
        [b'`', ..] => through(text, 1, "`"),
        _ => character(text),
    }
}

fn ocaml_literal(text: &str) -> Option<usize> {
    if let Some(inner) = text.strip_prefix('"') {
        let mut is_escaped = false;
        let is_end = |character| {
            let is_end = character == '"' && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            is_end
        };
        return Some(inner.find(is_end)? + 2);
    }
    // `{id|…|id}`
    if let Some(inner) = text.strip_prefix('{') {
        let after = inner.trim_start_matches(|it: char| it.is_ascii_lowercase() || it == '_');
        if after.starts_with('|') {
            let id = &inner[..inner.len() - after.len()];
            return through(text, id.len() + 2, &format!("|{id}}}"));
        }
    }
    character(text)
}

/// A character literal, or else one character.
fn character(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().take(LONGEST_CHARACTER);
    let (_, first) = characters.next()?;
    let closer = match (first, characters.next()) {
        ('\'', Some((_, '\\'))) => characters.skip(1).find(|&(_, it)| it == '\''),
        ('\'', Some(_)) => characters.next().filter(|&(_, it)| it == '\''),
        _ => None,
    };
    Some(closer.map_or(first.len_utf8(), |(at, _)| at + 1))
}

fn through(text: &str, from: usize, closer: &str) -> Option<usize> {
    Some(from + text[from..].find(closer)? + closer.len())
}

//! Finds the ends of OCaml's comments and literals.

use super::extent::{Length, Unclosed};

/// The longest is `'\o377'`. A quote that is not closed this soon begins a type variable.
const LONGEST_CHARACTER: usize = 7;

/// The comment, literal or name that `text` starts with, if there is one.
pub fn opaque(text: &str) -> Option<Length> {
    comment(text).or_else(|| literal_or_name(text))
}

/// Comments nest, and a literal inside one may hold `*)`.
pub fn comment(text: &str) -> Option<Length> {
    text.starts_with("(*").then(|| {
        let (mut at, mut depth) = (2, 1_usize);
        while depth > 0 {
            let rest = &text[at..];
            let first = rest.chars().next().ok_or(Unclosed::new("(*"))?;
            if rest.starts_with("(*") {
                (at, depth) = (at + 2, depth + 1);
            } else if rest.starts_with("*)") {
                (at, depth) = (at + 2, depth - 1);
            } else {
                let length = literal_or_name(rest).unwrap_or(Ok(first.len_utf8()));
                at += length.map_err(|it| it.after(at))?;
            }
        }
        Ok(at)
    })
}

/// A name is taken whole, since the quote of `x'` begins no literal.
fn literal_or_name(text: &str) -> Option<Length> {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || "_'".contains(it);
    match text.chars().next()? {
        '"' => Some(string(text)),
        '{' => quoted_string(text),
        '\'' => character(text).map(Ok),
        first => {
            is_in_name(first).then(|| Ok(text.len() - text.trim_start_matches(is_in_name).len()))
        }
    }
}

fn string(text: &str) -> Length {
    let mut is_escaped = false;
    let is_end = |character| {
        let is_end = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_end
    };
    Ok(text[1..].find(is_end).ok_or(Unclosed::new("\""))? + 2)
}

/// `{id|…|id}`, or with the name of an extension, `{%sql id|…|id}`.
fn quoted_string(text: &str) -> Option<Length> {
    let mut rest = &text[1..];
    if rest.starts_with('%') {
        let is_in_extension = |it: char| it.is_ascii_alphanumeric() || "%_.'".contains(it);
        rest = rest.trim_start_matches(is_in_extension).trim_start();
    }
    let after_id = rest.trim_start_matches(|it: char| it.is_ascii_lowercase() || it == '_');
    let inner = after_id.strip_prefix('|')?;
    let closer = format!("|{}}}", &rest[..rest.len() - after_id.len()]);
    let end = inner.find(&closer).ok_or(Unclosed::new("{"));
    Some(end.map(|at| text.len() - inner.len() + at + closer.len()))
}

fn character(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().take(LONGEST_CHARACTER).skip(1);
    let (closer, _) = match characters.next()? {
        (_, '\\') => characters.skip(1).find(|&(_, it)| it == '\''),
        _ => characters.next().filter(|&(_, it)| it == '\''),
    }?;
    Some(closer + 1)
}

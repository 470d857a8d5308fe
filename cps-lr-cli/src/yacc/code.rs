//! Finds where foreign code ends, past its comments and literals.

use super::extent::{Length, Unclosed, through};
use super::{c, ocaml};

/// The language of the actions, as far as it decides which braces count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// Bison reads C++, D and Java by C's rules too.
    C,
    Go,
    Ocaml,
}

/// Steps through code by whole comments, literals and operators.
struct Cursor<'s> {
    text: &'s str,
    at: usize,
    language: Language,
    /// A `'` before this offset is known to have no closer on its line.
    lone_quotes_end: usize,
}

enum Piece {
    OpenBrace,
    CloseBrace,
    /// `%>`, which closes an inner block but never the action itself.
    CloseDigraph,
    Other,
}

impl Language {
    /// goyacc has no directive of its own, but its prologue begins with Go's `package` clause.
    pub fn of_prologue(self, text: &str) -> Self {
        let mut rest = text["%{".len()..].trim_start();
        while let Some(Ok(length)) = c::plain_comment(rest) {
            rest = rest[length..].trim_start();
        }
        match (self, rest.split(char::is_whitespace).next()) {
            (Self::C, Some("package")) => Self::Go,
            _ => self,
        }
    }
}

pub fn braced(text: &str, language: Language) -> Length {
    let (mut cursor, mut depth) = (Cursor::new(text, "{".len(), language), 1_isize);
    loop {
        match cursor.next()?.ok_or(Unclosed::new("{"))? {
            Piece::OpenBrace => depth += 1,
            Piece::CloseBrace if depth <= 1 => return Ok(cursor.at),
            Piece::CloseBrace | Piece::CloseDigraph => depth -= 1,
            Piece::Other => {}
        }
    }
}

pub fn prologue(text: &str, language: Language) -> Length {
    let mut cursor = Cursor::new(text, "%{".len(), language);
    while !text[cursor.at..].starts_with("%}") {
        // A prologue has no digraphs, so `<%}` ends it.
        if text[cursor.at..].starts_with('<') {
            cursor.at += 1;
        } else {
            cursor.next()?.ok_or(Unclosed::new("%{"))?;
        }
    }
    Ok(cursor.at + "%}".len())
}

/// `<std::vector<int>>` or `<int -> int>`, and in OCaml `<[> `A]>`.
pub fn tag(text: &str, language: Language) -> Length {
    let (mut depth, mut previous) = (0_usize, ' ');
    for (at, character) in text.char_indices() {
        match (previous, character) {
            ('-', '>') => {}
            ('[', '<' | '>') if language == Language::Ocaml => {}
            (_, '<') => depth += 1,
            (_, '>') if depth == 1 => return Ok(at + 1),
            (_, '>') => depth -= 1,
            _ => {}
        }
        previous = character;
    }
    Err(Unclosed::new("<"))
}

impl<'s> Cursor<'s> {
    fn new(text: &'s str, at: usize, language: Language) -> Self {
        Self {
            text,
            at,
            language,
            lone_quotes_end: 0,
        }
    }

    fn next(&mut self) -> Result<Option<Piece>, Unclosed> {
        let rest = &self.text[self.at..];
        let Some(first) = rest.chars().next() else {
            return Ok(None);
        };
        let opaque = self.opaque(rest).transpose();
        let (piece, length) = match (opaque.map_err(|it| it.after(self.at))?, first) {
            (Some(length), _) => (Piece::Other, length),
            (None, '{') => (Piece::OpenBrace, 1),
            (None, '}') => (Piece::CloseBrace, 1),
            (None, _) => (self.digraph(rest)).unwrap_or((Piece::Other, first.len_utf8())),
        };
        self.at += length;
        Ok(Some(piece))
    }

    /// The comment or literal that `rest` starts with, if there is one.
    fn opaque(&mut self, rest: &str) -> Option<Length> {
        match (self.language, rest.as_bytes()) {
            (Language::Ocaml, _) => ocaml::opaque(rest),
            (_, [b'"', ..]) => Some(c::literal(rest).map_err(|_| Unclosed::new("\""))),
            // Bison refuses a `'` without a closer, but it does no harm in `1'000`.
            (_, [b'\'', ..]) if self.at >= self.lone_quotes_end => c::literal(rest)
                .inspect_err(|line| self.lone_quotes_end = self.at + line)
                .ok()
                .map(Ok),
            (Language::C, _) => c::comment(rest),
            (Language::Go, [b'`', ..]) => Some(through(rest, "`", "`")),
            (Language::Go, _) => c::plain_comment(rest),
        }
    }

    fn digraph(&self, rest: &str) -> Option<(Piece, usize)> {
        let pair = |pair, piece| Some((piece, c::pair(rest, pair)?));
        if self.language != Language::C {
            return None;
        }
        // `<<%` is a shift and a `%`.
        (pair(*b"<<", Piece::Other))
            .or_else(|| pair(*b"<%", Piece::OpenBrace))
            .or_else(|| pair(*b"%>", Piece::CloseDigraph))
    }
}

//! The tokens of a LALRPOP file. A piece of Rust code is one token.

use super::scanner::{self, Kind, Lexeme};
use super::tree::{Marker, Remark, Span};

/// With the repetitions in a row, this bounds the depth of the tree.
const MAX_NESTING: usize = 64;
const MAX_REPETITIONS: usize = 8;
/// The macro allows 128 levels, some of which the module itself takes.
const MAX_CODE_NESTING: usize = 120;

#[derive(Clone, PartialEq)]
pub enum Token<'s> {
    /// A keyword, or punctuation.
    Fixed(&'s str),
    Name(&'s str),
    /// A name with a `<` right after it.
    MacroName(&'s str),
    /// A rule's name in backquotes, which can hold anything else.
    QuotedName(&'s str),
    Lifetime,
    String(String),
    Regex(&'s str),
    /// A whole `use`, without its `;`.
    Import,
    /// A whole `#![…]`.
    ModuleAttribute,
    /// What follows `=>` or `=>?`.
    Code,
    /// `@L` or `@R`
    Marker(Marker),
}

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "_", "else", "enum", "extern", "grammar", "if", "in", "match", "mut", "pub", "type", "where",
];
const OPERATORS: &[&str] = &["=>?", "=>", "==", "!=", "~~", "!~", "::", "->"];

type Spanned<'s> = (Token<'s>, Span);

struct Lexer<'s> {
    text: &'s str,
    at: usize,
    tokens: Vec<Spanned<'s>>,
    comments: Vec<Span>,
}

/// The tokens, and the comments between them.
pub fn tokens(text: &str) -> Result<(Vec<Spanned<'_>>, Vec<Span>), Remark> {
    let mut lexer = Lexer {
        text,
        at: 0,
        tokens: Vec::new(),
        comments: Vec::new(),
    };
    // The arrows of a `match` lead to terminals, and all others to code.
    let mut is_in_match = false;
    while let Some(lexeme) = lexer.next()? {
        let (start, token) = (lexeme.span.start, lexer.token(&lexeme)?);
        let is_arrow = matches!(token, Token::Fixed("=>" | "=>?"));
        is_in_match = match token {
            Token::Fixed("match") => true,
            Token::Fixed("=" | "extern") => false,
            _ => is_in_match,
        };
        lexer.tokens.push((token, start..lexer.at));
        if is_arrow && !is_in_match && !text[lexer.at..].starts_with('@') {
            let span = lexer.code(start..lexer.at)?;
            lexer.tokens.push((Token::Code, span));
        }
    }
    check_nesting(&lexer.tokens)?;
    Ok((lexer.tokens, lexer.comments))
}

impl<'s> Lexer<'s> {
    /// The next lexeme that is no comment.
    fn next(&mut self) -> Result<Option<Lexeme<'s>>, Remark> {
        while let Some(lexeme) = scanner::next(self.text, self.at)? {
            self.at = lexeme.span.end;
            match lexeme.kind {
                Kind::Comment => self.comments.push(lexeme.span),
                _ => return Ok(Some(lexeme)),
            }
        }
        Ok(None)
    }

    /// Reads the rest of the token that begins with `first`.
    fn token(&mut self, first: &Lexeme<'s>) -> Result<Token<'s>, Remark> {
        let (word, start) = (first.text, first.span.start);
        let (whole, after) = (&self.text[start..], &self.text[self.at..]);
        let error = |message| Remark::new(first.span.clone(), message);
        let (token, length) = match (first.kind, word) {
            (Kind::Word, "use") => (Token::Import, self.code(first.span.clone())?.end - start),
            (Kind::Word, _) if KEYWORDS.contains(&word) => (Token::Fixed(word), word.len()),
            (Kind::Word, _) if after.starts_with('<') => (Token::MacroName(word), word.len()),
            (Kind::Word, _) => (Token::Name(word), word.len()),
            (Kind::Lifetime, _) => (Token::Lifetime, word.len()),
            (Kind::String, _) => {
                let literal: syn::LitStr =
                    syn::parse_str(word).map_err(|_| error("this string has an unknown escape"))?;
                (Token::String(literal.value()), word.len())
            }
            (Kind::RawString, _) => {
                let quoted = word.trim_matches(|it| it != '"');
                (Token::Regex(&quoted[1..quoted.len() - 1]), word.len())
            }
            (Kind::Character, _) => return Err(error("a terminal is written in double quotes")),
            (_, "`") => {
                let name = after.split_once('`');
                let (name, _) = name.ok_or_else(|| error("this name is not closed"))?;
                (Token::QuotedName(name), name.len() + 2)
            }
            (_, "@") if after.starts_with('L') => (Token::Marker(Marker::Left), 2),
            (_, "@") if after.starts_with('R') => (Token::Marker(Marker::Right), 2),
            (_, "#") if after.starts_with("![") => {
                self.skip_brackets(start + 2)?;
                (Token::ModuleAttribute, self.at - start)
            }
            _ => {
                let operator = OPERATORS.iter().find(|it| whole.starts_with(**it));
                let text = operator.copied().unwrap_or(word);
                (Token::Fixed(text), text.len())
            }
        };
        self.at = start + length;
        Ok(token)
    }

    /// Reads Rust up to a `,`, a `;` or a closing bracket. Comments at its end are left outside it.
    fn code(&mut self, introducer: Span) -> Result<Span, Remark> {
        let (mut span, mut at): (Option<Span>, _) = (None, self.at);
        while let Some(lexeme) = scanner::next(self.text, at)? {
            match lexeme.text {
                "," | ";" | ")" | "]" | "}" => break,
                "(" | "[" | "{" => self.skip_brackets(lexeme.span.start)?,
                _ if lexeme.kind == Kind::Comment => {
                    span.get_or_insert(lexeme.span.start..lexeme.span.start);
                    at = lexeme.span.end;
                    continue;
                }
                _ => self.at = lexeme.span.end,
            }
            span = Some(span.map_or(lexeme.span.start, |it| it.start)..self.at);
            at = self.at;
        }
        let span = span.filter(|it| !it.is_empty());
        span.ok_or_else(|| Remark::new(introducer, "expected Rust code after this"))
    }

    /// Moves past the bracket that closes the one at `start`.
    fn skip_brackets(&mut self, start: usize) -> Result<(), Remark> {
        let mut open: Vec<Lexeme<'s>> = Vec::new();
        self.at = start;
        while let Some(lexeme) = scanner::next(self.text, self.at)? {
            self.at = lexeme.span.end;
            match (open.last().map(|it| it.text), lexeme.text) {
                (_, "(" | "[" | "{") if open.len() == MAX_CODE_NESTING => {
                    return Err(too_deep(lexeme.span, MAX_CODE_NESTING));
                }
                (_, "(" | "[" | "{") => open.push(lexeme),
                (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") => _ = open.pop(),
                (_, ")" | "]" | "}") => break,
                _ => {}
            }
            if open.is_empty() {
                return Ok(());
            }
        }
        let span = open.pop().map_or(start..start + 1, |it| it.span);
        Err(Remark::new(span, "this bracket is not closed"))
    }
}

fn check_nesting(tokens: &[Spanned<'_>]) -> Result<(), Remark> {
    let (mut depth, mut repetitions) = (0_usize, 0);
    for (token, span) in tokens {
        (depth, repetitions) = match token {
            Token::Fixed("(" | "[" | "<") => (depth + 1, 0),
            Token::Fixed(")" | "]" | ">") => (depth.saturating_sub(1), 0),
            Token::Fixed("?" | "*" | "+") => (depth, repetitions + 1),
            _ => (depth, 0),
        };
        if depth > MAX_NESTING {
            return Err(too_deep(span.clone(), MAX_NESTING));
        }
        if repetitions > MAX_REPETITIONS {
            let message =
                format!("more than {MAX_REPETITIONS} of `?`, `*` and `+` follow one symbol");
            return Err(Remark::new(span.clone(), message));
        }
    }
    Ok(())
}

fn too_deep(span: Span, limit: usize) -> Remark {
    Remark::new(span, format!("brackets nest more than {limit} deep here"))
}

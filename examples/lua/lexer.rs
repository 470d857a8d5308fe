//! Lua 5.4's tokens, read from bytes.
//!
//! A debug build of logos makes a native call for each skipped match, and for each turn of a loop
//! that is more than one character class. So callbacks read the strings and comments, and a comment
//! is a token that [`tokens`] drops.

#[path = "literals.rs"]
mod literals;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use logos::{Lexer, Logos};

use super::ast::Number;

#[cps_lr::cps_tokens]
#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(utf8 = false, error = LexError, skip r"[ \t\n\r\x0B\x0C]+")]
#[rustfmt::skip]
pub enum Token<'src> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| str::from_utf8(lexer.slice()).ok())]
    Name(&'src str),
    #[regex(r"\.?[0-9]", |lexer| scan(lexer, literals::numeral))]
    Number(Number),
    #[regex(r#"["']"#, |lexer| scan(lexer, literals::short_string))]
    #[regex(r"\[[\[=]", |lexer| scan(lexer, literals::long_string))]
    String(Cow<'src, [u8]>),
    #[token("--", |lexer| scan(lexer, literals::comment))]
    // One error for a character of several bytes.
    #[regex(br"[\x80-\xFF]+", |_| false)]
    Comment,

    #[token("and")] And,        #[token("break")] Break,    #[token("do")] Do,
    #[token("else")] Else,      #[token("elseif")] Elseif,  #[token("end")] End,
    #[token("false")] False,    #[token("for")] For,        #[token("function")] Function,
    #[token("goto")] Goto,      #[token("if")] If,          #[token("in")] In,
    #[token("local")] Local,    #[token("nil")] Nil,        #[token("not")] Not,
    #[token("or")] Or,          #[token("repeat")] Repeat,  #[token("return")] Return,
    #[token("then")] Then,      #[token("true")] True,      #[token("until")] Until,
    #[token("while")] While,

    #[token("+")] Plus,         #[token("-")] Minus,        #[token("*")] Star,
    #[token("/")] Slash,        #[token("//")] Slashes,     #[token("%")] Percent,
    #[token("^")] Caret,        #[token("#")] Hash,         #[token("&")] Ampersand,
    #[token("~")] Tilde,        #[token("|")] Bar,          #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,  #[token("==")] Equal,       #[token("~=")] NotEqual,
    #[token("<")] Less,         #[token("<=")] LessEqual,   #[token("=")] Assign,
    #[token(">")] Greater,      #[token(">=")] GreaterEqual,
    #[token("(")] OpenParen,    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,  #[token("]")] CloseBracket,
    #[token(";")] Semicolon,    #[token(":")] Colon,        #[token("::")] Colons,
    #[token(",")] Comma,        #[token(".")] Dot,          #[token("..")] Concat,
    #[token("...")] Ellipsis,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    StrayCharacter,
    MalformedNumber,
    /// Holds the escape's place within its string.
    InvalidEscape(Range<usize>),
    InvalidLongBracket,
    UnfinishedString,
    UnfinishedComment,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StrayCharacter => "this character is allowed only in a string or a comment",
            Self::MalformedNumber => "malformed number",
            Self::InvalidEscape(_) => "invalid escape sequence",
            Self::InvalidLongBracket => "a long string starts with `[`, any number of `=`, and `[`",
            Self::UnfinishedString => "this string is not closed",
            Self::UnfinishedComment => "this comment is not closed",
        })
    }
}

impl std::error::Error for LexError {}

/// The tokens of a file, which may start with a byte-order mark and a `#!` line.
pub fn tokens(source: &[u8]) -> impl Iterator<Item = (Result<Token<'_>, LexError>, Range<usize>)> {
    let mut text = source.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(source);
    if text.starts_with(b"#") {
        text = &text[text.iter().take_while(|&&byte| byte != b'\n').count()..];
    }
    let mut lexer = Token::lexer(source);
    lexer.bump(source.len() - text.len());
    lexer
        .spanned()
        .filter(|(token, _)| !matches!(token, Ok(Token::Comment)))
}

/// Lets `read` take the token whose first characters were matched.
fn scan<'src, T>(
    lexer: &mut Lexer<'src, Token<'src>>,
    read: impl Fn(&'src [u8]) -> literals::Scanned<T>,
) -> Result<T, LexError> {
    let matched = lexer.span();
    let (length, value) = read(&lexer.source()[matched.start..]);
    lexer.bump(length - matched.len());
    value
}

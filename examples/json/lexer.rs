//! JSON's tokens, read from bytes so that faulty UTF-8 is an error with a place.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use logos::{Lexer, Logos};

#[cps_lr::cps_tokens]
#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(utf8 = false, error = LexError, skip r"[ \t\n\r]+")]
// Common mistakes are matched whole, so that each gives one error.
#[logos(skip(r"[-+.0-9][-+.0-9A-Za-z_]*", |_| fail(LexError::MalformedNumber), priority = 0))]
#[logos(skip(br"[A-Za-z_\x80-\xFF][0-9A-Za-z_\x80-\xFF]*", |_| fail(LexError::Unquoted), priority = 0))]
#[logos(skip(br"'[^'\n]*'", |_| fail(LexError::Unquoted)))]
#[logos(skip(br"//[^\n]*|/\*[^*]*\*/", |_| fail(LexError::Comment), allow_greedy = true))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[regex(
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
        |lexer| str::from_utf8(lexer.slice()).ok(),
    )]
    Number(&'src str),
    // Not a regular expression: a debug build of logos would make a native call for each escape.
    #[token("\"", string)]
    String(Cow<'src, str>),

    #[token("null")] Null,      #[token("true")] True,      #[token("false")] False,
    #[token("[")] OpenBracket,  #[token("]")] CloseBracket, #[token(",")] Comma,
    #[token("{")] OpenBrace,    #[token("}")] CloseBrace,   #[token(":")] Colon,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    StrayCharacter,
    MalformedNumber,
    Unquoted,
    Comment,
    UnfinishedString,
    /// Holds the fault's place within its string.
    InString(StringFault, Range<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StringFault {
    Control,
    Escape,
    Surrogate,
    Encoding,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StrayCharacter => "this character is allowed only in a string",
            Self::MalformedNumber => "malformed number",
            Self::Unquoted => "text must stand in double quotes",
            Self::Comment => "JSON has no comments",
            Self::UnfinishedString => "this string is not closed on its line",
            Self::InString(StringFault::Control, _) => "a control character must be escaped",
            Self::InString(StringFault::Escape, _) => "invalid escape sequence",
            Self::InString(StringFault::Surrogate, _) => "this surrogate is not one of a pair",
            Self::InString(StringFault::Encoding, _) => "this is not UTF-8; convert the file",
        })
    }
}

impl std::error::Error for LexError {}

/// The tokens of a file. A byte-order mark is ignored, as section 8.1 of RFC 8259 allows.
pub fn tokens(source: &[u8]) -> logos::SpannedIter<'_, Token<'_>> {
    let mut lexer = Token::lexer(source);
    if source.starts_with(b"\xEF\xBB\xBF") {
        lexer.bump(3);
    }
    lexer.spanned()
}

fn fail(error: LexError) -> Result<(), LexError> {
    Err(error)
}

fn string<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Result<Cow<'src, str>, LexError> {
    let rest = lexer.remainder();
    let mut plain = true;
    let mut length = 0;
    loop {
        match rest.get(length) {
            Some(b'"') => break,
            None | Some(b'\n') => {
                lexer.bump(length);
                return Err(LexError::UnfinishedString);
            }
            Some(b'\\') if matches!(rest.get(length + 1), Some(b'"' | b'\\')) => {
                plain = false;
                length += 1;
            }
            Some(b'\\' | ..0x20) => plain = false,
            Some(_) => {}
        }
        length += 1;
    }
    lexer.bump(length + 1);
    let body = str::from_utf8(&rest[..length])
        .map_err(|error| in_string(StringFault::Encoding, error.valid_up_to(), 1))?;
    if plain {
        Ok(Cow::Borrowed(body))
    } else {
        unescape(body).map(Cow::Owned)
    }
}

/// `offset` counts from after the opening quote.
fn in_string(fault: StringFault, offset: usize, length: usize) -> LexError {
    LexError::InString(fault, offset + 1..offset + 1 + length)
}

fn unescape(body: &str) -> Result<String, LexError> {
    let mut decoded = String::with_capacity(body.len());
    let mut rest = body;
    while let Some(plain) = rest.bytes().position(|byte| byte == b'\\' || byte < 0x20) {
        decoded.push_str(&rest[..plain]);
        rest = &rest[plain..];
        let (character, length) = escape(rest.as_bytes())
            .map_err(|(fault, length)| in_string(fault, body.len() - rest.len(), length))?;
        decoded.push(character);
        rest = &rest[length..];
    }
    decoded.push_str(rest);
    Ok(decoded)
}

/// The character that the start of `text` stands for, or its fault; either with its length.
fn escape(text: &[u8]) -> Result<(char, usize), (StringFault, usize)> {
    let character = match text {
        [b'\\', byte @ (b'"' | b'\\' | b'/'), ..] => char::from(*byte),
        [b'\\', b'b', ..] => '\u{8}',
        [b'\\', b'f', ..] => '\u{C}',
        [b'\\', b'n', ..] => '\n',
        [b'\\', b'r', ..] => '\r',
        [b'\\', b't', ..] => '\t',
        [b'\\', ..] => {
            let first = code_unit(text).ok_or((StringFault::Escape, 2))?;
            let units = [first].into_iter().chain(code_unit(&text[6..]));
            return match char::decode_utf16(units).next() {
                Some(Ok(character)) => Ok((character, 6 * character.len_utf16())),
                _ => Err((StringFault::Surrogate, 6)),
            };
        }
        _ => return Err((StringFault::Control, 1)),
    };
    Ok((character, 2))
}

fn code_unit(text: &[u8]) -> Option<u16> {
    let digits = text.strip_prefix(b"\\u")?.get(..4)?;
    digits.iter().try_fold(0, |unit, &digit| {
        Some(unit << 4 | char::from(digit).to_digit(16)? as u16)
    })
}

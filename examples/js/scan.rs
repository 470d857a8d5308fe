//! Readers for the tokens that a regular expression does not suit. Each is given the text from the
//! token's first character on.

use std::fmt;
use std::ops::Range;

use logos::Logos;

use super::ast::Regex;

/// A token's length, which a faulty one has too, and its value.
pub type Scanned<T> = (usize, Result<T, LexError>);

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    StrayCharacter,
    MalformedName,
    MalformedNumber,
    /// Holds the escape's place within its string.
    InvalidEscape(Range<usize>),
    InvalidFlags,
    UnclosedString,
    UnclosedRegex,
    UnclosedComment,
    NotUtf8,
    TooLong,
}

impl LexError {
    /// Whether the faulty token is a name or a literal.
    pub fn is_in_operand(&self) -> bool {
        !matches!(self, Self::StrayCharacter | Self::UnclosedComment)
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StrayCharacter => "this character is allowed only in a string or a comment",
            Self::MalformedName => "invalid character or escape in a name",
            Self::MalformedNumber => "malformed number",
            Self::InvalidEscape(_) => "invalid escape sequence",
            Self::InvalidFlags => "a regular expression's flags are `g`, `i` and `m`, once each",
            Self::UnclosedString => "this string is not closed",
            Self::UnclosedRegex => "this regular expression is not closed",
            Self::UnclosedComment => "this comment is not closed",
            Self::NotUtf8 => "this is not UTF-8",
            Self::TooLong => "a file must be shorter than 4 GiB",
        })
    }
}

impl std::error::Error for LexError {}

const LINE_BREAKS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

/// What white space or a comment counts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Space,
    LineBreak,
}

pub fn line_comment(text: &str) -> Scanned<Gap> {
    (text.find(LINE_BREAKS).unwrap_or(text.len()), Ok(Gap::Space))
}

pub fn block_comment(text: &str) -> Scanned<Gap> {
    match text[2..].split_once("*/") {
        Some((inside, _)) if inside.contains(LINE_BREAKS) => (inside.len() + 4, Ok(Gap::LineBreak)),
        Some((inside, _)) => (inside.len() + 4, Ok(Gap::Space)),
        None => (text.len(), Err(LexError::UnclosedComment)),
    }
}

/// Where in a name a character may stand. ECMAScript 5.1 has none beyond U+FFFF in names.
#[derive(Logos)]
enum NameCharacter {
    #[regex(r"[\p{ID_Start}$_&&\x00-\uFFFF]")]
    Anywhere,
    #[regex(r"[[\p{ID_Continue}\u200C\u200D&&\x00-\uFFFF]--\p{ID_Start}_]")]
    NotFirst,
}

/// The length of the word at the start of `text`, with any faulty characters in it.
fn word_length(text: &str) -> usize {
    let ends_word = |character: char| match character {
        '$' | '_' | '\\' => false,
        '\0'..='\x7F' => !character.is_ascii_alphanumeric(),
        // Unicode counts the first as white space, and JavaScript the second.
        '\u{85}' => false,
        '\u{FEFF}' => true,
        _ => character.is_whitespace(),
    };
    text.find(ends_word).unwrap_or(text.len())
}

pub fn name(text: &str) -> Scanned<String> {
    let length = word_length(text);
    let name = unescape_name(&text[..length]).filter(|name| {
        let mut characters = NameCharacter::lexer(name);
        matches!(characters.next(), Some(Ok(NameCharacter::Anywhere)))
            && characters.all(|character| character.is_ok())
    });
    (length, name.ok_or(LexError::MalformedName))
}

fn unescape_name(word: &str) -> Option<String> {
    let mut pieces = word.split('\\');
    let mut name = pieces.next()?.to_owned();
    for piece in pieces {
        name.push(char::from_u32(hex(piece.strip_prefix('u')?, 4)?.into())?);
        name += &piece[5..];
    }
    Some(name)
}

/// The value of the first `count` characters, if they are hexadecimal digits.
fn hex(text: &str, count: usize) -> Option<u16> {
    let digits = text
        .get(..count)
        .filter(|digits| !digits.starts_with('+'))?;
    u16::from_str_radix(digits, 16).ok()
}

/// Gives the value of a numeral of `length` bytes, which no word may touch.
pub fn number(text: &str, length: usize, radix: u32) -> Scanned<f64> {
    let (numeral, rest) = text.split_at(length);
    let value = match radix {
        10 => numeral.parse().ok(),
        _ => Some(integer(numeral.trim_start_matches(['0', 'x', 'X']), radix)),
    };
    let excess = word_length(rest);
    let value = value.filter(|_| excess == 0);
    (length + excess, value.ok_or(LexError::MalformedNumber))
}

fn integer(digits: &str, radix: u32) -> f64 {
    // The standard lets digits past the twentieth be read as zeros.
    let (exact, rest) = digits.split_at(digits.len().min(32));
    let exact = u128::from_str_radix(exact, radix).unwrap_or(0);
    exact as f64 * f64::from(radix).powf(rest.len() as f64)
}

pub fn string(text: &str) -> Scanned<Vec<u16>> {
    let quote = char::from(text.as_bytes()[0]);
    let is_special = |it: char| it == quote || it == '\\' || LINE_BREAKS.contains(&it);
    let mut units = Vec::new();
    let mut fault = None;
    let mut at = 1;
    loop {
        let end = text[at..].find(is_special).map_or(text.len(), |it| at + it);
        units.extend(text[at..end].encode_utf16());
        at = end + 1;
        if text[end..].starts_with(quote) {
            return (at, fault.map_or(Ok(units), Err));
        } else if !text[end..].starts_with('\\') {
            return (end, Err(LexError::UnclosedString));
        }
        match escape(&text[at..], &mut units) {
            Some(length) => at += length,
            None => fault = fault.or(Some(LexError::InvalidEscape(end..at + 1))),
        }
    }
}

/// Decodes the escape whose backslash is just before `text`, and gives its length without that.
fn escape(text: &str, units: &mut Vec<u16>) -> Option<usize> {
    let (unit, length) = match text.chars().next()? {
        'b' => (0x08, 1),
        't' => (0x09, 1),
        'n' => (0x0A, 1),
        'v' => (0x0B, 1),
        'f' => (0x0C, 1),
        'r' => (0x0D, 1),
        'x' => (hex(&text[1..], 2)?, 3),
        'u' => (hex(&text[1..], 4)?, 5),
        first @ '0'..='7' => {
            let digits = text.bytes().take(if first < '4' { 3 } else { 2 });
            let length = digits.take_while(|it| matches!(it, b'0'..=b'7')).count();
            (u16::from_str_radix(&text[..length], 8).ok()?, length)
        }
        '\r' if text.starts_with("\r\n") => return Some(2),
        other => {
            if !LINE_BREAKS.contains(&other) {
                units.extend_from_slice(other.encode_utf16(&mut [0; 2]));
            }
            return Some(other.len_utf8());
        }
    };
    units.push(unit);
    Some(length)
}

pub fn regex(text: &str) -> Scanned<Regex<'_>> {
    let (mut escaped, mut in_class) = (false, false);
    let end = text[1..].find(|character| {
        let was_escaped = std::mem::take(&mut escaped);
        match character {
            _ if LINE_BREAKS.contains(&character) => return true,
            _ if was_escaped => {}
            '/' => return !in_class,
            '\\' => escaped = true,
            '[' | ']' => in_class = character == '[',
            _ => {}
        }
        false
    });
    let end = end.map_or(text.len(), |length| 1 + length);
    let Some(rest) = text[end..].strip_prefix('/') else {
        return (end, Err(LexError::UnclosedRegex));
    };
    let (pattern, flags) = (&text[1..end], &rest[..word_length(rest)]);
    let known = "gim".chars().filter(|&flag| flags.contains(flag)).count();
    let regex = (known == flags.len()).then_some(Regex { pattern, flags });
    (end + 1 + flags.len(), regex.ok_or(LexError::InvalidFlags))
}

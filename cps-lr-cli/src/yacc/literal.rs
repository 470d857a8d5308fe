//! Decodes the character and string literals that name tokens.

use std::iter::Peekable;
use std::ops::RangeInclusive;
use std::str::Chars;

/// The bytes that `text` stands for in C, or `None` if it has an invalid escape.
///
/// An octal or `\x` escape is one byte. Any other character is its UTF-8.
pub fn unescape(text: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text.chars().peekable());
    while let Some(next) = rest.next() {
        if next != '\\' {
            bytes.extend(next.to_string().bytes());
        } else if rest.peek()?.is_digit(8) {
            bytes.push(number(&mut rest, 8, 1..=3)?.try_into().ok()?);
        } else if rest.next_if_eq(&'x').is_some() {
            bytes.push(number(&mut rest, 16, 1..=usize::MAX)?.try_into().ok()?);
        } else {
            bytes.extend(escaped_character(&mut rest)?.to_string().bytes());
        }
    }
    Some(bytes)
}

/// A lone byte is the token of that number, which is its character in Latin-1.
pub fn only_character(bytes: &[u8]) -> Option<char> {
    match bytes {
        &[byte] => Some(byte.into()),
        _ => str::from_utf8(bytes).ok()?.parse().ok(),
    }
}

fn escaped_character(rest: &mut Peekable<Chars<'_>>) -> Option<char> {
    Some(match rest.next()? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        'u' => char::from_u32(number(rest, 16, 4..=4)?)?,
        'U' => char::from_u32(number(rest, 16, 8..=8)?)?,
        plain @ ('\\' | '\'' | '"' | '?') => plain,
        _ => return None,
    })
}

fn number(
    rest: &mut Peekable<Chars<'_>>,
    radix: u32,
    digit_count: RangeInclusive<usize>,
) -> Option<u32> {
    let digits = std::iter::from_fn(|| rest.next_if(|it| it.is_digit(radix)));
    let digits = String::from_iter(digits.take(*digit_count.end()));
    let number = u32::from_str_radix(&digits, radix).ok();
    number.filter(|_| digit_count.contains(&digits.len()))
}

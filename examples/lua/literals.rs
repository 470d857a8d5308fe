//! Numerals, strings and comments. Each reader is given the text from the token's first byte on.

use std::borrow::Cow;

use super::{LexError, Number};

/// A token's length, which a faulty one has too, and its value.
pub type Scanned<T> = (usize, Result<T, LexError>);

pub fn numeral(text: &[u8]) -> Scanned<Number> {
    let hex = matches!(text, [b'0', b'x' | b'X', ..]);
    let exponent = if hex { b'p' } else { b'e' };
    let mut length = 1;
    while let Some(&byte) = text.get(length) {
        let sign = matches!(byte, b'+' | b'-') && text[length - 1].to_ascii_lowercase() == exponent;
        if !(sign || byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_')) {
            break;
        }
        length += 1;
    }
    let value = match str::from_utf8(&text[..length]) {
        Ok(numeral) if hex => hexadecimal(&numeral[2..]),
        Ok(numeral) => decimal(numeral),
        Err(_) => None,
    };
    (length, value.ok_or(LexError::MalformedNumber))
}

fn decimal(numeral: &str) -> Option<Number> {
    let integer = numeral.parse().map(Number::Integer);
    integer.or_else(|_| numeral.parse().map(Number::Float)).ok()
}

fn hexadecimal(numeral: &str) -> Option<Number> {
    let (mantissa, exponent) = numeral.split_once(['p', 'P']).unwrap_or((numeral, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut digits = (whole.chars().chain(fraction.chars())).map(|digit| digit.to_digit(16));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    if whole.len() == numeral.len() {
        let wrapped = digits.try_fold(0, |value: i64, digit| Some(value << 4 | i64::from(digit?)));
        return wrapped.map(Number::Integer);
    }
    let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if !exponent_digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let mut exponent = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut bits = 0_u64;
    for digit in digits {
        if bits >> 60 == 0 {
            bits = bits << 4 | u64::from(digit?);
        } else {
            // A digit that does not fit still decides a tie in rounding.
            bits |= u64::from(digit? != 0);
            exponent += 4.0;
        }
    }
    // In two steps, since the power alone may be out of range where the product is not.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    let power = |exponent| 2_f64.powi(exponent);
    let value = bits as f64 * power(exponent / 2) * power(exponent - exponent / 2);
    Some(Number::Float(value))
}

pub fn short_string(text: &[u8]) -> Scanned<Cow<'_, [u8]>> {
    let quote = text[0];
    let mut decoded = Vec::new();
    let mut fault = None;
    let mut copied = 1;
    let mut at = 1;
    loop {
        match text.get(at) {
            None | Some(b'\n' | b'\r') => return (at, Err(LexError::UnfinishedString)),
            Some(&byte) if byte == quote => break,
            Some(b'\\') => {
                decoded.extend_from_slice(&text[copied..at]);
                let length = escape(&text[at + 1..], &mut decoded).unwrap_or_else(|| {
                    fault.get_or_insert(LexError::InvalidEscape(at..at + 2));
                    0
                });
                at += 1 + length;
                copied = at;
            }
            Some(_) => at += 1,
        }
    }
    let value = if copied == 1 {
        Cow::Borrowed(&text[1..at])
    } else {
        decoded.extend_from_slice(&text[copied..at]);
        Cow::Owned(decoded)
    };
    (at + 1, fault.map_or(Ok(value), Err))
}

/// Decodes what follows a backslash, and gives its length.
fn escape(text: &[u8], decoded: &mut Vec<u8>) -> Option<usize> {
    let (byte, length) = match *text.first()? {
        b'a' => (0x07, 1),
        b'b' => (0x08, 1),
        b'f' => (0x0C, 1),
        b'n' => (b'\n', 1),
        b'r' => (b'\r', 1),
        b't' => (b'\t', 1),
        b'v' => (0x0B, 1),
        byte @ (b'\\' | b'"' | b'\'') => (byte, 1),
        b'\n' | b'\r' => (b'\n', newline_length(text)),
        b'x' => (number(text.get(1..3)?, 16)? as u8, 3),
        b'0'..=b'9' => {
            let length = run(&text[..text.len().min(3)], |byte| byte.is_ascii_digit());
            (number(&text[..length], 10)?.try_into().ok()?, length)
        }
        b'z' => return Some(1 + run(&text[1..], |byte| matches!(byte, b' ' | b'\t'..=b'\r'))),
        b'u' => {
            let digits = text.strip_prefix(b"u{")?;
            let length = run(digits, |byte| byte.is_ascii_hexdigit());
            let code = number(&digits[..length], 16).filter(|&code| code < 1 << 31)?;
            if length == 0 || digits.get(length) != Some(&b'}') {
                return None;
            }
            push_utf8(code, decoded);
            return Some(length + 3);
        }
        _ => return None,
    };
    decoded.push(byte);
    Some(length)
}

/// Lua keeps the first definition of UTF-8: up to six bytes, surrogates included.
fn push_utf8(code: u32, decoded: &mut Vec<u8>) {
    if code < 0x80 {
        return decoded.push(code as u8);
    }
    let following = (code.ilog2() - 1) / 5;
    decoded.push(0xFF << (7 - following) | (code >> (6 * following)) as u8);
    let groups = (0..following).rev();
    decoded.extend(groups.map(|group| 0x80 | (code >> (6 * group)) as u8 & 0x3F));
}

pub fn long_string(text: &[u8]) -> Scanned<Cow<'_, [u8]>> {
    let Some(bracket) = opening_bracket(text) else {
        let length = 1 + run(&text[1..], |byte| byte == b'=');
        return (length, Err(LexError::InvalidLongBracket));
    };
    let Some(end) = closing_bracket(text, bracket) else {
        return (text.len(), Err(LexError::UnfinishedString));
    };
    let body = &text[bracket..end];
    let body = &body[newline_length(body)..];
    (end + bracket, Ok(with_plain_newlines(body)))
}

pub fn comment(text: &[u8]) -> Scanned<()> {
    let Some(bracket) = opening_bracket(&text[2..]) else {
        return (run(text, |byte| byte != b'\n' && byte != b'\r'), Ok(()));
    };
    match closing_bracket(&text[2..], bracket) {
        Some(end) => (2 + end + bracket, Ok(())),
        None => (text.len(), Err(LexError::UnfinishedComment)),
    }
}

/// The length of the `[==[` that starts `text`.
fn opening_bracket(text: &[u8]) -> Option<usize> {
    let level = run(text.strip_prefix(b"[")?, |byte| byte == b'=');
    (text.get(level + 1) == Some(&b'[')).then_some(level + 2)
}

/// Where the first `]==]` of that length starts.
fn closing_bracket(text: &[u8], length: usize) -> Option<usize> {
    let mut at = length;
    loop {
        at += run(&text[at..], |byte| byte != b']');
        let next = at + 1 + run(text.get(at + 1..)?, |byte| byte == b'=');
        if next + 1 - at == length && text.get(next) == Some(&b']') {
            return Some(at);
        }
        at = next;
    }
}

fn with_plain_newlines(mut text: &[u8]) -> Cow<'_, [u8]> {
    if !text.contains(&b'\r') {
        return Cow::Borrowed(text);
    }
    let mut plain = Vec::with_capacity(text.len());
    while let Some(&byte) = text.first() {
        plain.push(if byte == b'\r' { b'\n' } else { byte });
        text = &text[newline_length(text).max(1)..];
    }
    Cow::Owned(plain)
}

fn newline_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    digits.iter().try_fold(0_u32, |value, &digit| {
        let digit = char::from(digit).to_digit(radix)?;
        value.checked_mul(radix)?.checked_add(digit)
    })
}

/// How many bytes at the start of `text` pass `test`.
fn run(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let end = text.iter().position(|&byte| !test(byte));
    end.unwrap_or(text.len())
}

//! C's character and string literals.

use std::iter::Peekable;
use std::str::Chars;

/// The length of the literal whose quote `text` starts with. `None` if its line ends first.
pub fn length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

pub fn unescape(text: &str) -> Option<String> {
    let (mut plain, mut rest) = (String::new(), text.chars().peekable());
    while let Some(next) = rest.next() {
        plain.push(if next == '\\' {
            escape(&mut rest)?
        } else {
            next
        });
    }
    Some(plain)
}

fn escape(rest: &mut Peekable<Chars<'_>>) -> Option<char> {
    if rest.peek()?.is_digit(8) {
        return coded(rest, 8, 3);
    }
    Some(match rest.next()? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        'u' => coded(rest, 16, 4)?,
        'x' | 'U' => coded(rest, 16, 8)?,
        plain @ ('\\' | '\'' | '"' | '?') => plain,
        _ => return None,
    })
}

fn coded(rest: &mut Peekable<Chars<'_>>, radix: u32, most_digits: usize) -> Option<char> {
    let digits = std::iter::from_fn(|| rest.next_if(|it| it.is_digit(radix)));
    let digits = String::from_iter(digits.take(most_digits));
    char::from_u32(u32::from_str_radix(&digits, radix).ok()?)
}

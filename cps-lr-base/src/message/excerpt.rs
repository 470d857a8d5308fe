//! The beginning of the text that a message quotes.

use core::fmt::{self, Write};

use super::sentences::write_number;

const LONGEST_QUOTE: usize = 24;

/// As much of a text as an error without a heap keeps for its message.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Excerpt {
    bytes: [u8; LONGEST_QUOTE],
    length: u8,
    is_cut: bool,
}

impl Excerpt {
    pub fn of(text: &[u8]) -> Self {
        let continues_a_character = |at: &usize| matches!(text.get(*at), Some(0x80..0xC0));
        let boundary = (LONGEST_QUOTE - 3..=LONGEST_QUOTE).rfind(|at| !continues_a_character(at));
        let length = text.len().min(boundary.unwrap_or(LONGEST_QUOTE));
        let mut bytes = [0; LONGEST_QUOTE];
        for (kept, &byte) in bytes.iter_mut().zip(text) {
            *kept = byte;
        }
        Self {
            bytes,
            length: length as u8,
            is_cut: length < text.len(),
        }
    }

    /// It writes nothing if it is empty.
    pub fn write_after_space(&self, out: &mut dyn Write) -> fmt::Result {
        let Some(bytes @ [_, ..]) = self.bytes.get(..self.length.into()) else {
            return Ok(());
        };
        out.write_char(' ')?;
        write_quoted(out, bytes, self.is_cut)
    }
}

/// The beginning of `text` in backquotes. What would not show is escaped.
pub fn write_quoted(out: &mut dyn Write, text: &[u8], is_cut: bool) -> fmt::Result {
    let mut pieces = text.utf8_chunks().flat_map(|chunk| {
        let characters = chunk.valid().chars().map(Ok);
        characters.chain(chunk.invalid().iter().map(Err))
    });
    out.write_char('`')?;
    for piece in pieces.by_ref().take(LONGEST_QUOTE) {
        match piece {
            Ok(character) => write_escaped(out, character)?,
            Err(&byte) => {
                out.write_str("\\x")?;
                write_number(out, byte.into(), 16)?;
            }
        }
    }
    let has_more = is_cut || pieces.next().is_some();
    out.write_str(if has_more { "…`" } else { "`" })
}

/// `char::escape_debug` would bring in kilobytes of tables, whose lookups have paths to a panic.
fn write_escaped(out: &mut dyn Write, character: char) -> fmt::Result {
    match character {
        '\0' => out.write_str("\\0"),
        '\t' => out.write_str("\\t"),
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        _ if is_invisible(character) => {
            out.write_str("\\u{")?;
            let code = u32::from(character);
            // A `usize` may have only 16 bits.
            let (high, low) = ((code >> 8) as usize, (code & 0xFF) as usize);
            if high > 0 {
                write_number(out, high, 16)?;
                out.write_str(if low < 16 { "0" } else { "" })?;
            }
            write_number(out, low, 16)?;
            out.write_char('}')
        }
        _ => out.write_char(character),
    }
}

/// Controls, spaces other than the plain one, common combining marks, characters that only steer
/// the layout, and those for private use.
fn is_invisible(character: char) -> bool {
    matches!(
        u32::from(character),
        ..0x20
            | 0x7F..=0xA0
            | 0xAD
            | 0x300..=0x36F
            | 0x61C
            | 0x1680
            | 0x180B..=0x180F
            | 0x2000..=0x200F
            | 0x2028..=0x202F
            | 0x205F..=0x206F
            | 0x3000
            | 0xE000..=0xF8FF
            | 0xFE00..=0xFE0F
            | 0xFEFF
            | 0xFFF0..=0xFFFB
            | 0xFFFE..=0xFFFF
            | 0xE0000..
    )
}

//! Lines and columns.

use core::fmt;

/// A place in a text, as people count it. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// From 1. A line ends with `\n`, `\r\n` or a lone `\r`.
    pub line: usize,
    /// From 1, in characters. A byte that is not UTF-8 counts as one, and a byte-order mark at
    /// the start as none.
    pub column: usize,
}

impl Position {
    /// The position of the byte at `offset`, or of the end if the source is shorter. It reads
    /// all the source before `offset`.
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let source = source.as_ref();
        let offset = offset.min(source.len());
        let mut line = 1;
        let mut line_start = if source.starts_with("\u{feff}".as_bytes()) {
            3
        } else {
            0
        };
        for (index, &byte) in source[..offset].iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && source.get(index + 1) != Some(&b'\n') {
                line += 1;
                line_start = index + 1;
            }
        }
        // Whole characters are measured, so that an offset inside one has that character's column.
        let reach = source.len().min(offset + 3);
        let widths = source[line_start..reach].utf8_chunks().flat_map(|chunk| {
            chunk
                .valid()
                .chars()
                .map(char::len_utf8)
                .chain(chunk.invalid().iter().map(|_| 1))
        });
        let ends = widths.scan(line_start, |end, width| {
            *end += width;
            Some(*end)
        });
        Self {
            line,
            column: 1 + ends.take_while(|&end| end <= offset).count(),
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

//! Lines and columns.

use core::fmt;

use crate::present::present;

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
        let mut starts = line_starts(&source[..source.len().min(offset + 3)]);
        let first = (1, present(starts.next()));
        let later = starts.take_while(|&start| start <= offset);
        let (line, line_start) = later.fold(first, |(line, _), start| (line + 1, start));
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

/// The offset of each line. There is at least one.
pub(crate) fn line_starts(source: &[u8]) -> impl Iterator<Item = usize> {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    let first = usize::from(source.starts_with(BYTE_ORDER_MARK)) * BYTE_ORDER_MARK.len();
    let follows_line_end = |&offset: &usize| match source[offset - 1] {
        b'\n' => true,
        b'\r' => source.get(offset) != Some(&b'\n'),
        _ => false,
    };
    core::iter::once(first).chain((1..=source.len()).filter(follows_line_end))
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

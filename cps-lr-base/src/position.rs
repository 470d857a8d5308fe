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
        // Whole characters are measured, so that an offset inside one has that character's column.
        let source = source.get(..offset.saturating_add(3)).unwrap_or(source);
        let mut starts = line_starts(source);
        let first = (1_usize, starts.next().unwrap_or(0));
        let later = starts.take_while(|&start| start <= offset);
        let next_line = |(line, _): (usize, _), start| (line.wrapping_add(1), start);
        let (line, line_start) = later.fold(first, next_line);
        let rest = source.get(line_start..).unwrap_or_default();
        let widths = rest.utf8_chunks().flat_map(|chunk| {
            chunk
                .valid()
                .chars()
                .map(char::len_utf8)
                .chain(chunk.invalid().iter().map(|_| 1))
        });
        let ends = widths.scan(line_start, |end, width| {
            *end = end.wrapping_add(width);
            Some(*end)
        });
        let passed = ends.take_while(|&end| end <= offset);
        Self {
            line,
            column: passed.fold(1, |column, _| column.wrapping_add(1)),
        }
    }
}

/// The offset of each line. There is at least one.
pub fn line_starts(source: &[u8]) -> impl Iterator<Item = usize> {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    let first = match source.starts_with(BYTE_ORDER_MARK) {
        true => BYTE_ORDER_MARK.len(),
        false => 0,
    };
    let follows_line_end = |&offset: &usize| match source.get(offset.wrapping_sub(1)) {
        Some(b'\n') => true,
        Some(b'\r') => source.get(offset) != Some(&b'\n'),
        _ => false,
    };
    core::iter::once(first).chain((1..=source.len()).filter(follows_line_end))
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

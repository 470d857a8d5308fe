//! The lines of a known text, and their indentation.

use alloc::vec::Vec;
use core::cell::OnceCell;

use cps_lr_base::position::line_starts;

const TAB_STOP: usize = 8;
/// Deeper indentation counts as this many bytes.
const LONGEST_INDENTATION: usize = 256;

pub struct Lines<'s> {
    pub source: &'s [u8],
    /// They are found when first needed, so that a valid text pays nothing.
    starts: OnceCell<Vec<usize>>,
}

impl<'s> Lines<'s> {
    pub fn new(source: &'s [u8]) -> Self {
        let starts = OnceCell::new();
        Self { source, starts }
    }

    /// The number of the line that has `offset`, from 1.
    pub fn number(&self, offset: usize) -> usize {
        let starts = self.starts();
        starts.partition_point(|&start| start <= offset).max(1)
    }

    /// The width of the indentation of the line that has `offset`.
    pub fn indentation(&self, offset: usize) -> usize {
        let widen = |width, byte: &u8| match byte {
            b'\t' => (width / TAB_STOP + 1) * TAB_STOP,
            _ => width + 1,
        };
        self.blanks(offset).1.iter().fold(0, widen)
    }

    /// Whether only indentation stands before `offset` on its line.
    pub fn begins_line(&self, offset: usize) -> bool {
        let (start, blanks) = self.blanks(offset);
        start + blanks.len() == offset
    }

    /// The start of the line that has `offset`, and its indentation.
    fn blanks(&self, offset: usize) -> (usize, &[u8]) {
        let start = self.starts()[self.number(offset) - 1];
        let bytes = self.source[start..].iter().take(LONGEST_INDENTATION);
        let length = bytes.take_while(|it| matches!(it, b' ' | b'\t')).count();
        (start, &self.source[start..start + length])
    }

    fn starts(&self) -> &[usize] {
        (self.starts).get_or_init(|| line_starts(self.source).collect())
    }
}

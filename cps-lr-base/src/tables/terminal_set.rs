//! Sets of terminals, in words that the caller provides.

use super::{Tables, TerminalId};

/// Terminal `n` is bit `n % 32` of word `n / 32`.
pub trait TerminalSet {
    fn has(&self, terminal: TerminalId) -> bool;
    fn add(&mut self, terminal: TerminalId);
    fn remove(&mut self, terminal: TerminalId);
}

impl TerminalSet for [u32] {
    #[inline]
    fn has(&self, terminal: TerminalId) -> bool {
        let (index, bit) = word_and_bit(terminal);
        self.get(index).is_some_and(|word| word & bit != 0)
    }

    #[inline]
    fn add(&mut self, terminal: TerminalId) {
        let (index, bit) = word_and_bit(terminal);
        if let Some(word) = self.get_mut(index) {
            *word |= bit;
        }
    }

    #[inline]
    fn remove(&mut self, terminal: TerminalId) {
        let (index, bit) = word_and_bit(terminal);
        if let Some(word) = self.get_mut(index) {
            *word &= !bit;
        }
    }
}

impl Tables<'_> {
    /// Whether `terminal` is among `expected`, or is a soft keyword that counts as one of them.
    #[inline]
    pub fn fits(&self, terminal: TerminalId, expected: &[u32]) -> bool {
        expected.has(terminal) || self.softened(terminal).is_some_and(|it| expected.has(it))
    }
}

/// How many words a set has, in a grammar whose last terminal is `end`.
#[inline]
pub const fn set_length(end: TerminalId) -> usize {
    (end.index() / 32).wrapping_add(1)
}

#[inline]
pub(super) fn word_and_bit(terminal: TerminalId) -> (usize, u32) {
    (terminal.index() / 32, 1 << (terminal.0 % 32))
}

//! The terminals and spans of the newest tokens, from which a construct can be parsed again.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::language::saturated;

/// About ten thousand lines have this many tokens.
const CAPACITY: usize = saturated(1 << 16);
/// The log grows by this many entries, which is more than are ever written at once.
const GROWTH: usize = 256;

#[derive(Clone, Copy)]
struct Entry {
    start: u32,
    /// The low bits suffice for any keyword or bracket.
    end: u16,
    terminal: TerminalId,
}

pub struct Log {
    /// Each token is at its number modulo `CAPACITY`.
    entries: Vec<Entry>,
    /// None is kept without a text to use it with, or for one whose offsets do not fit an entry.
    is_kept: bool,
    /// How many tokens there have been at most. Those that were undone have overwritten old ones.
    most_written: usize,
}

impl Log {
    pub fn new(source: Option<&[u8]>) -> Self {
        Self {
            entries: Vec::new(),
            is_kept: source.is_some_and(|source| u32::try_from(source.len()).is_ok()),
            most_written: 0,
        }
    }

    /// The first of `tokens` has the number `first`.
    #[inline(always)]
    pub fn write(
        &mut self,
        first: usize,
        tokens: impl ExactSizeIterator<Item = (TerminalId, Range<usize>)>,
    ) {
        if !self.is_kept {
            return;
        }
        self.most_written = self.most_written.max(first + tokens.len());
        if self.entries.len() < self.most_written.min(CAPACITY) {
            self.grow();
        }
        let entries = &mut self.entries[..];
        for ((terminal, span), number) in tokens.zip(first..) {
            entries[number % CAPACITY] = Entry {
                start: span.start as u32,
                end: span.end as u16,
                terminal,
            };
        }
    }

    #[cold]
    fn grow(&mut self) {
        let blank = Entry {
            start: 0,
            end: 0,
            terminal: TerminalId(0),
        };
        self.entries.resize(self.entries.len() + GROWTH, blank);
    }

    /// The tokens with these numbers, if the log still has them.
    pub fn read(
        &self,
        numbers: Range<usize>,
    ) -> Option<impl Iterator<Item = (TerminalId, Range<usize>)>> {
        let has_all = self.is_kept && numbers.start >= self.most_written.saturating_sub(CAPACITY);
        has_all.then(|| {
            numbers.map(|number| {
                let entry = self.entries[number % CAPACITY];
                let length = entry.end.wrapping_sub(entry.start as u16);
                let start = entry.start as usize;
                (entry.terminal, start..start.saturating_add(length.into()))
            })
        })
    }
}

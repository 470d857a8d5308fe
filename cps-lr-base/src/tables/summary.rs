//! The sections of the tables from which a short message is made.

use super::terminal_set::{set_length, word_and_bit};
use super::words::Words;
use super::{StateId, Tables, TerminalId};

/// What a short message needs to know of a state.
pub(crate) struct Summary<'a, 't> {
    pub demand: Demand,
    /// The operators that it shifts.
    pub operators: StoredSet<'a>,
    rules: Words<'a>,
    tables: &'t Tables<'a>,
}

/// What the tokens that a state shifts do, other than its operators.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Demand {
    /// One of them must come: a token has opened a construct, and the state reduces nothing.
    Required,
    /// They begin an optional part of an open construct, as `else` does.
    Advancing,
    /// They make more of an operand that is complete, as `[` does.
    Extending,
    /// The state reduces nothing, but no token has opened its construct. So the input before it
    /// may have another reading, in which none of them must come.
    Completing,
}

/// A set of terminals in the tables.
#[derive(Clone, Copy)]
pub(crate) struct StoredSet<'a>(&'a [[u8; 4]]);

impl<'a> Summary<'a, '_> {
    /// The name and the first set of each rule that is worth naming and can begin in the state.
    pub fn rules(&self) -> impl Iterator<Item = (&'a str, StoredSet<'a>)> {
        self.rules.0.as_chunks::<2>().0.iter().map(|rule| {
            let rule = Words(rule);
            (
                self.tables.text(rule.get(0)),
                self.tables.stored_set(rule.get(1)),
            )
        })
    }
}

impl StoredSet<'_> {
    /// They are laid out as those of a `TerminalSet`.
    pub fn words(self) -> impl Iterator<Item = u32> {
        self.0.iter().map(|&word| u32::from_le_bytes(word))
    }

    pub fn contains(self, terminal: TerminalId) -> bool {
        let (index, bit) = word_and_bit(terminal);
        self.words().nth(index).is_some_and(|word| word & bit != 0)
    }
}

impl<'a> Tables<'a> {
    pub(crate) fn summary(&self, state: StateId) -> Option<Summary<'a, '_>> {
        let at = self.summary_offset(state.index().wrapping_add(2))?;
        let head = self.summaries.part(at, 3);
        Some(Summary {
            demand: match head.get(0) {
                0 => Demand::Required,
                1 => Demand::Advancing,
                2 => Demand::Extending,
                _ => Demand::Completing,
            },
            operators: self.stored_set(head.get(1)),
            rules: (self.summaries).part(at.wrapping_add(3), head.get(2).wrapping_mul(2)),
            tables: self,
        })
    }

    /// The commas, semicolons and ends of lines, to judge by their names.
    pub(crate) fn separators(&self) -> StoredSet<'a> {
        (self.summary_offset(0)).map_or(StoredSet(&[]), |at| self.stored_set(at))
    }

    /// A message speaks of operators only if one of these is among them.
    pub(crate) fn typical_operators(&self) -> StoredSet<'a> {
        (self.summary_offset(1)).map_or(StoredSet(&[]), |at| self.stored_set(at))
    }

    fn summary_offset(&self, index: usize) -> Option<usize> {
        (index < self.summary_offsets.0.len()).then(|| self.summary_offsets.get(index))
    }

    fn stored_set(&self, at: usize) -> StoredSet<'a> {
        StoredSet(self.summaries.part(at, set_length(self.end)).0)
    }
}

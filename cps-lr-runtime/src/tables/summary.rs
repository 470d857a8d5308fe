//! The sections of the tables from which a short message is made.

use super::{StateId, Tables, TerminalId, Words};

/// What a short message needs to know of a state.
pub(crate) struct Summary<'a, 't> {
    pub demand: Demand,
    /// The operators that it shifts.
    pub operators: TerminalSet<'a>,
    rules: &'a [[u8; 4]],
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

#[derive(Clone, Copy)]
pub(crate) struct TerminalSet<'a>(&'a [[u8; 4]]);

impl<'a> Summary<'a, '_> {
    /// The name and the first set of each rule that is worth naming and can begin in the state.
    pub fn rules(&self) -> impl Iterator<Item = (&'a str, TerminalSet<'a>)> {
        self.rules.chunks(2).map(Words).map(|rule| {
            (
                self.tables.text(rule.get(0)),
                self.tables.terminal_set(rule.get(1)),
            )
        })
    }
}

impl TerminalSet<'_> {
    /// Terminal `n` is bit `n % 32` of word `n / 32`.
    pub fn words(self) -> impl Iterator<Item = u32> {
        self.0.iter().map(|&word| u32::from_le_bytes(word))
    }
}

impl<'a> Tables<'a> {
    pub(crate) fn summary(&self, state: StateId) -> Option<Summary<'a, '_>> {
        let at = self.summary_offset(2 + state.index())?;
        let demands = [
            Demand::Required,
            Demand::Advancing,
            Demand::Extending,
            Demand::Completing,
        ];
        Some(Summary {
            demand: demands[self.summaries.get(at)],
            operators: self.terminal_set(self.summaries.get(at + 1)),
            rules: &self.summaries.0[at + 3..][..2 * self.summaries.get(at + 2)],
            tables: self,
        })
    }

    /// Whether the token is a comma, a semicolon or a line's end, to judge by its name.
    pub(crate) fn is_separator(&self, terminal: TerminalId) -> bool {
        let (word, bit) = (terminal.index() / 32, terminal.index() % 32);
        (self.summary_offset(0)).is_some_and(|at| self.summaries.get(at + word) >> bit & 1 != 0)
    }

    /// A message speaks of operators only if one of these is among them.
    pub(crate) fn typical_operators(&self) -> TerminalSet<'a> {
        (self.summary_offset(1)).map_or(TerminalSet(&[]), |at| self.terminal_set(at))
    }

    fn summary_offset(&self, index: usize) -> Option<usize> {
        (index < self.summary_offsets.0.len()).then(|| self.summary_offsets.get(index))
    }

    fn terminal_set(&self, at: usize) -> TerminalSet<'a> {
        TerminalSet(&self.summaries.0[at..][..self.end.index() / 32 + 1])
    }
}

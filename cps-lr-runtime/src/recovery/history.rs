//! The shadow of a recovering parse, and what is remembered of the tokens that it has taken.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::simulation::shadow::{Checkpoint, Shadow};
use crate::tables::{StateId, Tables, TerminalId};

/// When the log has twice this many tokens, the older half is dropped.
const LOGGED_TOKENS: usize = 1 << 17;

/// Where a token stands.
#[derive(Clone, Copy)]
pub struct Location {
    /// How many tokens the repaired input has before it.
    pub number: usize,
    /// The end of the last of those.
    pub previous_end: usize,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy)]
struct Logged {
    start: u32,
    /// It saturates, which no keyword or bracket makes it do.
    length: u16,
    terminal: TerminalId,
}

pub struct History {
    pub shadow: Shadow<'static, Location>,
    /// For each state, how often a token was shifted into it. The counts saturate.
    uses: Vec<u8>,
    /// The newest tokens, if the text is known.
    log: Option<Vec<Logged>>,
    /// How many tokens the repaired input has so far.
    length: usize,
    last_end: usize,
}

/// What it takes to return to an earlier history.
pub struct Savepoint {
    checkpoint: Checkpoint<Location>,
    length: usize,
    last_end: usize,
}

/// What was taken off the stack to reach a state that shifts `error`.
pub struct Popped {
    /// The lowest comes first.
    pub states: Vec<StateId>,
    pub top: StateId,
    /// The span of their tokens, if they had any.
    pub span: Option<Range<usize>>,
    /// The end of the last token that is left.
    pub last_end: usize,
}

impl History {
    pub fn new(tables: &'static Tables<'static>, start: StateId, source: Option<&[u8]>) -> Self {
        let can_log = source.is_some_and(|source| u32::try_from(source.len()).is_ok());
        Self {
            shadow: Shadow::new(tables, start),
            uses: vec![0; tables.state_count()],
            log: can_log.then(Vec::new),
            length: 0,
            last_end: 0,
        }
    }

    /// Goes on with a token if the input can, and gives the terminal that it was taken for.
    pub fn take(&mut self, terminal: TerminalId, span: Range<usize>) -> Option<TerminalId> {
        let location = Location {
            number: self.length,
            previous_end: self.last_end,
            start: span.start,
            end: span.end,
        };
        let terminal = self.shadow.take_or_soften(terminal, location)?;
        (self.length, self.last_end) = (self.length + 1, span.end);
        if let Some(top) = self.shadow.states().last() {
            self.uses[top.index()] = self.uses[top.index()].saturating_add(1);
        }
        if let Some(log) = &mut self.log {
            log.push(Logged {
                start: span.start as u32,
                length: span.len().try_into().unwrap_or(u16::MAX),
                terminal,
            });
            if log.len() == 2 * LOGGED_TOKENS {
                log.drain(..LOGGED_TOKENS);
            }
        }
        Some(terminal)
    }

    pub fn length(&self) -> usize {
        self.length
    }

    pub fn last_end(&self) -> usize {
        self.last_end
    }

    pub fn uses(&self) -> &[u8] {
        &self.uses
    }

    /// The tokens with these numbers, if the log still has them.
    pub fn logged(
        &self,
        numbers: Range<usize>,
    ) -> Option<impl Iterator<Item = (TerminalId, Range<usize>)>> {
        let log = self.log.as_ref()?;
        let first = numbers.start.checked_sub(self.length - log.len())?;
        let tokens = log.get(first..first + numbers.len())?.iter();
        Some(tokens.map(|it| {
            let start = it.start as usize;
            (it.terminal, start..start + usize::from(it.length))
        }))
    }

    pub fn savepoint(&self) -> Savepoint {
        Savepoint {
            checkpoint: self.shadow.checkpoint(),
            length: self.length,
            last_end: self.last_end,
        }
    }

    /// Returns to `savepoint`, and tells how many tokens that undoes. It changes nothing if the
    /// stack has since been reduced below the part that was copied.
    pub fn restore(&mut self, savepoint: Savepoint) -> usize {
        let checkpoint = savepoint.checkpoint;
        // While a symbol keeps its first token, those under it stay as they are.
        let shifted = savepoint.length - checkpoint.undecided.len();
        let lowest = self.shadow.tags().get(checkpoint.base);
        if checkpoint.base > 0 && lowest.is_none_or(|it| it.number >= shifted) {
            return 0;
        }
        let undone = self.length - savepoint.length;
        self.shadow.restore(checkpoint);
        self.shorten(savepoint.length, savepoint.last_end);
        undone
    }

    /// Drops all but the lowest `height` states, and the tokens in them.
    pub fn pop_to(&mut self, height: usize) -> Popped {
        let states = self.shadow.states();
        let (top, states) = (states[height - 1], states[height..].to_vec());
        let span = self.shadow.pop_to(height).map(|first| {
            let span = first.start..self.last_end;
            self.shorten(first.number, first.previous_end);
            span
        });
        Popped {
            states,
            top,
            span,
            last_end: self.last_end,
        }
    }

    fn shorten(&mut self, length: usize, last_end: usize) {
        if let Some(log) = &mut self.log {
            log.truncate(log.len().saturating_sub(self.length - length));
        }
        (self.length, self.last_end) = (length, last_end);
    }
}

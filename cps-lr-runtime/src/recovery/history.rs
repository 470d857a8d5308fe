//! The shadow of a recovering parse, and what is remembered of the tokens that it has taken.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::simulation::shadow::{Checkpoint, Shadow, Taken};
use crate::simulation::steps::Steps;
use crate::tables::{StateId, TerminalId};

/// The log has room for this many tokens, about ten thousand lines' worth.
const MAX_LOGGED: usize = 1 << 16;

/// Where a token stands.
#[derive(Clone, Copy, Default)]
pub struct Location {
    /// How many tokens the repaired input has before it.
    pub number: usize,
    /// The end of the last of those.
    pub previous_end: usize,
    pub start: usize,
    pub end: usize,
}

/// From the lowest bit: a token's start in 32, the low 16 of its end, and its terminal. No keyword
/// or bracket is too long for that.
#[derive(Clone, Copy)]
struct Logged(u64);

impl Logged {
    #[inline]
    fn new(terminal: TerminalId, span: &Range<usize>) -> Self {
        let (start, end) = (u64::from(span.start as u32), u64::from(span.end as u16));
        Self(u64::from(terminal.0) << 48 | end << 32 | start)
    }

    fn unpack(self) -> (TerminalId, Range<usize>) {
        let start = self.0 as u32 as usize;
        let length = ((self.0 >> 32) as u16).wrapping_sub(start as u16);
        let end = start.saturating_add(length.into());
        (TerminalId((self.0 >> 48) as u16), start..end)
    }
}

pub struct History {
    pub shadow: Shadow<'static, Location>,
    /// For each state, how often a token was shifted into it. The counts wrap around.
    uses: Vec<u32>,
    /// The newest tokens, each at its number modulo `MAX_LOGGED`. It stays empty without a text.
    log: Vec<Logged>,
    has_log: bool,
    /// The greatest length that it had before it was shortened.
    longest: usize,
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
    pub fn new(steps: Steps<'static>, start: StateId, source: Option<&[u8]>) -> Self {
        Self {
            shadow: Shadow::new(steps, start),
            uses: vec![0; steps.tables.state_count()],
            log: Vec::new(),
            has_log: source.is_some_and(|source| u32::try_from(source.len()).is_ok()),
            longest: 0,
            length: 0,
            last_end: 0,
        }
    }

    /// Goes on with a token if the input can, and gives the terminal that it was taken for.
    pub fn take(&mut self, terminal: TerminalId, span: Range<usize>) -> Option<TerminalId> {
        self.take_inline(terminal, span)
    }

    /// The same, for the loop over valid input.
    #[inline(always)]
    pub fn take_inline(&mut self, terminal: TerminalId, span: Range<usize>) -> Option<TerminalId> {
        let location = Location {
            number: self.length,
            previous_end: self.last_end,
            start: span.start,
            end: span.end,
        };
        let Taken { terminal, top, .. } = self.shadow.take(terminal, location)?;
        (self.length, self.last_end) = (location.number + 1, span.end);
        self.uses[top.index()] = self.uses[top.index()].wrapping_add(1);
        if self.has_log {
            let logged = Logged::new(terminal, &span);
            match self.log.get_mut(location.number % MAX_LOGGED) {
                Some(oldest) => *oldest = logged,
                None => self.log.push(logged),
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

    pub fn uses(&self) -> &[u32] {
        &self.uses
    }

    /// The tokens with these numbers, if the log still has them.
    pub fn logged(
        &self,
        numbers: Range<usize>,
    ) -> Option<impl Iterator<Item = (TerminalId, Range<usize>)>> {
        let is_kept = numbers.start + MAX_LOGGED >= self.length.max(self.longest);
        let tokens = numbers.map(|number| self.log[number % MAX_LOGGED].unpack());
        (self.has_log && is_kept).then_some(tokens)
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
        self.longest = self.longest.max(self.length);
        (self.length, self.last_end) = (length, last_end);
    }
}

//! The shadow of a recovering parse, and what is remembered of the tokens that it has taken.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use crate::checked::Checked;
use crate::present::present;
use crate::simulation::run::Run;
use crate::simulation::shadow::{Checkpoint, Shadow};
use crate::simulation::steps::Steps;
use crate::tables::{StateId, TerminalId};

/// The log has room for this many tokens, about ten thousand lines' worth.
const MAX_LOGGED: usize = 1 << 16;
/// It grows by this many, which is more than any run has.
const LOG_GROWTH: usize = 256;

/// Where a token stands.
///
/// The fields keep this order so that the two that a history has just written are not copied by
/// one wide load, which would stall.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Location {
    /// How many tokens the repaired input has before it.
    pub number: usize,
    pub start: usize,
    /// The end of the token before it.
    pub previous_end: usize,
    pub end: usize,
}

#[derive(Clone, Copy)]
struct Logged {
    start: u32,
    /// The low bits suffice for any keyword or bracket.
    end: u16,
    terminal: TerminalId,
}

impl Logged {
    #[inline]
    fn new(terminal: TerminalId, span: &Range<usize>) -> Self {
        Self {
            start: span.start as u32,
            end: span.end as u16,
            terminal,
        }
    }

    fn unpack(self) -> (TerminalId, Range<usize>) {
        let (start, length) = (
            self.start as usize,
            self.end.wrapping_sub(self.start as u16),
        );
        (self.terminal, start..start.saturating_add(length.into()))
    }
}

pub struct History {
    pub shadow: Shadow<'static, Location>,
    /// For each state, how often a token was shifted into it. The counts wrap around.
    uses: Vec<u32>,
    /// The newest tokens, each at its number modulo `MAX_LOGGED`. It stays empty without a text.
    log: Vec<Logged>,
    /// How long the log may grow.
    log_room: usize,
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
        let can_log = source.is_some_and(|source| u32::try_from(source.len()).is_ok());
        Self {
            shadow: Shadow::new(steps, start),
            uses: vec![0; steps.tables.state_count()],
            log: Vec::new(),
            log_room: if can_log { MAX_LOGGED } else { 0 },
            longest: 0,
            length: 0,
            last_end: 0,
        }
    }

    /// Goes on with a token if the input can, and gives the terminal that it was taken for.
    pub fn take(&mut self, terminal: TerminalId, span: Range<usize>) -> Option<TerminalId> {
        let terminal = self.shadow.take(terminal, self.location(&span))?;
        let top = *present(self.shadow.states().last());
        count_use(&mut self.uses, top);
        self.note(iter::once((terminal, span)));
        Some(terminal)
    }

    /// The same, if that is quick. It tells whether it was.
    #[inline(always)]
    pub fn take_quickly(
        &mut self,
        steps: Steps<'_>,
        terminal: TerminalId,
        span: Range<usize>,
    ) -> bool {
        let Some(shift) = self
            .shadow
            .take_quickly(steps, terminal, self.location(&span))
        else {
            return false;
        };
        count_use(&mut self.uses, shift.target);
        self.note(iter::once((terminal, span)));
        true
    }

    /// Has `read` put tokens in the empty `slots`, which are no more than `MOST`, and takes them for as long as
    /// that is quick. It tells how many it took. One more may be in the slot after them.
    #[inline(always)]
    pub fn take_run<const MOST: usize, Token>(
        &mut self,
        steps: Steps<'_>,
        slots: &mut [Checked<Token>],
        mut read: impl FnMut(&mut Checked<Token>) -> Option<TerminalId>,
    ) -> usize {
        let (length, last_end, uses) = (self.length, self.last_end, &mut self.uses[..]);
        let take = |run: &mut Run<'_, MOST>| {
            // This move lets the result outlive the closure.
            let slots = slots;
            while let Some(slot) = slots.get_mut(run.count)
                && let Some(terminal) = read(slot)
                && let Some(shift) = run.take(steps, terminal)
            {
                count_use(uses, shift.target);
            }
            &slots[..run.count]
        };
        let location = |taken: &&[Checked<Token>], index: usize| {
            let previous = taken.get(index.wrapping_sub(1));
            Location {
                number: length + index,
                previous_end: previous.map_or(last_end, |it| it.span.end),
                start: taken[index].span.start,
                end: taken[index].span.end,
            }
        };
        let taken = self.shadow.run(take, location).unwrap_or_default();
        self.note(taken.iter().map(|it| (it.terminal, it.span.clone())));
        taken.len()
    }

    #[inline]
    fn location(&self, span: &Range<usize>) -> Location {
        Location {
            number: self.length,
            previous_end: self.last_end,
            start: span.start,
            end: span.end,
        }
    }

    /// Notes tokens that the shadow has taken.
    #[inline(always)]
    fn note(&mut self, tokens: impl ExactSizeIterator<Item = (TerminalId, Range<usize>)>) {
        let (mut length, mut last_end) = (self.length, self.last_end);
        if self.log.len() < self.log_room.min(length + tokens.len()) {
            self.grow_log();
        }
        let log = &mut self.log[..];
        for (terminal, span) in tokens {
            if let Some(entry) = log.get_mut(length % MAX_LOGGED) {
                *entry = Logged::new(terminal, &span);
            }
            (length, last_end) = (length + 1, span.end);
        }
        (self.length, self.last_end) = (length, last_end);
    }

    #[cold]
    fn grow_log(&mut self) {
        let length = self.log_room.min(self.log.len() + LOG_GROWTH);
        self.log.resize(length, Logged::new(TerminalId(0), &(0..0)));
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
        (self.log_room > 0 && is_kept).then_some(tokens)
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

#[inline]
fn count_use(uses: &mut [u32], state: StateId) {
    if let Some(count) = uses.get_mut(state.index()) {
        *count = count.wrapping_add(1);
    }
}

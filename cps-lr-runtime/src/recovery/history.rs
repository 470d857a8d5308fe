//! The shadow of a recovering parse, and what is remembered of the tokens that it has taken.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use cps_lr_base::tables::{StateId, TerminalId};

use super::log::Log;
use crate::checked::Checked;
use crate::present::present;
use crate::simulation::run::Run;
use crate::simulation::shadow::{Checkpoint, Shadow};
use crate::simulation::steps::Steps;

/// Where a token stands.
///
/// The fields keep this order so that the two that a history has just written are not copied by
/// one wide load, which would stall.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct TokenTag {
    /// How many tokens the repaired input has before it.
    pub number: usize,
    pub start: usize,
    /// The end of the token before it.
    pub previous_end: usize,
    pub end: usize,
}

pub struct History {
    pub shadow: Shadow<'static, TokenTag>,
    /// For each state, how often a token was shifted into it. The counts wrap around.
    uses: Vec<u32>,
    pub log: Log,
    /// How many tokens the repaired input has so far.
    length: usize,
    last_end: usize,
}

/// What it takes to return to an earlier history.
pub struct Savepoint {
    checkpoint: Checkpoint<TokenTag>,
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
            log: Log::new(source),
            length: 0,
            last_end: 0,
        }
    }

    /// Goes on with a token if the input can, and gives the terminal that it was taken for.
    pub fn take(&mut self, terminal: TerminalId, span: Range<usize>) -> Option<TerminalId> {
        let terminal = self.shadow.take(terminal, self.tag(&span))?;
        let top = *present(self.shadow.states().last());
        self.note(terminal, span, top);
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
        let Some(shift) = self.shadow.take_quickly(steps, terminal, self.tag(&span)) else {
            return false;
        };
        self.note(terminal, span, shift.target);
        true
    }

    /// Has `read` put tokens in the empty `slots`, which are no more than `MOST`, and takes them
    /// for as long as that is quick. It tells how many it took. The slot after them may hold one more.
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
        let tag = |taken: &&[Checked<Token>], index: usize| {
            let previous = taken.get(index.wrapping_sub(1));
            TokenTag {
                number: length + index,
                previous_end: previous.map_or(last_end, |it| it.span.end),
                start: taken[index].span.start,
                end: taken[index].span.end,
            }
        };
        let taken = self.shadow.run(take, tag).unwrap_or_default();
        self.log.write(
            length,
            taken.iter().map(|it| (it.terminal, it.span.clone())),
        );
        self.length += taken.len();
        self.last_end = taken.last().map_or(last_end, |last| last.span.end);
        taken.len()
    }

    #[inline]
    fn tag(&self, span: &Range<usize>) -> TokenTag {
        TokenTag {
            number: self.length,
            previous_end: self.last_end,
            start: span.start,
            end: span.end,
        }
    }

    /// Notes a token that the shadow has shifted into `target`.
    #[inline(always)]
    fn note(&mut self, terminal: TerminalId, span: Range<usize>, target: StateId) {
        count_use(&mut self.uses, target);
        self.log
            .write(self.length, iter::once((terminal, span.clone())));
        (self.length, self.last_end) = (self.length + 1, span.end);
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
        (self.length, self.last_end) = (savepoint.length, savepoint.last_end);
        undone
    }

    /// Drops all but the lowest `height` states, and the tokens in them.
    pub fn pop_to(&mut self, height: usize) -> Popped {
        let states = self.shadow.states();
        let (top, states) = (states[height - 1], states[height..].to_vec());
        let span = self.shadow.pop_to(height).map(|first| {
            let span = first.start..self.last_end;
            (self.length, self.last_end) = (first.number, first.previous_end);
            span
        });
        Popped {
            states,
            top,
            span,
            last_end: self.last_end,
        }
    }
}

#[inline]
fn count_use(uses: &mut [u32], state: StateId) {
    if let Some(count) = uses.get_mut(state.index()) {
        *count = count.wrapping_add(1);
    }
}

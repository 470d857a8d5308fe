//! The common case of a shadow's work: tokens for which the cache has plain steps.
//!
//! A run borrows the stack, calls nothing, and leaves the bookkeeping for its end. So a loop over
//! many tokens keeps it in registers.

use cps_lr_base::tables::{StateId, TerminalId};

use super::shortcuts::STRIDE;
use super::steps::{Key, Kind, Steps, Topmost};

/// It takes at most `MOST` tokens, which is no more than 256.
pub struct Run<'a, const MOST: usize> {
    /// The stack, and the room above it.
    states: &'a mut [StateId],
    /// The index of the top state.
    pub(super) top: usize,
    /// That of the two topmost states. It is hashed early, while the next token is being lexed.
    key: Key,
    /// The index of the lowest state that it has written.
    pub(super) lowest: usize,
    /// How many tokens it has taken.
    pub count: usize,
    /// For each symbol above that one, at its index modulo `MOST`, which token it begins with.
    /// It is borrowed, since an array in here would keep the other fields out of registers.
    firsts: &'a mut [u8; MOST],
}

/// What a run did with a token.
#[derive(Clone, Copy)]
pub struct Shift {
    pub target: StateId,
    /// If not, the typed parser would only shift the token too, and run no action.
    pub is_eventful: bool,
}

impl<'a, const MOST: usize> Run<'a, MOST> {
    /// It needs a state under the top one.
    #[inline(always)]
    pub(super) fn new(
        states: &'a mut [StateId],
        top: usize,
        firsts: &'a mut [u8; MOST],
    ) -> Option<Self> {
        let &[under, top_state] = states.get(top.wrapping_sub(1)..)?.first_chunk()?;
        Some(Self {
            key: Key::new(under, Topmost::state(top_state)),
            states,
            top,
            lowest: top,
            count: 0,
            firsts,
        })
    }

    /// Takes `terminal` if that is quick, and otherwise changes nothing. `steps` are the shadow's
    /// own, from a caller to whom they are constants.
    #[inline(always)]
    pub fn take(&mut self, steps: Steps<'_>, terminal: TerminalId) -> Option<Shift> {
        let (mut index, mut lowest) = (self.top, self.lowest);
        let mut step = steps.cached(self.key, terminal)?;
        let mut is_eventful = step.is_eventful();
        while !step.is(Kind::Shift) {
            let (deeper, rule) = step.reduction();
            index = index.wrapping_sub(deeper);
            let origin = *self.states.get(index.wrapping_sub(1))?;
            if !step.is(Kind::Reduce) || index + STRIDE < self.top {
                return None;
            }
            step = steps.cached(Key::new(origin, rule), terminal)?;
            is_eventful |= step.is_eventful();
            lowest = lowest.min(index);
        }
        *self.states.get_mut(index..)?.first_chunk_mut()? = step.states();
        let [under, target] = step.states();
        (self.key, self.top) = (Key::new(under, Topmost::state(target)), index + 1);
        self.firsts[self.top % MOST] = self.count as u8;
        (self.count, self.lowest) = (self.count + 1, lowest);
        Some(Shift {
            target,
            is_eventful,
        })
    }

    /// Tags the symbols that it has pushed, by the numbers in the run of their first tokens.
    #[inline(always)]
    pub(super) fn tag<Tag>(&self, tags: &mut [Tag], tag_of: impl Fn(usize) -> Tag) {
        for index in (self.lowest + 1..self.top + 1).take(MOST) {
            tags[index] = tag_of(self.firsts[index % MOST].into());
        }
    }
}

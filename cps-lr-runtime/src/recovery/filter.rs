//! The typed parser's input: tokens that the shadow has taken.
//!
//! Where the text is known and the lexer is not shown the context, the shadow has a *lead*: it
//! checks a block of tokens at a time, and holds the newest block back. No action has seen those
//! tokens, so a repair can still change them. Otherwise a token is read when the typed parser asks.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use cps_lr_base::location::Location;
use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::{StateId, TerminalId};
use cps_lr_base::typed::input::Input;

use super::history::{History, Savepoint};
use super::strategy::{Catch, REACH_BACK, Recovery};
use super::upcoming::Upcoming;
use crate::checked::{Checked, Queue};
use crate::typed::grammar::{Cached, Grammar};
use crate::typed::parser::ErrorOf;

const BLOCK: usize = REACH_BACK;

/// `released` comes first, beside the other fields that the typed parser touches for each token.
#[repr(C)]
pub struct Filter<'s, G: Grammar, I: Input<G>> {
    /// The tokens that no repair can change any more.
    released: Queue<G::Token>,
    /// The history before the tokens that are held back, if there is a lead.
    savepoint: Option<Savepoint>,
    recovery: Recovery<'s, G, I>,
}

impl<'s, G: Grammar + Describe<I::Error>, I: Input<G>> Filter<'s, G, I> {
    pub fn new(input: I, start: StateId, initial: G::Location, source: Option<&'s [u8]>) -> Self {
        let recovery = Recovery::new(input, start, initial, source);
        let has_lead = source.is_some() && initial.offset().is_some() && !I::SEES_CONTEXT;
        Self {
            released: Queue::new(),
            savepoint: has_lead.then(|| recovery.history.savepoint()),
            recovery,
        }
    }

    /// What the typed parser was suspended for.
    pub fn take_catch(&mut self) -> Option<Catch<G>> {
        let catch = self.recovery.take_catch();
        self.release_all();
        catch
    }

    pub fn locate(&self, offsets: Range<usize>) -> Range<G::Location> {
        self.recovery.upcoming.offsets.locate(offsets)
    }

    /// The errors of syntax and of the lexer. If a fault stopped the typed parser, `reached` is
    /// the end of the last token that it read.
    pub fn finish(self, reached: Option<G::Location>) -> Vec<ErrorOf<G, I::Error>> {
        let reached = reached.filter(|_| self.savepoint.is_some());
        let errors = self
            .recovery
            .report
            .finish(reached.and_then(Location::offset));
        let offsets = &self.recovery.upcoming.offsets;
        errors
            .into_iter()
            .map(|it| offsets.locate_error(it))
            .collect()
    }

    /// Releases at least one token, unless the typed parser has to be suspended first.
    #[inline(never)]
    fn check_more(&mut self, context: &mut G::Context) {
        if self.savepoint.is_none() && !self.must_wait() {
            let Recovery {
                upcoming, history, ..
            } = &mut self.recovery;
            if upcoming.is_direct()
                && let Some(slot) = self.released.slots.last_mut()
                && take_next_quickly(upcoming, history, slot, context)
            {
                return self.released.next -= 1;
            }
        }
        self.check_until_released(context);
    }

    #[inline(never)]
    fn check_until_released(&mut self, context: &mut G::Context) {
        while self.released.is_empty() && !self.must_wait() {
            match self.savepoint {
                Some(_) => self.check_block(context),
                None => self.check_one(context),
            }
        }
    }

    #[inline]
    fn must_wait(&self) -> bool {
        G::CATCHES && self.recovery.waits_for_catch()
    }

    /// The last slot may have a token that `check_more` could not take quickly.
    fn check_one(&mut self, context: &mut G::Context) {
        let mut slot = self.released.slots.pop().unwrap_or_else(Checked::empty);
        self.released.clear();
        match self.take_slowly(&mut slot, context) {
            true => self.released.slots.push(slot),
            false => self.stop_at_refusal(context),
        }
    }

    /// Releases the block that was held back, if the one after it has no error.
    fn check_block(&mut self, context: &mut G::Context) {
        let before = self.recovery.history.savepoint();
        let (mut block, mut taken) = (mem::take(&mut self.released.slots), 0);
        block.resize_with(BLOCK, Checked::empty);
        loop {
            let Recovery {
                upcoming, history, ..
            } = &mut self.recovery;
            if upcoming.is_direct() && I::IS_GUIDED {
                // A run would not show the lexer the tokens that it has just given.
                while let Some(slot) = block.get_mut(taken)
                    && take_next_quickly(upcoming, history, slot, context)
                {
                    taken += 1;
                }
            } else if upcoming.is_direct() {
                let read = |slot: &mut _| upcoming.read(slot, None, context);
                taken +=
                    history.take_run::<BLOCK, _>(G::Terminal::steps(), &mut block[taken..], read);
            }
            let Some(slot) = block.get_mut(taken) else {
                break;
            };
            if !self.take_slowly(slot, context) {
                block.truncate(taken);
                self.recovery.checked.append(&mut block);
                return self.stop_at_refusal(context);
            }
            taken += 1;
        }
        let held = mem::replace(&mut self.recovery.checked, block);
        self.released.replace(held);
        self.savepoint = Some(before);
    }

    /// Has the shadow take the token in `slot`, or the next one if that is empty. If it cannot, the
    /// slot is left empty.
    #[cold]
    #[inline(never)]
    fn take_slowly(&mut self, slot: &mut Checked<G::Token>, context: &mut G::Context) -> bool {
        let Recovery {
            upcoming, history, ..
        } = &mut self.recovery;
        let in_slot = slot.token.take().map(|token| (token, slot.span.clone()));
        let Some((token, span)) = in_slot.or_else(|| upcoming.pop_token(&history.shadow, context))
        else {
            return false;
        };
        let Some(terminal) = history.take(TerminalId(G::terminal_of(&token)), span.clone()) else {
            upcoming.put_back(token, span);
            return false;
        };
        slot.fill(Checked::token(terminal, token, span));
        true
    }

    /// What comes next is a refused token, a lexer error or the end.
    #[cold]
    #[inline(never)]
    fn stop_at_refusal(&mut self, context: &mut G::Context) {
        let savepoint = self.savepoint.take();
        let has_lead = savepoint.is_some();
        self.recovery.go_on(savepoint, context);
        self.release_all();
        self.savepoint = has_lead.then(|| self.recovery.history.savepoint());
    }

    fn release_all(&mut self) {
        self.released.replace(mem::take(&mut self.recovery.checked));
    }
}

/// Reads a token into the empty `slot`, and tells whether the shadow has taken it.
#[inline(always)]
fn take_next_quickly<G: Grammar + Describe<I::Error>, I: Input<G>>(
    upcoming: &mut Upcoming<G, I>,
    history: &mut History,
    slot: &mut Checked<G::Token>,
    context: &mut G::Context,
) -> bool {
    match upcoming.read(slot, Some(&history.shadow), context) {
        Some(terminal) => history.take_quickly(G::Terminal::steps(), terminal, slot.span.clone()),
        None => false,
    }
}

impl<G: Grammar + Describe<I::Error>, I: Input<G>> Input<G> for Filter<'_, G, I> {
    type Error = ();

    const IS_CHECKED: bool = true;
    /// Only the `error` symbol needs the typed parser's values to be parked.
    const SUSPENDS: bool = G::CATCHES;

    #[inline]
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, ()>> {
        // A parser that can be suspended has asked `is_ready`.
        while !G::CATCHES && self.released.is_empty() {
            self.check_more(context);
        }
        let offsets = &self.recovery.upcoming.offsets;
        self.released
            .take::<G>(|it| *span = offsets.locate(it))
            .map(Ok)
    }

    #[inline]
    fn checked_terminal(&self) -> u16 {
        self.released.terminal.0
    }

    #[inline]
    fn is_too_long(&self) -> bool {
        self.recovery.upcoming.input.is_too_long()
    }

    #[inline]
    fn is_ready(&mut self, context: &mut G::Context) -> bool {
        !self.released.is_empty() || {
            self.check_more(context);
            !self.released.is_empty()
        }
    }
}

//! The typed parser's input: tokens that the shadow has taken.
//!
//! Where the text is known and the lexer is not shown the context, the shadow has a *lead*: it
//! checks a block of tokens at a time, and holds the newest block back. No action has seen those
//! tokens, so a repair can still change them. Otherwise a token is read when the typed parser asks.

use alloc::vec::Vec;
use core::ops::Range;

use super::history::Savepoint;
use super::strategy::{Catch, Recovery};
use crate::message::Describe;
use crate::tables::{StateId, TerminalId};
use crate::typed::grammar::Grammar;
use crate::typed::input::Input;
use crate::typed::pull::ErrorOf;

const BLOCK: usize = 128;

pub struct Filter<'s, G: Grammar, I: Input<G>> {
    recovery: Recovery<'s, G, I>,
    /// How many of the newest tokens in the feed are held back.
    held: usize,
    /// The history before those tokens, if there is a lead.
    savepoint: Option<Savepoint>,
}

impl<'s, G: Grammar + Describe<I::Error>, I: Input<G>> Filter<'s, G, I> {
    pub fn new(input: I, start: StateId, source: Option<&'s [u8]>) -> Self {
        let recovery = Recovery::new(input, start, source);
        let has_lead = source.is_some() && !I::SEES_CONTEXT;
        Self {
            held: 0,
            savepoint: has_lead.then(|| recovery.history.savepoint()),
            recovery,
        }
    }

    /// What the typed parser was suspended for.
    pub fn take_catch(&mut self) -> Option<Catch<G::Terminal>> {
        self.recovery.take_catch()
    }

    /// All the errors. `fault` is what stopped the typed parser, which had read up to `reached`.
    pub fn finish(
        self,
        fault: Option<ErrorOf<G, I::Error>>,
        reached: usize,
    ) -> Vec<ErrorOf<G, I::Error>> {
        self.recovery.report.finish(fault, reached)
    }

    #[inline]
    fn ready(&self) -> usize {
        self.recovery.feed.queue.len() - self.held
    }

    /// Checks more input. That may make no token ready yet.
    #[inline(never)]
    fn advance(&mut self, context: &mut G::Context) {
        let before = (self.savepoint.as_ref()).map(|_| self.recovery.history.savepoint());
        let count = if before.is_some() { BLOCK } else { 1 };
        if !(0..count).all(|_| self.check_one(context)) {
            self.stop_at_refusal(context);
        } else if before.is_some() {
            (self.held, self.savepoint) = (BLOCK, before);
        }
    }

    /// Moves the next token to the feed, if there is one and the shadow takes it.
    #[inline]
    fn check_one(&mut self, context: &mut G::Context) -> bool {
        let recovery = &mut self.recovery;
        let Some((token, span)) = recovery.upcoming.next_token(context) else {
            return false;
        };
        let terminal = TerminalId(G::terminal_of(&token));
        let Some(terminal) = recovery.history.take(terminal, span.clone()) else {
            recovery.upcoming.put_back(token, span);
            return false;
        };
        recovery.feed.push(terminal, Some(token), span);
        true
    }

    /// What comes next is a refused token, a lexer error or the end.
    #[inline(never)]
    fn stop_at_refusal(&mut self, context: &mut G::Context) {
        let savepoint = self.savepoint.take();
        let has_lead = savepoint.is_some();
        self.recovery.go_on(savepoint, context);
        self.held = 0;
        self.savepoint = has_lead.then(|| self.recovery.history.savepoint());
    }
}

impl<G: Grammar + Describe<I::Error>, I: Input<G>> Input<G> for Filter<'_, G, I> {
    type Error = ();

    const IS_CHECKED: bool = true;
    /// Only the `error` symbol needs the typed parser's values to be parked.
    const SUSPENDS: bool = G::CATCHES;

    #[inline(never)]
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, ()>> {
        if !G::CATCHES {
            self.has_ready(1, context);
        }
        Input::<G>::next(&mut self.recovery.feed, context, span)
    }

    #[inline]
    fn terminal_of(&self, token: Option<&G::Token>) -> u16 {
        Input::<G>::terminal_of(&self.recovery.feed, token)
    }

    #[inline]
    fn has_ready(&mut self, count: usize, context: &mut G::Context) -> bool {
        while self.ready() < count {
            if G::CATCHES && self.recovery.waits_for_catch() {
                return false;
            }
            self.advance(context);
        }
        true
    }
}

//! The typed parser's input: tokens that the shadow has taken.
//!
//! Where the text is known and the lexer is not shown the context, the shadow has a *lead*: it
//! checks a block of tokens at a time, and holds the newest block back. No action has seen those
//! tokens, so a repair can still change them. Otherwise a token is read when the typed parser asks.

use alloc::vec::{self, Vec};
use core::mem;
use core::ops::Range;

use super::history::Savepoint;
use super::strategy::{Catch, REACH_BACK, Recovery};
use crate::checked::Checked;
use crate::message::Describe;
use crate::present::present;
use crate::tables::{StateId, TerminalId};
use crate::typed::grammar::{Grammar, Terminal};
use crate::typed::input::Input;
use crate::typed::pull::ErrorOf;
use crate::typed::values::cold_path;

const BLOCK: usize = REACH_BACK;

pub struct Filter<'s, G: Grammar, I: Input<G>> {
    /// The tokens that no repair can change any more.
    released: vec::IntoIter<Checked<G::Token>>,
    /// The token that `is_ready` has found.
    ready: Option<Checked<G::Token>>,
    /// The terminal of the token that was last given out.
    terminal: TerminalId,
    /// The history before the tokens that are held back, if there is a lead.
    savepoint: Option<Savepoint>,
    recovery: Recovery<'s, G, I>,
}

impl<'s, G: Grammar + Describe<I::Error>, I: Input<G>> Filter<'s, G, I> {
    pub fn new(input: I, start: StateId, source: Option<&'s [u8]>) -> Self {
        let recovery = Recovery::new(input, start, source);
        let has_lead = source.is_some() && !I::SEES_CONTEXT;
        Self {
            released: Vec::new().into_iter(),
            ready: None,
            terminal: G::TABLES.end,
            savepoint: has_lead.then(|| recovery.history.savepoint()),
            recovery,
        }
    }

    /// What the typed parser was suspended for.
    pub fn take_catch(&mut self) -> Option<Catch<G::Terminal>> {
        let catch = self.recovery.take_catch();
        self.release_all();
        catch
    }

    /// All the errors. `fault` is what stopped the typed parser, which had read up to `reached`.
    pub fn finish(
        self,
        fault: Option<ErrorOf<G, I::Error>>,
        reached: usize,
    ) -> Vec<ErrorOf<G, I::Error>> {
        self.recovery.report.finish(fault, reached)
    }

    /// The next token, unless the typed parser has to be suspended first.
    #[inline]
    fn pull(&mut self, context: &mut G::Context) -> Option<Checked<G::Token>> {
        match self.released.next() {
            Some(checked) => Some(checked),
            None => self.check_more(context),
        }
    }

    #[inline(never)]
    fn check_more(&mut self, context: &mut G::Context) -> Option<Checked<G::Token>> {
        while !(G::CATCHES && self.recovery.waits_for_catch()) {
            if self.savepoint.is_some() {
                self.check_block(context);
            } else if let Some(checked) = self.check_one(context) {
                return Some(checked);
            } else {
                self.stop_at_refusal(context);
            }
            if let Some(checked) = self.released.next() {
                return Some(checked);
            }
        }
        None
    }

    /// Releases the block that was held back, if the one after it has no error.
    #[inline(never)]
    fn check_block(&mut self, context: &mut G::Context) {
        let before = self.recovery.history.savepoint();
        let mut block = self.read_block(context);
        let taken = self.take_block(&mut block);
        if taken < BLOCK {
            for unchecked in block.drain(taken..).rev() {
                (self.recovery.upcoming).put_back(present(unchecked.token), unchecked.span);
            }
            self.recovery.checked.append(&mut block);
            return self.stop_at_refusal(context);
        }
        self.released = mem::replace(&mut self.recovery.checked, block).into_iter();
        self.savepoint = Some(before);
    }

    /// A block of tokens, which is cut short by a lexer error or the end. They are not checked yet.
    #[inline(never)]
    fn read_block(&mut self, context: &mut G::Context) -> Vec<Checked<G::Token>> {
        let mut block = Vec::with_capacity(BLOCK);
        self.recovery
            .upcoming
            .read_tokens(BLOCK, context, |token, span| {
                let terminal = TerminalId(G::terminal_of(&token));
                block.push(Checked::token(terminal, token, span));
            });
        block
    }

    /// Tells how many of the block's tokens the shadow takes.
    #[inline(never)]
    fn take_block(&mut self, block: &mut [Checked<G::Token>]) -> usize {
        let (history, mut taken) = (&mut self.recovery.history, 0);
        let look_at = |it: &Checked<G::Token>| (it.terminal, it.span.clone());
        loop {
            taken += history.take_run::<BLOCK, _>(G::Terminal::steps(), &block[taken..], look_at);
            let Some(next) = block.get_mut(taken) else {
                return taken;
            };
            let Some(terminal) = history.take(next.terminal, next.span.clone()) else {
                return taken;
            };
            (next.terminal, taken) = (terminal, taken + 1);
        }
    }

    /// The next token, if there is one and the shadow takes it.
    #[inline(always)]
    fn check_one(&mut self, context: &mut G::Context) -> Option<Checked<G::Token>> {
        let Recovery {
            upcoming, history, ..
        } = &mut self.recovery;
        let mut next = None;
        upcoming.read_tokens(1, context, |token, span| next = Some((token, span)));
        let (token, span) = next?;
        let mut terminal = TerminalId(G::terminal_of(&token));
        let run = [(terminal, span.clone())];
        if history.take_run::<1, _>(G::Terminal::steps(), &run, Clone::clone) == 0 {
            cold_path();
            let Some(taken) = history.take(terminal, span.clone()) else {
                upcoming.put_back(token, span);
                return None;
            };
            terminal = taken;
        }
        Some(Checked::token(terminal, token, span))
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
        self.released = mem::take(&mut self.recovery.checked).into_iter();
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
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, ()>> {
        let checked = match G::CATCHES {
            true => self.ready.take()?,
            false => self.pull(context)?,
        };
        self.terminal = checked.terminal;
        checked.into_item::<G>(span)
    }

    #[inline]
    fn terminal_of(&self, _: Option<&G::Token>) -> u16 {
        self.terminal.0
    }

    #[inline]
    fn is_ready(&mut self, context: &mut G::Context) -> bool {
        if self.ready.is_none() {
            self.ready = self.pull(context);
        }
        self.ready.is_some()
    }
}

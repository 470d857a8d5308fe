//! The push parser: the typed parser, suspended between tokens, behind a shadow that checks each.

#![allow(missing_docs)]

use core::ops::Range;

use crate::checked::{Checked, Queue};
use crate::error::Error;
use crate::message::Describe;
use crate::refusal::Refusal;
use crate::simulation::shadow::Shadow;
use crate::tables::{StateId, TerminalId};
use crate::typed::grammar::{Entry, Grammar, Terminal};
use crate::typed::input::TokenItem;
use crate::typed::parser::Parser;
use crate::typed::pull::{ErrorOf, RefusalOf};

/// `push_all` resumes the typed parser once for this many tokens.
const BATCH: usize = 256;
/// `push` lets at most this many tokens wait on which no action would run.
const MOST_DEFERRED: usize = 4;

pub struct Push<G: Grammar, const N: usize> {
    typed: Parser<G, Queue<G::Token>>,
    shadow: Shadow<'static>,
    /// Where the typed parser waits, with everything parked. `None` once it cannot go on.
    suspended: Option<StateId>,
    last_end: usize,
}

impl<G: Entry<N>, const N: usize> Push<G, N> {
    pub fn new(context: G::Context) -> Self {
        let mut typed = Parser::<G, _>::new(Queue::new(), context);
        let suspended = typed.start();
        Self {
            typed,
            shadow: Shadow::new(G::Terminal::steps(), G::TABLES.start(N)),
            suspended,
            last_end: 0,
        }
    }

    pub fn context(&mut self) -> &mut G::Context {
        &mut self.typed.context
    }

    pub fn is_stopped(&self) -> bool {
        self.suspended.is_none()
    }

    pub fn expected(&self) -> impl Iterator<Item = G::Terminal> + use<G, N> {
        let terminals = self.suspended.map(|_| self.shadow.expectation().terminals);
        terminals
            .unwrap_or_default()
            .into_iter()
            .map(|terminal| G::Terminal::ALL[terminal.index()])
    }

    pub fn push<L>(&mut self, token: G::Token, span: Range<usize>) -> Result<(), ErrorOf<G, L>> {
        let state = self.stop(&span)?;
        match self.enqueue(token, span.clone()) {
            Ok(is_eventful) if is_eventful || self.queued() > MOST_DEFERRED => self.resume(state),
            outcome => {
                self.suspended = Some(state);
                outcome
                    .map(|_| ())
                    .map_err(|token| self.unexpected(&token, span))
            }
        }
    }

    pub fn push_all<Item, L>(
        &mut self,
        items: impl IntoIterator<Item = Item>,
    ) -> Result<(), RefusalOf<G, Item::Error>>
    where
        Item: TokenItem<G::Token, L>,
        G: Describe<Item::Error>,
    {
        let mut span = self.last_end..self.last_end;
        let mut state = self.stop(&span).map_err(Refusal::without_token)?;
        let mut refusal = None;
        for item in items {
            let queued = item.split(&mut span);
            refusal = match queued.map(|token| self.enqueue(token, span.clone())) {
                Ok(Ok(_)) if self.queued() < BATCH => continue,
                Ok(Ok(_)) => {
                    let resumed = self.resume(state).and_then(|()| self.stop(&span));
                    state = resumed.map_err(Refusal::without_token)?;
                    continue;
                }
                Ok(Err(token)) => Some(Refusal {
                    error: self.unexpected(&token, span),
                    token: Some(token),
                }),
                Err(error) => {
                    let (text, expectation) = (G::describe(&error), self.shadow.expectation());
                    let error = Error::lexer(text, error, span, &expectation);
                    Some(Refusal::without_token(error))
                }
            };
            break;
        }
        self.resume(state).map_err(Refusal::without_token)?;
        refusal.map_or(Ok(()), Err)
    }

    /// Even an early end is fed, so that the error of an action before it is not lost.
    pub fn finish<L>(mut self) -> Result<G::Value, ErrorOf<G, L>> {
        let span = self.last_end..self.last_end;
        let state = self.stop(&span)?;
        let end = Checked::tokenless(G::TABLES.end, span.clone());
        self.typed.input.slots.push(end);
        self.resume(state)?;
        let value = self.typed.stacks.accepted();
        value.ok_or_else(|| Error::unexpected(G::TABLES.end, span, &self.shadow.expectation()))
    }

    /// Queues a token for the typed parser, and tells whether that may run an action on it. It
    /// gives the token back if it cannot come next.
    #[inline(always)]
    fn enqueue(&mut self, token: G::Token, span: Range<usize>) -> Result<bool, G::Token> {
        let mut terminal = TerminalId(G::terminal_of(&token));
        let shift = self.shadow.take_quickly(G::Terminal::steps(), terminal, ());
        if shift.is_none() {
            match self.shadow.take(terminal, ()) {
                Some(taken) => terminal = taken,
                None => return Err(token),
            }
        }
        self.last_end = span.end;
        let checked = Checked::token(terminal, token, span);
        self.typed.input.slots.push(checked);
        Ok(shift.is_none_or(|shift| shift.is_eventful))
    }

    #[inline]
    fn queued(&self) -> usize {
        self.typed.input.slots.len()
    }

    #[cold]
    fn unexpected<L>(&self, token: &G::Token, span: Range<usize>) -> ErrorOf<G, L> {
        let terminal = TerminalId(G::terminal_of(token));
        Error::unexpected(terminal, span, &self.shadow.expectation())
    }

    /// Gives the waiting state, and leaves the parser stopped until `resume` returns, so that a
    /// panic in between stops it for good. It fails if the parser has stopped already, with the
    /// reason if that has not been told yet.
    #[inline]
    fn stop<L>(&mut self, span: &Range<usize>) -> Result<StateId, ErrorOf<G, L>> {
        self.suspended.take().ok_or_else(|| {
            self.typed
                .take_fault()
                .unwrap_or_else(|| Error::stopped(span.clone()))
        })
    }

    /// Runs the typed parser on what is queued.
    #[inline]
    fn resume<L>(&mut self, state: StateId) -> Result<(), ErrorOf<G, L>> {
        if self.queued() == 0 {
            self.suspended = Some(state);
            return Ok(());
        }
        self.suspended = self.typed.resume(state);
        self.typed.input.slots.clear();
        self.typed.input.next = 0;
        match self.suspended {
            Some(_) => Ok(()),
            None => self.typed.take_fault().map_or(Ok(()), Err),
        }
    }
}

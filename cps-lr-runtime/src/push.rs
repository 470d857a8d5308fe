//! The push parser: the typed parser, suspended between tokens, behind a shadow that checks each.

#![allow(missing_docs)]

use core::ops::Range;

use cps_lr_base::Refusal;
use cps_lr_base::location::{Location, range_of};
use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::{StateId, TerminalId};
use cps_lr_base::typed::input::Prospect;
use cps_lr_base::typed::item::TokenItem;
use cps_lr_base::typed::language::Terminal;

use crate::checked::{Checked, Queue};
use crate::error::Error;
use crate::message;
use crate::simulation::run::Run;
use crate::simulation::shadow::Shadow;
use crate::typed::grammar::{Cached, Entry, Grammar};
use crate::typed::parser::{ErrorOf, Parser};
use crate::typed::pull::RefusalOf;

/// `push_all` resumes the typed parser once for this many tokens.
const BATCH: usize = 256;
/// `push` lets at most this many tokens wait on which no action would run.
const MOST_DEFERRED: usize = 4;

enum BatchEnd<G: Grammar> {
    Full,
    /// The items have ended, or the lexer has failed.
    NoToken,
    Refused(Checked<G::Token, G::Location>),
}

pub struct Push<G: Grammar, const N: usize> {
    typed: Parser<G, Queue<G::Token, G::Location>>,
    shadow: Shadow<'static>,
    /// Where the typed parser waits, with everything parked. `None` once it cannot go on.
    suspended: Option<StateId>,
    last_end: G::Location,
}

impl<G: Entry<N>, const N: usize> Push<G, N> {
    pub fn new(context: G::Context) -> Self {
        let mut typed = Parser::<G, _>::new(Queue::new(), context);
        let suspended = typed.start();
        Self {
            last_end: typed.end,
            typed,
            shadow: Shadow::new(G::Terminal::steps(), G::TABLES.start(N)),
            suspended,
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

    pub fn accepts(&self, terminal: u16) -> bool {
        !self.is_stopped() && self.shadow.accepts(TerminalId(terminal))
    }

    pub fn push<L>(
        &mut self,
        token: G::Token,
        span: <G::Location as Location>::Span,
    ) -> Result<(), ErrorOf<G, L>> {
        self.push_or(token, range_of(span), drop)
    }

    pub fn try_push<L>(
        &mut self,
        token: G::Token,
        span: <G::Location as Location>::Span,
    ) -> Result<(), RefusalOf<G, L>> {
        let mut refused = None;
        let result = self.push_or(token, range_of(span), |token| refused = Some(token));
        result.map_err(|error| Refusal::__new(error, refused))
    }

    /// A token that does not fit goes to `refuse`.
    #[inline]
    fn push_or<L>(
        &mut self,
        token: G::Token,
        span: Range<G::Location>,
        refuse: impl FnOnce(G::Token),
    ) -> Result<(), ErrorOf<G, L>> {
        let state = self.stop(&span)?;
        let terminal = TerminalId(G::terminal_of(&token));
        let shift = self.shadow.take_quickly(G::Terminal::steps(), terminal, ());
        let taken = shift.map(|_| terminal);
        let Some(terminal) = taken.or_else(|| self.shadow.take(terminal, ())) else {
            self.suspended = Some(state);
            refuse(token);
            return Err(self.unexpected(terminal, span));
        };
        self.last_end = span.end;
        let slots = &mut self.typed.input.slots;
        slots.push(Checked::token(terminal, token, span));
        if slots.len() <= MOST_DEFERRED && shift.is_some_and(|shift| !shift.is_eventful) {
            self.suspended = Some(state);
            return Ok(());
        }
        self.resume(state)
    }

    pub fn push_all<Item, L>(
        &mut self,
        items: impl IntoIterator<Item = Item>,
    ) -> Result<(), RefusalOf<G, Item::Error>>
    where
        Item: TokenItem<G::Token, L, G::Location>,
        G: Describe<Item::Error>,
    {
        let (mut items, mut span) = (items.into_iter(), self.last_end..self.last_end);
        let mut lexer_error = None;
        loop {
            let state = self.stop(&span).map_err(without_token)?;
            let batch_end = self.queue_batch(|slot| {
                let item = items.next()?.split(&mut span);
                let token = item.map_err(|error| lexer_error = Some(error)).ok()?;
                let terminal = TerminalId(G::terminal_of(&token));
                slot.fill(Checked::token(terminal, token, span.clone()));
                Some(terminal)
            });
            self.resume(state).map_err(without_token)?;
            let (error, token) = match (batch_end, lexer_error.take()) {
                (BatchEnd::Full, _) => continue,
                (BatchEnd::NoToken, None) => return Ok(()),
                (BatchEnd::NoToken, Some(error)) => {
                    let (text, expectation) = (
                        message::lexer_error::<G, _>(&error),
                        self.shadow.expectation(),
                    );
                    (Error::lexer(text, error, span, &expectation), None)
                }
                (BatchEnd::Refused(it), _) => (self.unexpected(it.terminal, it.span), it.token),
            };
            return Err(Refusal::__new(error, token));
        }
    }

    /// Queues the tokens that `read` puts in a slot, for as long as the shadow takes them.
    fn queue_batch(
        &mut self,
        mut read: impl FnMut(&mut Checked<G::Token, G::Location>) -> Option<TerminalId>,
    ) -> BatchEnd<G> {
        let slots = &mut self.typed.input.slots;
        let mut taken = slots.len();
        let empty = || Checked::tokenless(TerminalId(0), self.last_end..self.last_end);
        let batch_end = loop {
            if taken == BATCH {
                break BatchEnd::Full;
            }
            // The slots grow as they are needed, so that a short batch is cheap.
            slots.resize_with(slots.len().max(8 * (taken + 4)).min(BATCH), empty);
            let mut has_ended = false;
            let take = |run: &mut Run<'_, BATCH>| {
                while let Some(slot) = slots.get_mut(taken) {
                    let terminal = read(slot);
                    has_ended = terminal.is_none();
                    if terminal
                        .and_then(|it| run.take(G::Terminal::steps(), it))
                        .is_none()
                    {
                        break;
                    }
                    taken += 1;
                }
            };
            self.shadow.run(take, |(), _| ());
            let Some(slot) = slots.get_mut(taken) else {
                continue;
            };
            if slot.token.is_none() && (has_ended || read(slot).is_none()) {
                break BatchEnd::NoToken;
            }
            match self.shadow.take(slot.terminal, ()) {
                Some(terminal) => (slot.terminal, taken) = (terminal, taken + 1),
                None => break BatchEnd::Refused(slots.swap_remove(taken)),
            }
        };
        slots.truncate(taken);
        self.last_end = slots.last().map_or(self.last_end, |last| last.span.end);
        batch_end
    }

    /// Even an early end is fed, so that the error of an action before it is not lost.
    pub fn finish<L>(mut self) -> Result<G::Value, ErrorOf<G, L>> {
        let span = self.last_end..self.last_end;
        let state = self.stop(&span)?;
        let end = Checked::tokenless(G::TABLES.end, span.clone());
        self.typed.input.slots.push(end);
        self.resume(state)?;
        let value = self.typed.stacks.accepted();
        value.ok_or_else(|| self.unexpected(G::TABLES.end, span))
    }

    #[cold]
    fn unexpected<L>(&self, terminal: TerminalId, span: Range<G::Location>) -> ErrorOf<G, L> {
        Error::unexpected(terminal, span, &self.shadow.expectation())
    }

    /// Gives the waiting state, and leaves the parser stopped until `resume` returns, so that a
    /// panic in between stops it for good. It fails if the parser has stopped already, with the
    /// reason if that has not been told yet.
    #[inline]
    fn stop<L>(&mut self, span: &Range<G::Location>) -> Result<StateId, ErrorOf<G, L>> {
        self.suspended.take().ok_or_else(|| {
            self.typed
                .take_fault()
                .unwrap_or_else(|| Error::stopped(span.clone()))
        })
    }

    /// Runs the typed parser on what is queued.
    #[inline]
    fn resume<L>(&mut self, state: StateId) -> Result<(), ErrorOf<G, L>> {
        if self.typed.input.is_empty() {
            self.suspended = Some(state);
            return Ok(());
        }
        self.suspended = self.typed.resume(state);
        self.typed.input.clear();
        match self.suspended {
            Some(_) => Ok(()),
            None => self.typed.take_fault().map_or(Ok(()), Err),
        }
    }
}

fn without_token<Token, E>(error: E) -> Refusal<Token, E> {
    Refusal::__new(error, None)
}

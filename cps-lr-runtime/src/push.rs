//! The push parser: the typed parser, suspended between tokens, behind a shadow that checks each.

#![allow(missing_docs)]

use alloc::collections::VecDeque;
use core::ops::Range;

use crate::error::Error;
use crate::simulation::shadow::Shadow;
use crate::tables::{StateId, TerminalId};
use crate::typed::grammar::{Entry, Grammar, Terminal};
use crate::typed::input::Input;
use crate::typed::parser::Parser;
use crate::typed::pull::ErrorOf;
use crate::typed::values::present;

/// What a suspended parser can be given.
pub(crate) enum Fed<Token> {
    Token(Token, Range<usize>),
    End,
}

pub(crate) struct Feed<Token>(VecDeque<Fed<Token>>);

impl<G: Grammar> Input<G> for Feed<G::Token> {
    /// `Err` makes the typed parser see the `error` symbol, whose value is `Parser::recovered`.
    type Error = ();

    const SUSPENDS: bool = true;

    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, ()>> {
        match self.0.pop_front()? {
            Fed::Token(token, its_span) => {
                *span = its_span;
                Some(Ok(token))
            }
            Fed::End => None,
        }
    }

    fn available(&self) -> usize {
        self.0.len()
    }
}

pub struct Push<G: Grammar, const N: usize> {
    typed: Parser<G, Feed<G::Token>>,
    shadow: Shadow<'static>,
    /// Where the typed parser waits, with everything parked. `None` once it cannot go on.
    suspended: Option<StateId>,
    last_end: usize,
}

impl<G: Entry<N>, const N: usize> Push<G, N> {
    pub fn new(context: G::Context) -> Self {
        let mut typed = Parser::new(Feed(VecDeque::new()), context);
        G::start(&mut typed);
        let suspended = typed
            .fault
            .is_none()
            .then(|| typed.origins.park_held(G::TABLES));
        Self {
            typed,
            shadow: Shadow::new(G::TABLES, N),
            suspended,
            last_end: 0,
        }
    }

    pub fn context(&mut self) -> &mut G::Context {
        &mut self.typed.context
    }

    pub fn expected(&self) -> impl Iterator<Item = G::Terminal> + use<G, N> {
        let terminals = self
            .suspended
            .map(|_| self.shadow.expected())
            .unwrap_or_default();
        terminals
            .into_iter()
            .map(|terminal| G::Terminal::ALL[terminal.index()])
    }

    pub fn push<L>(
        &mut self,
        mut token: G::Token,
        span: Range<usize>,
    ) -> Result<(), ErrorOf<G, L>> {
        let state = self.waiting_state(&span)?;
        let written = TerminalId(G::kind(&token));
        let terminal = self.shadow.settle(written);
        if !self.shadow.takes(terminal) {
            return Err(Error::unexpected(
                terminal,
                span,
                &self.shadow.expectation(),
            ));
        }
        if terminal != written {
            token = G::soften(token);
        }
        self.shadow.advance(terminal);
        self.last_end = span.end;
        self.feed(state, Fed::Token(token, span))?;
        self.suspended = Some(self.typed.origins.park_held(G::TABLES));
        Ok(())
    }

    pub fn finish<L>(mut self) -> Result<G::Value, ErrorOf<G, L>> {
        let span = self.last_end..self.last_end;
        let state = self.waiting_state(&span)?;
        // Even an early end is fed, so that the error of an action before it comes first.
        self.feed(state, Fed::End)?;
        if self.shadow.takes(G::TABLES.end) {
            return Ok(present(self.typed.stacks.accepted()));
        }
        Err(Error::unexpected(
            G::TABLES.end,
            span,
            &self.shadow.expectation(),
        ))
    }

    fn waiting_state<L>(&mut self, span: &Range<usize>) -> Result<StateId, ErrorOf<G, L>> {
        self.suspended.ok_or_else(|| {
            self.typed
                .take_fault()
                .unwrap_or_else(|| Error::stopped(span.clone()))
        })
    }

    fn feed<L>(&mut self, state: StateId, fed: Fed<G::Token>) -> Result<(), ErrorOf<G, L>> {
        // An action that panics leaves the parser stopped.
        self.suspended = None;
        self.typed.input.0.push_back(fed);
        G::reenter(&mut self.typed, state.0);
        self.typed.take_fault().map_or(Ok(()), Err)
    }
}

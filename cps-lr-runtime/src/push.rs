//! The push parser: the typed parser, suspended between tokens, behind a shadow that checks each.

#![allow(missing_docs)]

use alloc::collections::VecDeque;
use core::mem;
use core::ops::Range;

use crate::error::Error;
use crate::simulation::shadow::Shadow;
use crate::tables::{StateId, TerminalId};
use crate::typed::grammar::{Entry, Grammar, Terminal};
use crate::typed::input::Input;
use crate::typed::parser::Parser;
use crate::typed::pull::ErrorOf;

/// What a suspended parser can be given.
enum Fed<Token> {
    Token(TerminalId, Token, Range<usize>),
    Error(Range<usize>),
    End,
}

struct Feed<Token> {
    queue: VecDeque<Fed<Token>>,
    /// What the shadow took the last token for. One that was made may match an earlier pattern.
    terminal: TerminalId,
}

impl<G: Grammar> Input<G> for Feed<G::Token> {
    /// `Err` makes the typed parser see the `error` symbol, whose value is `Parser::recovered`.
    type Error = ();

    const SUSPENDS: bool = true;

    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, ()>> {
        match self.queue.pop_front()? {
            Fed::Token(terminal, token, its_span) => {
                (self.terminal, *span) = (terminal, its_span);
                Some(Ok(token))
            }
            Fed::Error(its_span) => {
                *span = its_span;
                Some(Err(()))
            }
            Fed::End => None,
        }
    }

    fn terminal_of(&self, _: &G::Token) -> u16 {
        self.terminal.0
    }

    fn available(&self) -> usize {
        self.queue.len()
    }
}

pub struct Push<G: Grammar, const N: usize> {
    typed: Parser<G, Feed<G::Token>>,
    pub(crate) shadow: Shadow<'static>,
    /// Where the typed parser waits, with everything parked. `None` once it cannot go on.
    suspended: Option<StateId>,
    last_end: usize,
}

impl<G: Entry<N>, const N: usize> Push<G, N> {
    pub fn new(context: G::Context) -> Self {
        let feed = Feed {
            queue: VecDeque::new(),
            terminal: G::TABLES.end,
        };
        let mut typed = Parser::<G, _>::new(feed, context);
        let suspended = typed.start();
        Self {
            typed,
            shadow: Shadow::new(G::TABLES, N),
            suspended,
            last_end: 0,
        }
    }

    pub(crate) fn stacks(&mut self) -> &mut G {
        &mut self.typed.stacks
    }

    pub fn context(&mut self) -> &mut G::Context {
        &mut self.typed.context
    }

    pub fn is_stopped(&self) -> bool {
        self.suspended.is_none()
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

    pub fn push<L>(&mut self, token: G::Token, span: Range<usize>) -> Result<(), ErrorOf<G, L>> {
        self.waiting_state(&span)?;
        let terminal = self.shadow.settle(TerminalId(G::terminal_of(&token)));
        if !self.shadow.takes(terminal) {
            let expectation = self.shadow.expectation();
            return Err(Error::unexpected(terminal, span, &expectation));
        }
        self.take(terminal, token, span)
    }

    pub fn finish<L>(mut self) -> Result<G::Value, ErrorOf<G, L>> {
        self.end()?.ok_or_else(|| {
            let span = self.last_end..self.last_end;
            Error::unexpected(G::TABLES.end, span, &self.shadow.expectation())
        })
    }

    pub(crate) fn shadow_and_context(&mut self) -> (&Shadow<'static>, &mut G::Context) {
        (&self.shadow, &mut self.typed.context)
    }

    /// Goes on with a token that the shadow takes as `terminal`.
    pub(crate) fn take<L>(
        &mut self,
        terminal: TerminalId,
        mut token: G::Token,
        span: Range<usize>,
    ) -> Result<(), ErrorOf<G, L>> {
        if terminal.0 != G::terminal_of(&token) {
            token = G::soften(token);
        }
        self.advance(terminal, span.clone(), Fed::Token(terminal, token, span))
    }

    /// Goes on with the `error` symbol, which the shadow takes. It stands for the input in
    /// `skipped`, if there is any.
    pub(crate) fn take_error<L>(
        &mut self,
        value: Error<G::Terminal>,
        skipped: Option<Range<usize>>,
    ) -> Result<(), ErrorOf<G, L>> {
        let span = skipped.unwrap_or(self.last_end..self.last_end);
        self.typed.recovered = Some(value);
        self.advance(G::TABLES.error(), span.clone(), Fed::Error(span))
    }

    /// Drops all but the lowest `height` states, and gives the span of the tokens in the others.
    pub(crate) fn pop_to(&mut self, height: usize) -> Option<Range<usize>> {
        let typed = &mut self.typed;
        typed.peeked.clear();
        let (top, gap) = self.shadow.pop_to(height, |state| {
            typed.stacks.discard(G::TABLES.top_cell(state));
            if G::TABLES.any_predecessor(state).is_none() {
                typed.origins.pop_parked();
            }
        });
        self.suspended = Some(top);
        let gap = gap?;
        typed.span = gap.start..gap.start;
        Some(gap.end..mem::replace(&mut self.last_end, gap.start))
    }

    /// The value, if the input can end here. Even an early end is fed, so that the error of an
    /// action before it is not lost.
    pub(crate) fn end<L>(&mut self) -> Result<Option<G::Value>, ErrorOf<G, L>> {
        self.feed(&(self.last_end..self.last_end), Fed::End)?;
        Ok(self.typed.stacks.accepted())
    }

    /// Fails if the parser has stopped, with the reason if that has not been told yet.
    pub(crate) fn waiting_state<L>(
        &mut self,
        span: &Range<usize>,
    ) -> Result<StateId, ErrorOf<G, L>> {
        self.suspended.ok_or_else(|| {
            self.typed
                .take_fault()
                .unwrap_or_else(|| Error::stopped(span.clone()))
        })
    }

    fn advance<L>(
        &mut self,
        terminal: TerminalId,
        span: Range<usize>,
        fed: Fed<G::Token>,
    ) -> Result<(), ErrorOf<G, L>> {
        self.shadow.note_gap(self.last_end..span.start);
        self.shadow.advance(terminal);
        self.last_end = span.end;
        self.feed(&span, fed)
    }

    fn feed<L>(&mut self, span: &Range<usize>, fed: Fed<G::Token>) -> Result<(), ErrorOf<G, L>> {
        let state = self.waiting_state(span)?;
        // An action that panics leaves the parser stopped.
        self.suspended = None;
        self.typed.input.queue.push_back(fed);
        self.suspended = self.typed.resume(state);
        self.typed.take_fault().map_or(Ok(()), Err)
    }
}

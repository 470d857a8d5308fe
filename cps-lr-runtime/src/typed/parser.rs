//! The first argument of every state function: the input, the next token and the stacks.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::grammar::Grammar;
use super::input::Input;
use super::origins::{Origins, Site};
use super::values::{Extent, present};
use crate::error::Error;
use crate::simulation::scratch;
use crate::tables::TerminalId;

pub struct Parser<G: Grammar, I: Input<G>> {
    /// The terminal of the token last fetched.
    pub kind: u16,
    /// That token, until its value is taken.
    pub token: Option<G::Token>,
    pub span: Range<usize>,
    /// The end of the token before it, if the grammar tracks spans.
    pub previous_end: usize,
    pub origins: Origins,
    pub stacks: G,
    pub context: G::Context,
    pub input: I,
    /// The value of the `error` symbol that is about to be shifted.
    pub recovered: Option<Error<G::Terminal>>,
    pub(crate) lexer_error: Option<I::Error>,
    pub(crate) fault: Option<Fault<G::ActionError>>,
    /// Tokens that were peeked at and are not yet fetched.
    pub(crate) peeked: VecDeque<Peeked<G::Token>>,
    /// The tokens from the mark up to the current one. The mark stays put while a peeked token
    /// is unread, since the move that it ruled out may explain an error.
    pub(crate) since_mark: Vec<(TerminalId, Range<usize>)>,
}

/// Why a parser halted, where the syntax is not the reason.
pub(crate) enum Fault<E> {
    TooDeep,
    Action(E, Range<usize>),
}

pub(crate) struct Peeked<Token> {
    pub kind: u16,
    pub token: Option<Token>,
    pub span: Range<usize>,
}

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    #[inline]
    pub(crate) fn new(input: I, context: G::Context) -> Self {
        Self {
            kind: G::END,
            token: None,
            span: 0..0,
            previous_end: 0,
            origins: Origins::EMPTY,
            stacks: G::new(),
            context,
            input,
            recovered: None,
            lexer_error: None,
            fault: None,
            peeked: VecDeque::new(),
            since_mark: Vec::new(),
        }
    }

    const FAILED: u16 = if I::SUSPENDS {
        G::TABLES.error().0
    } else {
        G::TABLES.unknown().0
    };

    #[inline]
    pub fn fetch(&mut self) {
        if G::TRACKS_SPANS {
            self.previous_end = self.span.end;
        }
        if I::SUSPENDS {
            self.origins.enforce(G::MAX_DEPTH);
        }
        if G::PEEKS && self.fetch_peeked() {
            return;
        }
        match self.input.next(&mut self.context, &mut self.span) {
            Some(Ok(token)) => {
                self.kind = G::kind(&token);
                self.token = Some(token);
            }
            Some(Err(error)) => {
                self.kind = Self::FAILED;
                self.lexer_error = Some(error);
            }
            None => self.kind = G::END,
        }
    }

    #[inline]
    fn fetch_peeked(&mut self) -> bool {
        let Some(next) = self.peeked.pop_front() else {
            self.since_mark.clear();
            return false;
        };
        let span = mem::replace(&mut self.span, next.span);
        if !I::SUSPENDS {
            self.since_mark.push((TerminalId(self.kind), span));
        }
        self.kind = next.kind;
        self.token = next.token;
        true
    }

    /// The terminal `distance` tokens after the current one. All nearer ones have been seen.
    pub fn peek(&mut self, distance: usize) -> u16 {
        if let Some(seen) = self.peeked.get(distance - 1) {
            return seen.kind;
        }
        let mut span = self
            .peeked
            .back()
            .map_or(&self.span, |last| &last.span)
            .clone();
        let (kind, token) = match self.input.next(&mut self.context, &mut span) {
            Some(Ok(token)) => (G::kind(&token), Some(token)),
            Some(Err(error)) => {
                self.lexer_error = Some(error);
                (Self::FAILED, None)
            }
            None => (G::END, None),
        };
        self.peeked.push_back(Peeked { kind, token, span });
        kind
    }

    /// Whether fewer than `count` further tokens have been pushed.
    #[inline]
    pub fn lacks(&self, count: usize) -> bool {
        self.input.available() < count.saturating_sub(self.peeked.len())
    }

    /// Puts the current token back, for a state that is suspended while it peeks.
    pub fn unfetch(&mut self) {
        let span = mem::replace(&mut self.span, self.previous_end..self.previous_end);
        self.peeked.push_front(Peeked {
            kind: self.kind,
            token: self.token.take(),
            span,
        });
    }

    /// Notes where the current token was fetched, before anything is reduced on it.
    #[inline]
    pub fn mark<const N: usize>(&mut self, site: Site, held: [u16; N]) {
        if I::SUSPENDS || G::PEEKS && !self.since_mark.is_empty() {
            return;
        }
        self.origins.mark(site, held);
        if G::is_soft(self.kind) {
            self.settle_soft_keyword();
        }
    }

    #[inline(never)]
    fn settle_soft_keyword(&mut self) {
        let keyword = TerminalId(self.kind);
        let settled = self.origins.at_mark(G::TABLES, |stack| {
            scratch::settle(G::TABLES, keyword, |terminal| {
                stack.clone().takes(&[terminal])
            })
        });
        if settled != keyword {
            self.kind = settled.0;
            self.token = Some(G::soften(present(self.token.take())));
        }
    }

    /// Notes where to go on when more tokens are pushed. The caller parks its values.
    pub fn suspend<const N: usize>(&mut self, site: Site, held: [u16; N]) {
        self.origins.mark(site, held);
    }

    /// Parks a continuation, or notes that the input is too deep and returns `false`.
    #[inline]
    pub fn park(&mut self, origin: u16) -> bool {
        let is_parked = self.origins.park(origin, G::MAX_DEPTH);
        if !is_parked {
            self.refuse_depth();
        }
        is_parked
    }

    #[cold]
    #[inline(never)]
    fn refuse_depth(&mut self) {
        self.fault = Some(Fault::TooDeep);
    }

    /// As `park`, while the token that the mark belongs to is not yet shifted.
    #[inline]
    pub fn park_unshifted(&mut self, origin: u16) -> bool {
        if !I::SUSPENDS {
            self.origins.protect_mark();
        }
        self.park(origin)
    }

    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, error: G::ActionError, extent: Extent) {
        self.fault = Some(Fault::Action(error, extent.range()));
    }

    /// The error that is not one of syntax, if the parser halted at one.
    pub(crate) fn take_fault<L>(&mut self) -> Option<Error<G::Terminal, L, G::ActionError>> {
        Some(match self.fault.take()? {
            Fault::TooDeep => Error::too_deep(G::MAX_DEPTH, self.span.clone()),
            Fault::Action(error, span) => Error::action(error, span),
        })
    }
}

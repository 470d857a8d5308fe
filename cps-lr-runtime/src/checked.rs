//! Tokens that a shadow has taken, on their way to the typed parser.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use crate::tables::TerminalId;
use crate::typed::grammar::Grammar;
use crate::typed::input::Input;

pub struct Checked<Token> {
    /// What the shadow took the token for. That is not the terminal of its pattern if it is a soft
    /// keyword that gave way, or if it was inserted and matches an earlier pattern.
    pub terminal: TerminalId,
    /// There is none for the end of the input, for `error`, and for what makes the parser halt.
    pub token: Option<Token>,
    pub span: Range<usize>,
}

impl<Token> Checked<Token> {
    #[inline]
    pub fn token(terminal: TerminalId, token: Token, span: Range<usize>) -> Self {
        let token = Some(token);
        Self {
            terminal,
            token,
            span,
        }
    }

    /// A slot for `fill`.
    pub fn empty() -> Self {
        Self::tokenless(TerminalId(0), 0..0)
    }

    pub fn tokenless(terminal: TerminalId, span: Range<usize>) -> Self {
        Self {
            terminal,
            token: None,
            span,
        }
    }

    /// Overwrites one that has no token. An assignment would have a path that drops the old token,
    /// across which the new one would be spilled.
    #[inline]
    pub fn fill(&mut self, new: Self) {
        debug_assert!(self.token.is_none());
        mem::forget(mem::replace(self, new));
    }
}

/// The checked tokens that the typed parser reads.
pub struct Queue<Token> {
    /// Those before `next` are empty.
    pub slots: Vec<Checked<Token>>,
    pub next: usize,
    /// The terminal of the slot that was last read.
    terminal: TerminalId,
}

impl<Token> Queue<Token> {
    pub fn new() -> Self {
        Self {
            slots: Vec::new(),
            next: 0,
            terminal: TerminalId(0),
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.next >= self.slots.len()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.slots.clear();
        self.next = 0;
    }

    pub fn replace(&mut self, slots: Vec<Checked<Token>>) {
        (self.slots, self.next) = (slots, 0);
    }
}

impl<G: Grammar> Input<G> for Queue<G::Token> {
    type Error = ();

    const IS_CHECKED: bool = true;
    const SUSPENDS: bool = true;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, ()>> {
        let slot = self.slots.get_mut(self.next)?;
        (self.next, self.terminal, *span) = (self.next + 1, slot.terminal, slot.span.clone());
        let token = slot.token.take();
        let has_given_way = |written| G::is_soft(written) && written != self.terminal.0;
        match token
            .as_ref()
            .map(G::terminal_of)
            .is_some_and(has_given_way)
        {
            true => token.map(G::soften).map(Ok),
            false => token.map(Ok),
        }
    }

    #[inline]
    fn checked_terminal(&self) -> u16 {
        self.terminal.0
    }

    #[inline]
    fn is_ready(&mut self, _: &mut G::Context) -> bool {
        !self.is_empty()
    }
}

//! A token that a shadow has taken, on its way to the typed parser.

use core::mem;
use core::ops::Range;

use crate::tables::TerminalId;
use crate::typed::grammar::Grammar;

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

    pub fn tokenless(terminal: TerminalId, span: Range<usize>) -> Self {
        Self {
            terminal,
            token: None,
            span,
        }
    }

    /// Moves it out, and leaves it without a token.
    #[inline]
    pub fn take(&mut self) -> Self {
        Self {
            token: self.token.take(),
            span: self.span.clone(),
            ..*self
        }
    }

    /// Overwrites one that has no token. An assignment would have a path that drops the old token,
    /// across which the new one would be spilled.
    #[inline]
    pub fn fill(&mut self, new: Self) {
        debug_assert!(self.token.is_none());
        mem::forget(mem::replace(self, new));
    }

    /// The token for the typed parser, whose `span` it sets.
    #[inline]
    pub fn into_token<G: Grammar<Token = Token>>(self, span: &mut Range<usize>) -> Option<Token> {
        *span = self.span;
        match self.token.as_ref().map(G::terminal_of) {
            Some(written) if G::is_soft(written) && written != self.terminal.0 => {
                self.token.map(G::soften)
            }
            _ => self.token,
        }
    }
}

//! Tokens that a shadow has taken, on their way to the typed parser.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::input::Input;

use crate::typed::grammar::Grammar;

pub struct Checked<Token, P = usize> {
    /// What the shadow took the token for. That is not the terminal of its pattern if it is a soft
    /// keyword that gave way, or if it was inserted and matches an earlier pattern.
    pub terminal: TerminalId,
    /// There is none for the end of the input, for `error`, and for what makes the parser halt.
    pub token: Option<Token>,
    pub span: Range<P>,
}

impl<Token> Checked<Token> {
    /// A slot for `fill`.
    pub fn empty() -> Self {
        Self::tokenless(TerminalId(0), 0..0)
    }
}

impl<Token, P> Checked<Token, P> {
    #[inline]
    pub fn token(terminal: TerminalId, token: Token, span: Range<P>) -> Self {
        let token = Some(token);
        Self {
            terminal,
            token,
            span,
        }
    }

    pub fn tokenless(terminal: TerminalId, span: Range<P>) -> Self {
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
pub struct Queue<Token, P = usize> {
    /// Those before `next` are empty.
    pub slots: Vec<Checked<Token, P>>,
    pub next: usize,
    /// The terminal of the slot that was last read.
    pub terminal: TerminalId,
}

impl<Token, P: Copy> Queue<Token, P> {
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

    pub fn replace(&mut self, slots: Vec<Checked<Token, P>>) {
        (self.slots, self.next) = (slots, 0);
    }

    /// The token of the next slot, whose span it gives to `spanned`.
    #[inline]
    pub fn take<G: Grammar<Token = Token>>(
        &mut self,
        spanned: impl FnOnce(Range<P>),
    ) -> Option<Token> {
        let slot = self.slots.get_mut(self.next)?;
        (self.next, self.terminal) = (self.next + 1, slot.terminal);
        spanned(slot.span.clone());
        as_taken::<G>(slot.token.take(), self.terminal)
    }
}

/// The token as the typed parser needs it, where a shadow took it for `terminal`. It stays in its
/// `Option`, which measures faster than to unwrap it and wrap it again.
#[inline]
pub fn as_taken<G: Grammar>(token: Option<G::Token>, terminal: TerminalId) -> Option<G::Token> {
    let has_given_way = |written| G::is_soft(written) && written != terminal.0;
    match (token.as_ref().map(G::terminal_of)).is_some_and(has_given_way) {
        true => token.map(G::soften),
        false => token,
    }
}

impl<G: Grammar> Input<G> for Queue<G::Token, G::Location> {
    type Error = ();

    const IS_CHECKED: bool = true;
    const SUSPENDS: bool = true;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, ()>> {
        self.take::<G>(|its_span| *span = its_span).map(Ok)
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

//! Tokens that a shadow has taken, on their way to the typed parser.

use alloc::collections::VecDeque;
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

pub struct Feed<Token> {
    pub queue: VecDeque<Checked<Token>>,
    /// The terminal of the token that was last given out.
    terminal: TerminalId,
}

impl<Token> Feed<Token> {
    pub fn new() -> Self {
        Self {
            queue: VecDeque::new(),
            terminal: TerminalId(0),
        }
    }

    #[inline]
    pub fn push(&mut self, terminal: TerminalId, token: Option<Token>, span: Range<usize>) {
        self.queue.push_back(Checked {
            terminal,
            token,
            span,
        });
    }
}

impl<G: Grammar> Input<G> for Feed<G::Token> {
    type Error = ();

    const IS_CHECKED: bool = true;
    const SUSPENDS: bool = true;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, ()>> {
        let checked = self.queue.pop_front()?;
        self.terminal = checked.terminal;
        let Some(mut token) = checked.token else {
            return (checked.terminal.0 != G::END).then(|| {
                *span = checked.span;
                Err(())
            });
        };
        *span = checked.span;
        let written = G::terminal_of(&token);
        if G::is_soft(written) && written != checked.terminal.0 {
            token = G::soften(token);
        }
        Some(Ok(token))
    }

    #[inline]
    fn terminal_of(&self, _: Option<&G::Token>) -> u16 {
        self.terminal.0
    }

    #[inline]
    fn has_ready(&mut self, count: usize, _: &mut G::Context) -> bool {
        self.queue.len() >= count
    }
}

//! The lexemes that a search looks at: a few before the refused one, and many after it.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::{Tables, TerminalId};

use crate::simulation::scratch::{self, Scratch};

/// Repairs are compared on at most this many tokens after the refused one.
const HORIZON: usize = 1000;

pub struct Window<'a> {
    pub tables: &'static Tables<'static>,
    /// The text that the spans refer to, if it is known.
    pub source: Option<&'a [u8]>,
    /// The index of the lexeme that was refused.
    pub refused: usize,
    /// How many lexemes there are, if the lexer must not be asked for more.
    pub known: Option<usize>,
    /// How many items of the input come before that lexeme, which sets the budgets.
    pub progress: usize,
    pub peek: &'a mut dyn FnMut(usize) -> (TerminalId, Range<usize>),
}

impl Window<'_> {
    pub fn terminal(&mut self, index: usize) -> TerminalId {
        (self.peek)(index).0
    }

    /// The index of the first lexeme that is not looked at.
    pub fn horizon(&self) -> usize {
        self.known.unwrap_or(self.refused + HORIZON)
    }

    /// Whether a later error can be seen, and its repair may change earlier tokens.
    pub fn can_go_back(&self) -> bool {
        self.source.is_some() && self.known.is_none()
    }

    pub fn is_last(&self, index: usize) -> bool {
        index + 1 >= self.horizon()
    }

    /// Whether a parse that gets to `index` has done all that can be asked of a repair: it is at
    /// the horizon, or at a lexeme that no rule takes.
    pub fn is_clear_at(&mut self, index: usize) -> bool {
        index >= self.horizon() || self.terminal(index) == self.tables.unknown()
    }

    /// The stacks that the lexeme at `index` leads to.
    pub fn keep<'s>(&mut self, stacks: Vec<Scratch<'s>>, index: usize) -> Vec<Scratch<'s>> {
        let (tables, token) = (self.tables, self.terminal(index));
        let settled = (tables.softened(token)).and_then(|_| scratch::fit(tables, &stacks, token));
        scratch::advance(stacks, settled.unwrap_or(token))
    }
}

//! What can come after the tokens so far.

#![allow(missing_docs)]

use alloc::vec::Vec;

use super::expectation::Expectation;
use super::scratch::{self, Scratch};
use super::shadow::Shadow;
use crate::tables::{Tables, TerminalId};

/// A parser's state, as a guided lexer sees it. A soft keyword is accepted wherever what it counts
/// as is.
pub trait Prospect {
    fn accepts(&self, terminal: TerminalId) -> bool;

    /// All that it accepts, in order.
    fn expected(&self) -> Vec<TerminalId>;
}

impl<Tag: Copy + Default> Prospect for Shadow<'_, Tag> {
    fn accepts(&self, terminal: TerminalId) -> bool {
        let softened = || self.steps().tables.softened(terminal);
        self.takes(terminal) || softened().is_some_and(|other| self.takes(other))
    }

    fn expected(&self) -> Vec<TerminalId> {
        self.expectation().terminals
    }
}

/// The stacks that a parser may have, of which there are several only while a decision is open.
pub struct Stacks<'a> {
    pub tables: &'a Tables<'a>,
    pub stacks: Vec<Scratch<'a>>,
}

impl Prospect for Stacks<'_> {
    fn accepts(&self, terminal: TerminalId) -> bool {
        scratch::fit(self.tables, &self.stacks, terminal).is_some()
    }

    fn expected(&self) -> Vec<TerminalId> {
        Expectation::explore(self.tables, self.stacks.clone()).terminals
    }
}

//! What can come after the tokens so far.

#![allow(missing_docs)]

use alloc::vec::Vec;

use cps_lr_base::tables::{Tables, TerminalId};
use cps_lr_base::typed::input::Prospect;
use cps_lr_base::typed::language::Terminal;

use super::expectation::Expectation;
use super::scratch::{self, Scratch};
use super::shadow::Shadow;

/// All the terminals that `prospect` accepts.
pub fn expected_in<T: Terminal>(prospect: &dyn Prospect) -> alloc::vec::IntoIter<T> {
    let mut expected = Vec::new();
    prospect.list_expected(&mut |terminal| expected.push(T::ALL[terminal.index()]));
    expected.into_iter()
}

impl<Tag: Copy + Default> Prospect for Shadow<'_, Tag> {
    fn accepts(&self, terminal: TerminalId) -> bool {
        let softened = || self.steps().tables.softened(terminal);
        self.takes(terminal) || softened().is_some_and(|other| self.takes(other))
    }

    fn list_expected(&self, add: &mut dyn FnMut(TerminalId)) {
        self.expectation().terminals.into_iter().for_each(add);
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

    fn list_expected(&self, add: &mut dyn FnMut(TerminalId)) {
        let expectation = Expectation::explore(self.tables, self.stacks.clone());
        expectation.terminals.into_iter().for_each(add);
    }
}

//! A plain LR parser without values. It runs ahead of the typed one, which then sees only tokens
//! that it can take.

#![allow(missing_docs)]

use alloc::vec;
use alloc::vec::Vec;

use super::expectation::Expectation;
use super::scratch::{self, Scratch};
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};
use crate::typed::values::present;

pub struct Shadow<'a> {
    tables: &'a Tables<'a>,
    /// The top one has to look at a token, as a suspended typed parser's state does.
    states: Vec<StateId>,
    /// Tokens that are taken, but wait for later ones to decide a move.
    undecided: Vec<TerminalId>,
}

impl<'a> Shadow<'a> {
    pub fn new(tables: &'a Tables<'a>, entry: usize) -> Self {
        let mut shadow = Self {
            tables,
            states: vec![tables.start(entry)],
            undecided: Vec::new(),
        };
        shadow.run();
        shadow
    }

    /// Whether the input can go on with `terminal`.
    pub fn takes(&self, terminal: TerminalId) -> bool {
        let stack = Scratch::on_states(self.tables, &self.states);
        if self.undecided.is_empty() {
            return stack.takes(&[terminal]);
        }
        stack.takes(&[&self.undecided[..], &[terminal]].concat())
    }

    /// What `terminal` counts as here, which differs only for a soft keyword.
    pub fn settle(&self, terminal: TerminalId) -> TerminalId {
        scratch::settle(self.tables, terminal, |terminal| self.takes(terminal))
    }

    /// Goes on with a terminal that it `takes`.
    pub fn advance(&mut self, terminal: TerminalId) {
        self.undecided.push(terminal);
        self.run();
    }

    pub(crate) fn expectation(&self) -> Expectation<'a> {
        let stacks = Scratch::on_states(self.tables, &self.states).after(&self.undecided);
        Expectation::explore(self.tables, stacks)
    }

    pub fn expected(&self) -> Vec<TerminalId> {
        self.expectation().terminals
    }

    fn run(&mut self) {
        while let Some(action) = self.next_action() {
            match action {
                Action::Shift(state) => {
                    self.states.push(state);
                    self.undecided.remove(0);
                }
                Action::Reduce(production) => self.reduce(production),
                Action::Accept | Action::Error | Action::Decide(_) => break,
            }
        }
    }

    fn next_action(&self) -> Option<Action> {
        let state = *self.states.last()?;
        let Some((&terminal, later)) = self.undecided.split_first() else {
            return self.tables.sole_reduction(state).map(Action::Reduce);
        };
        match self.tables.action(state, terminal) {
            Action::Decide(decision) => {
                let mut moves = self.tables.moves(decision, later);
                moves.next().filter(|_| moves.next().is_none())
            }
            action => Some(action),
        }
    }

    fn reduce(&mut self, production: ProductionId) {
        self.states
            .truncate(self.states.len() - self.tables.length(production));
        let origin = *present(self.states.last());
        self.states.push(present(
            self.tables.goto(origin, self.tables.lhs(production)),
        ));
    }
}

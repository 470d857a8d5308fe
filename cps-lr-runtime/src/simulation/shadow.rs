//! A plain LR parser without values. It runs ahead of the typed one, which then sees only tokens
//! that it can take.

#![allow(missing_docs)]

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::expectation::Expectation;
use super::gaps::Gaps;
use super::scratch::{self, Scratch};
use super::shortcuts::Shortcuts;
use crate::present::present;
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};

pub struct Shadow<'a> {
    tables: &'a Tables<'a>,
    /// The top one has to look at a token, as a suspended typed parser's state does.
    states: Vec<StateId>,
    /// Tokens that are taken, but wait for later ones to decide a move.
    undecided: Vec<TerminalId>,
    shortcuts: Shortcuts,
    /// This many of the lowest states are known not to shift `error`.
    searched: usize,
    gaps: Option<Gaps>,
}

impl<'a> Shadow<'a> {
    pub fn new(tables: &'a Tables<'a>, entry: usize) -> Self {
        let mut shadow = Self {
            tables,
            states: vec![tables.start(entry)],
            undecided: Vec::new(),
            shortcuts: Shortcuts::default(),
            searched: 0,
            gaps: None,
        };
        shadow.run();
        shadow
    }

    /// Whether the input can go on with `terminal`.
    pub fn takes(&self, terminal: TerminalId) -> bool {
        let stack = self.lowest(self.states.len());
        if self.undecided.is_empty() {
            let shifts = matches!(self.tables.action(stack.top(), terminal), Action::Shift(_));
            return shifts || stack.takes(&[terminal]);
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
        Expectation::explore(self.tables, self.stacks())
    }

    /// Stacks on which to try what comes after the tokens so far.
    pub(crate) fn stacks(&self) -> Vec<Scratch<'_>> {
        self.lowest(self.states.len()).after(&self.undecided)
    }

    /// The stack of the lowest `height` states.
    pub(crate) fn lowest(&self, height: usize) -> Scratch<'_> {
        Scratch::on_states(self.tables, &self.states[..height], &self.shortcuts)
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
                    if let Some(gaps) = &mut self.gaps {
                        gaps.shift(self.states.len());
                    }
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
        self.truncate(self.states.len() - self.tables.length(production));
        let origin = *present(self.states.last());
        let target = self.tables.goto(origin, self.tables.lhs(production));
        self.states.push(present(target));
        if let Some(gaps) = &mut self.gaps {
            gaps.reduce(self.states.len());
        }
    }

    fn truncate(&mut self, height: usize) {
        self.states.truncate(height);
        self.shortcuts.truncate(height);
        self.searched = self.searched.min(height);
    }
}

/// What the `error` symbol needs.
impl Shadow<'_> {
    /// Keeps track of where states begin from now on, if the grammar uses `error`.
    pub(crate) fn track_gaps(&mut self) {
        let mut states = (0..self.tables.state_count()).map(|index| StateId(index as u16));
        let is_needed = states.any(|state| self.shifts_error(state));
        self.gaps = is_needed.then(Gaps::default);
    }

    /// Notes the space between the last token and the one that it is about to `advance` by.
    pub(crate) fn note_gap(&mut self, gap: Range<usize>) {
        if let Some(gaps) = &mut self.gaps {
            gaps.take_token(gap);
        }
    }

    /// Whether `error` can come next. The typed parser has room for only one that is not shifted.
    pub(crate) fn takes_error(&self) -> bool {
        let error = self.tables.error();
        !self.undecided.contains(&error) && self.takes(error)
    }

    /// The greatest height at which the top state shifts `error`.
    pub(crate) fn error_height(&mut self) -> Option<usize> {
        let mut unsearched = self.searched..self.states.len();
        let found = unsearched.rfind(|&index| self.shifts_error(self.states[index]));
        if found.is_none() {
            self.searched = self.states.len();
        }
        found.map(|index| index + 1)
    }

    /// Drops the undecided tokens and all states but the lowest `height`, which it shows to
    /// `popped` from the top down. Returns the new top, and the gap before the first token lost.
    pub(crate) fn pop_to(
        &mut self,
        height: usize,
        popped: impl FnMut(StateId),
    ) -> (StateId, Option<Range<usize>>) {
        self.states[height..].iter().rev().copied().for_each(popped);
        self.truncate(height);
        self.undecided.clear();
        let gap = self.gaps.as_mut().and_then(|gaps| gaps.pop_to(height));
        (self.states[height - 1], gap)
    }

    fn shifts_error(&self, state: StateId) -> bool {
        let action = self.tables.action(state, self.tables.error());
        matches!(action, Action::Shift(_))
    }
}

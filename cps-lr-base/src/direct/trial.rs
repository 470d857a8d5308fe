//! Tries a terminal on an LR stack, which it leaves as it is.
//!
//! The usual runtime's `Scratch` does the same on the heap, for any depth and any lookahead.

use super::grammar::{Array, Bounded};
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};

/// An LR stack, of which only the origins that the parser pushes are known.
#[derive(Clone, Copy)]
pub struct Stack<'a> {
    pub top: StateId,
    pub origins: &'a [StateId],
}

impl Stack<'_> {
    /// Whether the input can go on with `terminal`.
    pub fn takes<T: Bounded>(self, terminal: TerminalId) -> bool {
        let mut room = T::States::ZEROED;
        Trial::new(T::TABLES, self, room.as_mut()).takes(terminal)
    }
}

pub struct Trial<'a> {
    tables: &'a Tables<'a>,
    top: StateId,
    /// The first `count` are the states under `top` that the trial has pushed or uncovered.
    above: &'a mut [StateId],
    count: usize,
    origins: &'a [StateId],
}

impl<'a> Trial<'a> {
    /// `room` is a `Bounded::States`.
    pub fn new(tables: &'a Tables<'a>, stack: Stack<'a>, room: &'a mut [StateId]) -> Self {
        Self {
            tables,
            top: stack.top,
            above: room,
            count: 0,
            origins: stack.origins,
        }
    }

    pub fn top(&self) -> StateId {
        self.top
    }

    /// Only a fault of the generator gives `None`.
    pub fn reduce(&mut self, production: ProductionId) -> Option<()> {
        for _ in 0..self.tables.length(production) {
            self.top = self.pop()?;
        }
        *self.above.get_mut(self.count)? = self.top;
        self.count = self.count.wrapping_add(1);
        self.top = self.tables.goto(self.top, self.tables.lhs(production))?;
        Some(())
    }

    fn pop(&mut self) -> Option<StateId> {
        if let Some(count) = self.count.checked_sub(1) {
            self.count = count;
            return self.above.get(count).copied();
        }
        let any = self.tables.any_predecessor(self.top);
        any.or_else(|| self.origins.split_off_last().copied())
    }

    fn takes(mut self, terminal: TerminalId) -> bool {
        loop {
            match self.tables.action(self.top, terminal) {
                Action::Reduce(production) if self.reduce(production).is_some() => {}
                action => return matches!(action, Action::Shift(_) | Action::Accept),
            }
        }
    }
}

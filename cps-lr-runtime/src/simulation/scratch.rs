//! A state stack for trying tokens out, which leaves the real one beneath it alone.

use alloc::vec::Vec;

use crate::tables::{Action, Origin, ProductionId, StateId, Tables, TerminalId};
use crate::typed::values::present;

#[derive(Clone)]
pub struct Scratch<'a> {
    tables: &'a Tables<'a>,
    top: StateId,
    /// The states under `top` that the trial itself has pushed or uncovered.
    above: Vec<StateId>,
    below: Below<'a>,
}

#[derive(Clone, Copy)]
enum Below<'a> {
    States(&'a [StateId]),
    /// The origins that a typed parser keeps, in two parts. Any predecessor does for the others.
    Origins {
        older: &'a [Origin],
        recent: &'a [Origin],
    },
}

impl<'a> Scratch<'a> {
    pub fn on_states(tables: &'a Tables<'a>, states: &'a [StateId]) -> Self {
        let (&top, below) = present(states.split_last());
        Self {
            tables,
            top,
            above: Vec::new(),
            below: Below::States(below),
        }
    }

    pub fn on_origins(
        tables: &'a Tables<'a>,
        top: StateId,
        older: &'a [Origin],
        recent: &'a [Origin],
    ) -> Self {
        Self {
            tables,
            top,
            above: Vec::new(),
            below: Below::Origins { older, recent },
        }
    }

    pub fn top(&self) -> StateId {
        self.top
    }

    fn push(&mut self, state: StateId) {
        self.above.push(self.top);
        self.top = state;
    }

    fn pop(&mut self) {
        let tables = self.tables;
        self.top = self.above.pop().unwrap_or_else(|| match &mut self.below {
            Below::States(states) => *present(states.split_off_last()),
            Below::Origins { older, recent } => {
                tables.any_predecessor(self.top).unwrap_or_else(|| {
                    tables.origin_state(*present(
                        recent.split_off_last().or_else(|| older.split_off_last()),
                    ))
                })
            }
        });
    }

    pub fn reduce(&mut self, production: ProductionId) {
        for _ in 0..self.tables.length(production) {
            self.pop();
        }
        self.push(present(
            self.tables.goto(self.top, self.tables.lhs(production)),
        ));
    }

    /// Makes every sequence of moves that ends by taking `terminal`, and shows `taken` each result.
    fn offer(self, terminal: TerminalId, mut taken: impl FnMut(Self)) {
        let tables = self.tables;
        let mut branches = Vec::new();
        let mut next = Some((tables.action(self.top, terminal), self));
        while let Some((action, mut stack)) = next.take().or_else(|| branches.pop()) {
            match action {
                Action::Shift(state) => {
                    stack.push(state);
                    taken(stack);
                }
                Action::Accept => taken(stack),
                Action::Reduce(production) => {
                    stack.reduce(production);
                    next = Some((tables.action(stack.top, terminal), stack));
                }
                Action::Decide(decision) => {
                    branches.extend(
                        tables
                            .moves(decision, &[])
                            .map(|action| (action, stack.clone())),
                    );
                }
                Action::Error => {}
            }
        }
    }

    /// Whether the input can go on with `terminals`.
    pub fn takes(self, terminals: &[TerminalId]) -> bool {
        if let [terminal] = *terminals {
            let mut is_taken = false;
            self.offer(terminal, |_| is_taken = true);
            return is_taken;
        }
        !self.after(terminals).is_empty()
    }

    /// The stacks that `terminals` can lead to. There are several only while a decision is open.
    pub fn after(self, terminals: &[TerminalId]) -> Vec<Self> {
        terminals.iter().copied().fold(alloc::vec![self], advance)
    }
}

/// The stacks that taking `terminal` can lead to.
pub fn advance(stacks: Vec<Scratch<'_>>, terminal: TerminalId) -> Vec<Scratch<'_>> {
    let mut advanced = Vec::new();
    for stack in stacks {
        stack.offer(terminal, |stack| advanced.push(stack));
    }
    advanced
}

/// What a token counts as: a soft keyword gives way only where that helps.
pub fn settle(
    tables: &Tables<'_>,
    terminal: TerminalId,
    takes: impl Fn(TerminalId) -> bool,
) -> TerminalId {
    match tables.softened(terminal) {
        Some(other) if !takes(terminal) && takes(other) => other,
        _ => terminal,
    }
}

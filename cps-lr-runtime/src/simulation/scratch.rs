//! A state stack for trying tokens out, which leaves the real one beneath it alone.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use cps_lr_base::tables::{Action, NonterminalId, ProductionId, StateId, Tables, TerminalId};

use super::shortcuts::{Place, STRIDE, Shortcuts, Unwinding};
use crate::present::present;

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
    States(&'a [StateId], &'a Shortcuts),
    /// The origins that a typed parser pushes, in two parts. Any predecessor does for the others.
    Origins {
        older: &'a [StateId],
        recent: &'a [StateId],
    },
}

impl<'a> Scratch<'a> {
    pub(super) fn on_states(
        tables: &'a Tables<'a>,
        states: &'a [StateId],
        shortcuts: &'a Shortcuts,
    ) -> Self {
        let (&top, below) = present(states.split_last());
        Self {
            tables,
            top,
            above: Vec::new(),
            below: Below::States(below, shortcuts),
        }
    }

    pub fn on_origins(
        tables: &'a Tables<'a>,
        top: StateId,
        older: &'a [StateId],
        recent: &'a [StateId],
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

    /// How much lies under the top. On a shadow, that is the number of states.
    pub fn height(&self) -> usize {
        self.above.len()
            + match self.below {
                Below::States(states, _) => states.len(),
                Below::Origins { older, recent } => older.len() + recent.len(),
            }
    }

    /// How many of the real states under the top are still there.
    pub fn untouched_height(&self) -> usize {
        self.height() - self.above.len()
    }

    fn push(&mut self, state: StateId) {
        self.above.push(self.top);
        self.top = state;
    }

    pub fn pop(&mut self) {
        let tables = self.tables;
        self.top = self.above.pop().unwrap_or_else(|| match &mut self.below {
            Below::States(states, _) => *present(states.split_off_last()),
            Below::Origins { older, recent } => {
                tables.any_predecessor(self.top).unwrap_or_else(|| {
                    *present(recent.split_off_last().or_else(|| older.split_off_last()))
                })
            }
        });
    }

    pub fn reduce(&mut self, production: ProductionId) {
        self.replace(self.tables.length(production), self.tables.lhs(production));
    }

    /// Puts `rule` in the place of the topmost `length` symbols.
    #[inline(never)]
    pub fn replace(&mut self, length: usize, rule: NonterminalId) {
        // Leaving the origin among the real states spares most trials an allocation.
        if let Below::States(states, _) = &mut self.below
            && let Some(deeper) = length.checked_sub(self.above.len() + 1)
        {
            *states = &states[..states.len() - deeper];
            self.above.clear();
            self.top = present(self.tables.goto(*present(states.last()), rule));
            return;
        }
        for _ in 0..length {
            self.pop();
        }
        self.push(present(self.tables.goto(self.top, rule)));
    }

    /// Reduces for as long as `reduction` names a production for the top state.
    pub fn unwind(&mut self, mut reduction: impl FnMut(StateId) -> Option<ProductionId>) {
        let mut run: Option<Unwinding<'_>> = None;
        while let Some(production) = reduction(self.top) {
            if let Some(run) = &mut run {
                run.note((self.top, production));
            }
            let before = self.below;
            self.reduce(production);
            if let (Below::States(before, _), Below::States(states, shortcuts)) =
                (before, &mut self.below)
                && states.len() / STRIDE < before.len() / STRIDE
            {
                let (height, top) = (states.len(), self.top);
                let here = Place { height, top };
                let run = run.get_or_insert_with(|| Unwinding::new(shortcuts, here));
                let there = run.jump(here, &mut reduction);
                (*states, self.top) = (&states[..there.height], there.top);
            }
        }
        if let Some(run) = run {
            run.remember();
        }
    }

    /// Makes every sequence of reductions after which `terminal` is taken, and shows `taken` each
    /// result with the state that it would shift to. Accepting has none.
    fn offer(self, terminal: TerminalId, taken: &mut dyn FnMut(Self, Option<StateId>)) {
        let tables = self.tables;
        let mut branches = Vec::new();
        let mut next = Some((tables.action(self.top, terminal), self));
        while let Some((action, mut stack)) = next.take().or_else(|| branches.pop()) {
            match action {
                Action::Shift(state) => taken(stack, Some(state)),
                Action::Accept => taken(stack, None),
                Action::Reduce(production) => {
                    stack.reduce(production);
                    stack.unwind(|state| tables.action(state, terminal).reduction());
                    next = Some((tables.action(stack.top, terminal), stack));
                }
                Action::Decide(decision) => {
                    let moves = tables.moves(decision, &[]);
                    branches.extend(moves.map(|action| (action, stack.clone())));
                }
                Action::Error => {}
            }
        }
    }

    /// Whether the input can go on with `terminals`.
    pub fn takes(self, terminals: &[TerminalId]) -> bool {
        if let [terminal] = *terminals {
            let mut is_taken = false;
            self.offer(terminal, &mut |_, _| is_taken = true);
            return is_taken;
        }
        !self.after(terminals).is_empty()
    }

    /// The stacks that `terminals` can lead to. There are several only while a decision is open.
    pub fn after(self, terminals: &[TerminalId]) -> Vec<Self> {
        terminals.iter().copied().fold(alloc::vec![self], advance)
    }
}

/// It tells apart stacks on the same real one.
impl Hash for Scratch<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.height(), self.top).hash(hasher);
        self.above.iter().for_each(|state| state.hash(hasher));
    }
}

/// The stacks that taking `terminal` can lead to.
#[inline(never)]
pub fn advance(stacks: Vec<Scratch<'_>>, terminal: TerminalId) -> Vec<Scratch<'_>> {
    let mut advanced = Vec::new();
    for stack in stacks {
        stack.offer(terminal, &mut |mut stack, target| {
            if let Some(target) = target {
                stack.push(target);
            }
            advanced.reserve_exact(1);
            advanced.push(stack);
        });
    }
    advanced
}

/// What the token counts as, if one of `stacks` takes the token at all.
pub fn fit(tables: &Tables<'_>, stacks: &[Scratch<'_>], token: TerminalId) -> Option<TerminalId> {
    let takes = |terminal| stacks.iter().any(|stack| stack.clone().takes(&[terminal]));
    Some(tables.settle(token, takes)).filter(|&terminal| takes(terminal))
}

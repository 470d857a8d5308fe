//! Gathers the conflicts that one change to the grammar would remove together.

use std::collections::HashMap;

use super::{Explainer, Explanation, Finding};
use crate::automaton::operators::Operators;
use crate::automaton::word::Cost;
use crate::automaton::{Choice, Conflict, StateId, digraph};
use crate::cfg::{AlternativeId, Symbol, TerminalId};
use crate::sorting::Sorting;

/// Conflicts over the same reductions, or over the same shift, and so on from those.
#[derive(Clone, Debug)]
pub struct Cause<'a> {
    /// By the order of their reductions, and then by how soon an input meets them.
    pub conflicts: Vec<&'a Conflict>,
    /// They ask whether an operand belongs to the operator before it or to the one after it.
    pub is_about_operators: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Link {
    Reduces(Vec<AlternativeId>),
    ShiftsOr(Vec<AlternativeId>),
    ShiftsFor(Vec<AlternativeId>),
}

/// How many of a cause's conflicts are tried for the one with the best examples.
const MAX_CANDIDATES: usize = 3;

impl Explainer<'_> {
    /// In the order of the first alternative that each reduces.
    pub fn causes<'c>(&self, conflicts: &'c [Conflict]) -> Vec<Cause<'c>> {
        let mut sorted = Vec::from_iter(conflicts);
        sorted.order_by_key(|it| (self.reduced(it), self.remoteness(it)));
        let mut operators = Operators::new(&self.items, self.walk.automaton);
        let about_operators = Vec::from_iter(sorted.iter().map(|it| operators.compete_in(it)));
        // A state may have a conflict on each of hundreds of terminals, but is searched once.
        let mut shifts = HashMap::new();
        let (mut edges, mut firsts) = (vec![Vec::new(); sorted.len()], HashMap::new());
        for (index, conflict) in sorted.iter().enumerate() {
            let of_state = shifts
                .entry(conflict.state)
                .or_insert_with(|| self.shifts(conflict.state));
            let shifted = of_state.remove(&conflict.terminal).unwrap_or_default();
            for link in self.links(conflict, shifted) {
                let first = *firsts
                    .entry((about_operators[index], link))
                    .or_insert(index);
                edges[index].push(first);
                edges[first].push(index);
            }
        }
        let mut groups = digraph::components(&edges);
        groups.iter_mut().for_each(|group| group.order());
        groups.order();
        let cause = |group: Vec<usize>| Cause {
            conflicts: group.iter().map(|&index| sorted[index]).collect(),
            is_about_operators: about_operators[group[0]],
        };
        groups.into_iter().map(cause).collect()
    }

    /// Explains the first of `conflicts` on which the grammar itself is at fault and that an input
    /// reaches, or else the first.
    pub fn explain_best<'c>(
        &self,
        conflicts: impl Iterator<Item = &'c Conflict>,
    ) -> Option<(&'c Conflict, Explanation)> {
        let mut first = None;
        for conflict in conflicts.take(MAX_CANDIDATES) {
            let explanation = self.explain(conflict);
            let is_real = matches!(
                explanation.finding,
                Finding::Ambiguous | Finding::SharedPrefix
            );
            if is_real && explanation.examples.iter().all(|it| it.input.is_some()) {
                return Some((conflict, explanation));
            }
            first.get_or_insert((conflict, explanation));
        }
        first
    }

    fn remoteness(&self, conflict: &Conflict) -> Option<Cost> {
        let production = &self.items.cfg.productions[conflict.reductions().next()?];
        let group = (production.rhs.len(), Some(production.lhs));
        Some(self.contexts.cost(conflict.state, group))
    }

    fn reduced(&self, conflict: &Conflict) -> Vec<AlternativeId> {
        let productions = &self.items.cfg.productions;
        conflict
            .reductions()
            .map(|id| productions[id].alternative)
            .collect()
    }

    /// The alternatives that a shift goes on with.
    pub fn shifted(&self, conflict: &Conflict) -> Vec<AlternativeId> {
        if conflict.choices[0] != Choice::Shift {
            return Vec::new();
        }
        self.shifts(conflict.state)
            .remove(&conflict.terminal)
            .unwrap_or_default()
    }

    /// Those of each terminal, sorted.
    fn shifts(&self, state: StateId) -> HashMap<TerminalId, Vec<AlternativeId>> {
        let items = &self.items;
        let mut shifts: HashMap<_, Vec<_>> = HashMap::new();
        for item in self.walk.closure(items, state) {
            if let (Some(Symbol::Terminal(next)), Some(id)) =
                (items.next[item], items.production(item))
            {
                shifts
                    .entry(next)
                    .or_default()
                    .push(items.cfg.productions[id].alternative);
            }
        }
        for alternatives in shifts.values_mut() {
            alternatives.order();
            alternatives.dedup();
        }
        shifts
    }

    fn links(&self, conflict: &Conflict, shifted: Vec<AlternativeId>) -> Vec<Link> {
        let reduced = self.reduced(conflict);
        match (conflict.choices[0], reduced.len()) {
            (Choice::Shift, 1) => vec![Link::ShiftsOr(reduced), Link::ShiftsFor(shifted)],
            (_, 1) => vec![Link::ShiftsOr(reduced)],
            _ => vec![Link::Reduces(reduced)],
        }
    }
}

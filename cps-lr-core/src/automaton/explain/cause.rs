//! Gathers the conflicts that one change to the grammar would remove together.

use std::collections::BTreeMap;

use super::{Explainer, Explanation, Finding};
use crate::automaton::word::Cost;
use crate::automaton::{Choice, Conflict, Item, digraph};
use crate::cfg::{AlternativeId, NonterminalKind, Symbol};

/// Conflicts over the same reductions, or over the same shift, and so on from those.
#[derive(Clone, Debug)]
pub struct Cause<'a> {
    /// By the order of their reductions, and then by how soon an input meets them.
    pub conflicts: Vec<&'a Conflict>,
    /// They ask whether an operand belongs to the operator before it or to the one after it.
    pub is_about_operators: bool,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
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
        sorted.sort_by_cached_key(|it| (self.reduced(it), self.remoteness(it)));
        let about_operators = Vec::from_iter(sorted.iter().map(|it| self.is_about_operators(it)));
        let (mut edges, mut firsts) = (vec![Vec::new(); sorted.len()], BTreeMap::new());
        for (index, conflict) in sorted.iter().enumerate() {
            for link in self.links(conflict) {
                let first = *firsts
                    .entry((about_operators[index], link))
                    .or_insert(index);
                edges[index].push(first);
                edges[first].push(index);
            }
        }
        let mut groups = digraph::components(&edges);
        groups.iter_mut().for_each(|group| group.sort_unstable());
        groups.sort();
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
        let behind = self.walk.items_behind(&self.items, conflict, Choice::Shift);
        let productions = behind
            .iter()
            .filter_map(|&item| self.items.production(item));
        let alternatives = productions.map(|id| self.items.cfg.productions[id].alternative);
        let mut alternatives = Vec::from_iter(alternatives);
        alternatives.sort_unstable();
        alternatives.dedup();
        alternatives
    }

    fn links(&self, conflict: &Conflict) -> Vec<Link> {
        let reduced = self.reduced(conflict);
        match (conflict.choices[0], reduced.len()) {
            (Choice::Shift, 1) => {
                vec![
                    Link::ShiftsOr(reduced),
                    Link::ShiftsFor(self.shifted(conflict)),
                ]
            }
            (_, 1) => vec![Link::ShiftsOr(reduced)],
            _ => vec![Link::Reduces(reduced)],
        }
    }

    /// Whether something that ends in an operand is complete, and a left-recursive rule could go
    /// on from that operand.
    fn is_about_operators(&self, conflict: &Conflict) -> bool {
        let (items, cfg) = (&self.items, self.items.cfg);
        let [Choice::Shift, Choice::Reduce(reduced)] = conflict.choices[..] else {
            return false;
        };
        let [_, .., Symbol::Nonterminal(operand)] = cfg.productions[reduced].rhs[..] else {
            return false;
        };
        let goes_on = |item: &Item| {
            let mut next = cfg.no_terminals();
            items.add_first(items.at(item.production, 1), &mut next);
            next.contains(conflict.terminal)
        };
        let kernel = self.walk.automaton.states[conflict.state].kernel.iter();
        let mut left_recursive =
            kernel.filter(|item| item.dot == 1 && cfg.productions[item.production].lhs == operand);
        cfg.nonterminals[operand].kind == NonterminalKind::Named && left_recursive.any(goes_on)
    }
}

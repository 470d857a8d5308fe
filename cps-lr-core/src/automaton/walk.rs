//! A finished automaton seen backwards: from a state to its predecessors, and from a nonterminal
//! to the items that wait for it.

use std::cell::OnceCell;

use super::items::{ItemId, Items};
use super::{Automaton, Choice, Conflict, StateId};
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::IdVec;
use crate::sorting::Sorting;

pub struct Walk<'a> {
    pub automaton: &'a Automaton,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    waiting: IdVec<StateId, OnceCell<Vec<(NonterminalId, ItemId)>>>,
}

impl<'a> Walk<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut predecessors = automaton.states.map(|_| Vec::new());
        for (id, state) in automaton.states.with_ids() {
            state.for_each_successor(|target| predecessors[target].push(id));
        }
        Self {
            automaton,
            predecessors,
            waiting: automaton.states.map(|_| OnceCell::new()),
        }
    }

    /// With an entry's item, which the automaton's own kernels leave out.
    pub fn kernel(&self, items: &Items, id: StateId) -> Vec<ItemId> {
        let state = &self.automaton.states[id];
        let own = state.kernel.iter();
        let mut kernel: Vec<_> = own
            .map(|item| items.at(item.production, item.dot))
            .collect();
        kernel.extend(state.accepts.map(|entry| items.starts[entry].advanced()));
        if state.symbol.is_none() {
            let entries = self.automaton.starts.with_ids();
            let started = entries.filter(|(_, start)| **start == id);
            kernel.extend(started.map(|(entry, _)| items.starts[entry]));
        }
        kernel
    }

    /// The items of the closure that stand before a nonterminal, sorted by it.
    pub fn waiting(&self, items: &Items, state: StateId) -> &[(NonterminalId, ItemId)] {
        self.waiting[state].get_or_init(|| {
            let mut waiting = Vec::new();
            for item in self.kernel(items, state) {
                if let Some(Symbol::Nonterminal(next)) = items.next[item] {
                    waiting.push((next, item));
                }
            }
            for &(goto, _) in &self.automaton.states[state].gotos {
                waiting.extend(items.corners[goto].iter().map(|&(item, next)| (next, item)));
            }
            waiting.order();
            waiting
        })
    }

    /// The items of the closure that stand before the left side of `item`.
    pub fn parents(
        &self,
        items: &Items,
        state: StateId,
        item: ItemId,
    ) -> impl Iterator<Item = ItemId> + use<'_> {
        let (waiting, lhs) = (self.waiting(items, state), items.lhs(item));
        let start = waiting.partition_point(|pair| Some(pair.0) < lhs);
        let waiting = waiting[start..].iter();
        waiting.map_while(move |&(next, parent)| (Some(next) == lhs).then_some(parent))
    }

    /// The items that call for one choice of a conflict.
    pub fn items_behind(&self, items: &Items, conflict: &Conflict, choice: Choice) -> Vec<ItemId> {
        let cfg = items.cfg;
        if let Choice::Reduce(production) = choice {
            return vec![items.at(production, cfg.productions[production].rhs.len())];
        }
        let mut closure = self.closure(items, conflict.state);
        closure.retain(|&item| items.next[item] == Some(Symbol::Terminal(conflict.terminal)));
        closure
    }

    pub fn closure(&self, items: &Items, state: StateId) -> Vec<ItemId> {
        let mut closure = self.kernel(items, state);
        for &(goto, _) in &self.automaton.states[state].gotos {
            let productions = items.cfg.nonterminals[goto].productions.iter();
            closure.extend(productions.map(|&production| items.initial[production]));
        }
        closure
    }
}

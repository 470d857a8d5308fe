//! Which states can lie under a state on the LR stack, and where a goto from them leads.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::automaton::{Automaton, StateId};
use crate::cfg::NonterminalId;
use crate::ids::{IdSet, IdVec, define_ids};

define_ids!(SetId);

pub struct Origins<'a> {
    automaton: &'a Automaton,
    predecessors: IdVec<StateId, Vec<StateId>>,
    cache: RefCell<Cache>,
}

/// A keyword's state is entered from a thousand others, and so are the states of hundreds of other
/// keywords. So equal sets of origins are stored and examined once.
#[derive(Default)]
struct Cache {
    sets: IdVec<SetId, Vec<StateId>>,
    ids: HashMap<Vec<StateId>, SetId>,
    /// The origins at depth 1, 2 and so on, as far as they were asked for.
    below: IdVec<StateId, Vec<SetId>>,
    gotos: HashMap<(SetId, NonterminalId), Option<StateId>>,
}

impl<'a> Origins<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut predecessors = automaton.states.map(|_| Vec::new());
        for (id, state) in automaton.states.with_ids() {
            state.for_each_successor(|successor| predecessors[successor].push(id));
        }
        let cache = Cache {
            below: automaton.states.map(|_| Vec::new()),
            ..Cache::default()
        };
        Self {
            automaton,
            predecessors,
            cache: cache.into(),
        }
    }

    /// The states that `state` is entered from, sorted.
    pub fn predecessors(&self, state: StateId) -> &[StateId] {
        &self.predecessors[state]
    }

    /// It is equal for two states exactly if they have the same predecessors.
    pub fn predecessor_set(&self, state: StateId) -> SetId {
        self.below(state, 1)
    }

    /// The state that `rule` leads to if it began `depth` symbols below `state`, provided that this
    /// is the same for every origin: Horspool and Whitney's direct goto.
    pub fn goto(&self, state: StateId, depth: usize, rule: NonterminalId) -> Option<StateId> {
        let states = &self.automaton.states;
        if depth == 0 {
            return states[state].goto(rule);
        }
        let set = self.below(state, depth);
        let Cache { sets, gotos, .. } = &mut *self.cache.borrow_mut();
        *gotos.entry((set, rule)).or_insert_with(|| {
            let target = states[*sets[set].first()?].goto(rule)?;
            let agrees = |&origin: &StateId| states[origin].goto(rule) == Some(target);
            sets[set].iter().all(agrees).then_some(target)
        })
    }

    fn below(&self, state: StateId, depth: usize) -> SetId {
        let Cache {
            sets, ids, below, ..
        } = &mut *self.cache.borrow_mut();
        while below[state].len() < depth {
            let set = match below[state].last() {
                None => self.predecessors[state].clone(),
                Some(&above) => self.predecessors_of_any(&sets[above]),
            };
            let id = ids
                .entry(set)
                .or_insert_with_key(|it| sets.push(it.clone()));
            below[state].push(*id);
        }
        below[state][depth - 1]
    }

    fn predecessors_of_any(&self, states: &[StateId]) -> Vec<StateId> {
        if let [only] = states {
            return self.predecessors[*only].clone();
        }
        let all = states.iter().flat_map(|&state| &self.predecessors[state]);
        let set = IdSet::of(self.predecessors.len(), all.copied());
        set.iter().collect()
    }
}

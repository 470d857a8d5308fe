//! The shortest sentence around every item group of every state, by Dijkstra's algorithm. It
//! guides the searches, and completes what they find.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use crate::automaton::items::{Group, ItemId, Items};
use crate::automaton::walk::Walk;
use crate::automaton::word::{Cost, RULE, Word, add};
use crate::automaton::{Item, StateId};
use crate::cfg::Symbol;
use crate::ids::IdVec;

/// Stands in for a group that no sentence surrounds.
const REMOTE: Cost = 1 << 50;

type Place = (StateId, Group);

struct Context {
    /// Of the stack, and of all that must come after the group's production.
    cost: Cost,
    previous: Option<Place>,
}

pub struct Contexts {
    best: IdVec<StateId, HashMap<Group, Context>>,
    queue: BinaryHeap<Reverse<(Cost, Place)>>,
}

impl Contexts {
    pub fn new(items: &Items, walk: &Walk, shortest: &Word) -> Self {
        let mut contexts = Self {
            best: walk.automaton.states.map(|_| HashMap::new()),
            queue: BinaryHeap::new(),
        };
        for &start in walk.automaton.starts.iter() {
            contexts.offer((start, (0, None)), 0, None);
        }
        while let Some(Reverse((cost, place))) = contexts.queue.pop() {
            if cost > contexts.best[place.0][&place.1].cost {
                continue;
            }
            let state = &walk.automaton.states[place.0];
            for item in members(items, walk, place) {
                let Some(next) = items.next[item] else {
                    continue;
                };
                if let Some(target) = state.successor(next) {
                    let cost = add(cost, shortest.cost(next, 0, 0));
                    contexts.offer((target, (place.1.0 + 1, place.1.1)), cost, Some(place));
                }
                if let Symbol::Nonterminal(id) = next {
                    let rest = shortest.across(items.rest(item.advanced()), 0)[0];
                    contexts.offer(
                        (place.0, (0, Some(id))),
                        add(cost + RULE, rest),
                        Some(place),
                    );
                }
            }
        }
        contexts
    }

    fn offer(&mut self, place: Place, cost: Cost, previous: Option<Place>) {
        let groups = &mut self.best[place.0];
        if cost < groups.get(&place.1).map_or(REMOTE, |known| known.cost) {
            groups.insert(place.1, Context { cost, previous });
            self.queue.push(Reverse((cost, place)));
        }
    }

    pub fn cost(&self, state: StateId, group: Group) -> Cost {
        self.best[state].get(&group).map_or(REMOTE, |it| it.cost)
    }

    /// The stack of that shortest sentence, from a start state to `state`.
    pub fn stack(&self, state: StateId, group: Group) -> Option<Vec<StateId>> {
        let (mut stack, mut place) = (vec![state], (state, group));
        while let Some(previous) = self.best[place.0].get(&place.1)?.previous {
            if place.1.0 > 0 {
                stack.push(previous.0);
            }
            place = previous;
        }
        stack.reverse();
        Some(stack)
    }
}

fn members(items: &Items, walk: &Walk, (state, group): Place) -> Vec<ItemId> {
    if let (0, Some(lhs)) = group {
        let productions = items.cfg.nonterminals[lhs].productions.iter();
        return productions.map(|&id| items.initial[id]).collect();
    }
    let (dot, Some(lhs)) = group else {
        let mut kernel = walk.kernel(items, state);
        kernel.retain(|&item| items.group(item) == group);
        return kernel;
    };
    // A kernel is sorted by group, and may have thousands.
    let kernel = &walk.automaton.states[state].kernel;
    let key = |it: &Item| (Reverse(it.dot), items.cfg.productions[it.production].lhs);
    let from = kernel.partition_point(|it| key(it) < (Reverse(dot), lhs));
    let own = kernel[from..]
        .iter()
        .take_while(|it| key(it) == (Reverse(dot), lhs));
    own.map(|it| items.at(it.production, dot)).collect()
}

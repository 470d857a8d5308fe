//! Canonical LR(1) (Knuth): a state for each core and each assignment of lookaheads to its kernel.

use std::collections::HashMap;

use super::StateId;
use super::graph::{CoreId, Graph, Vertex};
use super::interner::Interner;
use super::lalr::Lalr;
use super::limit::{Budget, TooManyStates};
use crate::cfg::TerminalSet;
use crate::ids::{Id, IdVec};

/// A state's key is its core, and then the number of each kernel item's lookahead set.
pub fn split(lalr: &Lalr, budget: &mut Budget) -> Result<Graph, TooManyStates> {
    let (mut keys, mut sets) = (Interner::new(), Sets::default());
    let nothing = sets.number(lalr.items.cfg.no_terminals());
    let (mut states, mut starts) = (IdVec::new(), IdVec::new());
    for start in lalr.graph.starts.iter() {
        starts.push(keys.intern(&[start.index(), nothing])?);
    }
    while let Some(mut slots) = keys.get(states.len()) {
        let core = CoreId::new(slots.remove(0));
        for follow in &lalr.follows[core] {
            budget.spend(SET_STEPS)?;
            let set = follow.given(|slot| &sets.list[slots[slot.index()]]);
            slots.push(sets.number(set));
        }
        let mut targets = lalr.graph.states[StateId::new(core.index())]
            .targets
            .clone();
        let mut key = Vec::new();
        for (edge, target) in targets.iter_mut().enumerate() {
            key.clear();
            key.push(target.index());
            for source in lalr.cores[core].sources(edge) {
                key.push(slots[source.index()]);
            }
            budget.spend(key.len())?;
            *target = keys.intern(&key)?;
        }
        states.push(Vertex { core, targets });
    }
    Ok(Graph { states, starts })
}

/// What it costs to make and number a set.
const SET_STEPS: usize = 4;

#[derive(Default)]
struct Sets {
    list: Vec<TerminalSet>,
    numbers: HashMap<TerminalSet, usize>,
}

impl Sets {
    fn number(&mut self, set: TerminalSet) -> usize {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.list.push(set.clone());
            self.list.len() - 1
        })
    }
}

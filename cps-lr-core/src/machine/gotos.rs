//! Where a nonterminal leads from a position whose origin is only known to be one of a set:
//! Horspool and Whitney's direct goto.

use std::collections::HashMap;

use super::Source;
use super::origins::Origins;
use super::passes::Pass;
use crate::automaton::{State, StateId};
use crate::cfg::{Cfg, NonterminalId};
use crate::ids::{IdSet, IdVec, define_ids};
use crate::sorting::Sorting;

define_ids!(OriginSetId);

pub struct Gotos<'a> {
    source: Source<'a>,
    origins: &'a Origins,
    sets: IdVec<OriginSetId, Vec<StateId>>,
    ids: HashMap<Vec<StateId>, OriginSetId>,
    predecessors: IdVec<OriginSetId, Option<OriginSetId>>,
    targets: HashMap<(OriginSetId, NonterminalId), Option<StateId>>,
}

/// What can become of some nonterminals as the first symbols of rules that began where they did.
pub struct Ascent {
    /// The states that they go through.
    pub states: Vec<StateId>,
    /// The nonterminals that end it, sorted.
    pub results: Vec<NonterminalId>,
}

impl<'a> Gotos<'a> {
    pub fn new(source: Source<'a>, origins: &'a Origins) -> Self {
        Self {
            source,
            origins,
            sets: IdVec::new(),
            ids: HashMap::new(),
            predecessors: IdVec::new(),
            targets: HashMap::new(),
        }
    }

    fn intern(&mut self, set: Vec<StateId>) -> OriginSetId {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.predecessors.push(None);
            self.sets.push(set.clone())
        })
    }

    /// The states that can lie `depth` below `state`.
    pub fn below(&mut self, state: StateId, depth: usize) -> OriginSetId {
        let mut set = self.intern(vec![state]);
        for _ in 0..depth {
            set = self.predecessors[set].unwrap_or_else(|| {
                let below = self.intern(self.origins.predecessors(&self.sets[set]));
                *self.predecessors[set].insert(below)
            });
        }
        set
    }

    /// Those of `callers` that lead to `state`.
    pub fn before(&mut self, state: StateId, callers: &IdSet<StateId>) -> OriginSetId {
        let mut set = self.origins.predecessors(&[state]);
        set.retain(|&origin| callers.contains(origin));
        self.intern(set)
    }

    /// The state that `rule` leads to, if that is the same from all of `origins`.
    pub fn target(&mut self, origins: OriginSetId, rule: NonterminalId) -> Option<StateId> {
        let states = &self.source.automaton.states;
        *self.targets.entry((origins, rule)).or_insert_with(|| {
            let (&first, others) = self.sets[origins].split_first()?;
            let target = states[first]
                .goto(rule)
                .filter(|_| Pass::DirectGoto.is_on())?;
            let agrees = |&other: &StateId| states[other].goto(rule) == Some(target);
            others.iter().all(agrees).then_some(target)
        })
    }

    /// That state, if it needs no symbol but `rule`.
    pub fn corner(&mut self, origins: OriginSetId, rule: NonterminalId) -> Option<StateId> {
        let states = &self.source.automaton.states;
        self.target(origins, rule)
            .filter(|&target| states[target].depth() == 1)
    }

    pub fn ascent(&mut self, origins: OriginSetId, mut rules: Vec<NonterminalId>) -> Ascent {
        let Source {
            rules: all,
            automaton,
            ..
        } = self.source;
        let mut seen = IdSet::new(all.cfg.nonterminals.len());
        let (mut states, mut results) = (Vec::new(), Vec::new());
        while let Some(rule) = rules.pop() {
            if !seen.insert(rule) {
                continue;
            }
            match self.corner(origins, rule) {
                Some(state) => {
                    states.push(state);
                    rules.extend(oldest_rules(&all.cfg, &automaton.states[state]));
                }
                None => results.push(rule),
            }
        }
        results.order();
        Ascent { states, results }
    }
}

/// The left sides of the items with the longest prefix, sorted.
pub fn oldest_rules(cfg: &Cfg, state: &State) -> Vec<NonterminalId> {
    let depth = state.depth();
    let items = state.kernel.iter().take_while(|item| item.dot == depth);
    let mut rules = Vec::from_iter(items.map(|item| cfg.productions[item.production].lhs));
    rules.order();
    rules.dedup();
    rules
}

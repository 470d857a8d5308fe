//! Which origins are kept at run time: Horspool and Whitney's minimal push.
//!
//! The origin at depth `d` of a state is the state that lies `d` below it on the LR stack. One
//! position has a depth in every state that it lies under, and those (state, depth) pairs form a
//! class, which is kept or not as a whole. So whether a position is kept is settled by the state
//! just above it, and the stack looks alike along every path of a reduction.

use std::collections::HashMap;

use super::OriginId;
use super::passes::Pass;
use crate::automaton::{Automaton, Move, State, StateId};
use crate::cfg::{Cfg, NonterminalId, ProductionId};
use crate::ids::{IdSet, IdVec};
use crate::sorting::Sorting;

pub struct Origins {
    /// The states that continuations can name.
    pub states: IdVec<OriginId, StateId>,

    numbers: IdVec<StateId, Option<OriginId>>,
    predecessors: IdVec<StateId, Vec<StateId>>,
    classes: Classes,
    is_class_kept: Vec<bool>,
    targets: HashMap<(StateId, ProductionId), Target>,
}

/// Where a reduction goes.
#[derive(Clone, Copy)]
pub enum Target {
    /// It has only one origin.
    From(StateId),
    /// All its origins lead to one state.
    To(StateId),
    /// The kept origin tells.
    Dynamic,
}

impl Origins {
    pub fn new(cfg: &Cfg, automaton: &Automaton) -> Self {
        let states = &automaton.states;
        let mut predecessors = states.map(|_| Vec::new());
        for (id, state) in states.with_ids() {
            state.for_each_successor(|successor| predecessors[successor].push(id));
        }
        let classes = Classes::new(automaton, &predecessors);
        let mut origins = Self {
            states: IdVec::new(),

            numbers: states.map(|_| None),
            is_class_kept: vec![false; classes.parents.len()],
            targets: HashMap::new(),
            predecessors,
            classes,
        };
        origins.find_kept(cfg, automaton);
        for (id, state) in states.with_ids() {
            let mut is_named = !state.gotos.is_empty();
            state.for_each_successor(|next| is_named |= origins.is_kept(next, 1));
            if is_named {
                origins.numbers[id] = Some(origins.states.push(id));
            }
        }
        origins
    }

    pub fn is_kept(&self, state: StateId, depth: usize) -> bool {
        self.is_class_kept[self.classes.of(state, depth)]
    }

    pub fn number(&self, state: StateId) -> OriginId {
        self.numbers[state].expect("only states with a goto or a kept edge are named")
    }

    /// For a production that is not empty.
    pub fn target(&self, state: StateId, production: ProductionId) -> Target {
        self.targets[&(state, production)]
    }

    /// A state that `state` can be entered from, unless the real one is kept.
    pub fn any_predecessor(&self, state: StateId) -> Option<StateId> {
        self.predecessors[state]
            .first()
            .copied()
            .filter(|_| !self.is_kept(state, 1))
    }

    /// The least fixed point: an origin is kept where a reduction has several destinations, or
    /// its one destination keeps it.
    fn find_kept(&mut self, cfg: &Cfg, automaton: &Automaton) {
        let states = &automaton.states;
        let mut needed = Vec::new();
        let mut implied = vec![Vec::new(); self.is_class_kept.len()];

        // A keyword's state is entered from a thousand others, and so are its hundreds of fellows.
        let mut known: HashMap<(NonterminalId, Vec<StateId>), Target> = HashMap::new();
        for (id, state) in states.with_ids() {
            for production in reductions(state) {
                let (lhs, depth) = (
                    cfg.productions[production].lhs,
                    cfg.productions[production].rhs.len(),
                );
                if depth == 0 {
                    continue;
                }
                let target = *known
                    .entry((lhs, self.at_depth(id, depth)))
                    .or_insert_with_key(|(_, origins)| target(automaton, origins, lhs));
                let class = self.classes.of(id, depth);
                match target {
                    Target::Dynamic => needed.push(class),
                    _ if !Pass::MinimalPush.is_on() => needed.push(class),
                    Target::To(destination) => implied[self.classes.of(destination, 1)].push(class),
                    Target::From(origin) => {
                        implied[self.classes.of(goto(automaton, origin, lhs), 1)].push(class)
                    }
                }
                self.targets.insert((id, production), target);
            }
        }
        while let Some(class) = needed.pop() {
            self.is_class_kept[class] = true;
            needed.append(&mut implied[class]);
        }
    }

    fn at_depth(&self, state: StateId, depth: usize) -> Vec<StateId> {
        (0..depth).fold(vec![state], |states, _| self.predecessors(&states))
    }

    /// The states that any of `states` is entered from, sorted.
    pub fn predecessors(&self, states: &[StateId]) -> Vec<StateId> {
        if let [only] = states {
            return self.predecessors[*only].clone();
        }
        let below = states
            .iter()
            .flat_map(|&state| self.predecessors[state].iter().copied());
        IdSet::of(self.predecessors.len(), below).iter().collect()
    }
}

fn target(automaton: &Automaton, origins: &[StateId], lhs: NonterminalId) -> Target {
    let first = goto(automaton, origins[0], lhs);
    match origins {
        _ if !Pass::DirectGoto.is_on() => Target::Dynamic,
        [only] => Target::From(*only),
        _ if origins
            .iter()
            .all(|&origin| goto(automaton, origin, lhs) == first) =>
        {
            Target::To(first)
        }
        _ => Target::Dynamic,
    }
}

pub fn goto(automaton: &Automaton, origin: StateId, lhs: NonterminalId) -> StateId {
    automaton.states[origin]
        .goto(lhs)
        .expect("the origin of a reduction has a goto on its left side")
}

/// Every reduction that the state can make, each once.
pub fn reductions(state: &State) -> Vec<ProductionId> {
    let mut productions: Vec<_> = state
        .reductions
        .iter()
        .map(|reduction| reduction.0)
        .collect();
    for decided in state
        .decisions
        .iter()
        .flat_map(|(_, decision)| decision.moves())
    {
        if let Move::Reduce(production) = decided {
            productions.push(production);
        }
    }
    productions.order();
    productions.dedup();
    productions
}

/// A union-find over (state, depth).
struct Classes {
    /// The index of each state's depth 1.
    offsets: IdVec<StateId, usize>,
    parents: Vec<usize>,
}

impl Classes {
    fn new(automaton: &Automaton, predecessors: &IdVec<StateId, Vec<StateId>>) -> Self {
        let mut count = 0;
        let offsets = automaton.states.map(|state| {
            count += state.depth();
            count - state.depth()
        });
        let mut classes = Self {
            offsets,
            parents: (0..count).collect(),
        };
        for (id, state) in automaton.states.with_ids() {
            for depth in 1..state.depth() {
                for predecessor in &predecessors[id] {
                    let below = classes.find(classes.offsets[*predecessor] + depth - 1);
                    let above = classes.find(classes.offsets[id] + depth);
                    classes.parents[below.max(above)] = below.min(above);
                }
            }
        }
        for index in 0..count {
            classes.parents[index] = classes.find(index);
        }
        classes
    }

    fn find(&mut self, mut index: usize) -> usize {
        while self.parents[index] != index {
            self.parents[index] = self.parents[self.parents[index]];
            index = self.parents[index];
        }
        index
    }

    fn of(&self, state: StateId, depth: usize) -> usize {
        self.parents[self.offsets[state] + depth - 1]
    }
}

//! Pushes an origin only where some goto depends on it: Horspool and Whitney's minimal push.
//!
//! ```text
//! before   state_6(e@0; ^"(", ^e2, ^")")
//! after    state_6(e@0; ^"(", e2, ")")
//! ```
//!
//! One place on the stack lies at some depth under each state above it. Those (state, depth) pairs
//! form a class, which is pushed or not as a whole. So the state just above an origin settles
//! whether it is pushed, and the stack is laid out alike along every path of a reduction.

use crate::automaton::StateId;
use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::ir::Program;

/// An origin is needed where an item's goto has several targets, or its one target needs it. That
/// includes an item that precedence never lets the parser reduce, or else `max_depth` would not count
/// a recursion through it.
pub fn run(program: &mut Program, facts: &Facts<'_>) {
    let classes = Classes::new(facts);
    let mut needed = Vec::new();
    let mut implied = vec![Vec::new(); classes.parents.len()];
    for (id, state) in facts.states.with_ids() {
        for item in state.kernel.iter().filter(|item| item.dot > 0) {
            let class = classes.of(id, item.dot);
            match facts
                .origins
                .goto(id, item.dot, facts.cfg.productions[item.production].lhs)
            {
                None => needed.push(class),
                Some(target) => implied[classes.of(target, 1)].push(class),
            }
        }
    }
    let mut is_needed = vec![false; classes.parents.len()];
    while let Some(class) = needed.pop() {
        is_needed[class] = true;
        needed.append(&mut implied[class]);
    }
    for id in facts.states.ids() {
        for (is_pushed, depth) in program.pushes.0[id].iter_mut().rev().zip(1..) {
            *is_pushed = is_needed[classes.of(id, depth)];
        }
    }
}

/// A union-find over (state, depth).
struct Classes {
    /// The index of each state's depth 1.
    offsets: IdVec<StateId, usize>,
    parents: Vec<usize>,
}

impl Classes {
    fn new(facts: &Facts<'_>) -> Self {
        let mut count = 0;
        let offsets = facts.states.map(|state| {
            count += state.depth();
            count - state.depth()
        });
        let mut classes = Self {
            offsets,
            parents: (0..count).collect(),
        };
        for (id, state) in facts.states.with_ids() {
            for depth in 1..state.depth() {
                for &predecessor in facts.origins.predecessors(id) {
                    let below = classes.find(classes.offsets[predecessor] + depth - 1);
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

//! Replaces an automaton's states with copies of them.

use std::collections::HashMap;
use std::mem::take;

use crate::automaton::{Built, Conflict, StateId};
use crate::ids::IdVec;

/// For each new state, the old one that it copies and its own successors. The start states keep
/// their numbers.
pub struct Copies(pub IdVec<StateId, (StateId, Vec<StateId>)>);

impl Copies {
    pub fn apply(&self, built: &mut Built) {
        let old_states = take(&mut built.automaton.states);
        let mut conflicts = old_states.map(|_| Vec::new());
        for conflict in take(&mut built.conflicts) {
            conflicts[conflict.state].push(conflict);
        }
        let mut resolved = old_states.map(|_| Vec::new());
        for resolution in take(&mut built.resolved) {
            resolved[resolution.conflict.state].push(resolution);
        }
        for (old, targets) in self.0.iter() {
            let targets: HashMap<_, _> = targets.iter().map(|&it| (self.0[it].0, it)).collect();
            let mut copy = old_states[*old].clone();
            copy.retarget(|target| targets[&target]);
            let state = built.automaton.states.push(copy);
            for conflict in conflicts[*old].iter().cloned() {
                built.conflicts.push(Conflict { state, ..conflict });
            }
            for mut resolution in resolved[*old].iter().cloned() {
                resolution.conflict.state = state;
                built.resolved.push(resolution);
            }
        }
    }
}

//! Removes the states that resolution has cut off, as Bison does.

use super::{Automaton, Built, Conflict, StateId};
use crate::ids::{Id, IdSet, IdVec};

pub fn remove_unreachable(built: &mut Built) {
    let automaton = &mut built.automaton;
    let reachable = reachable(automaton);
    if reachable.len() == automaton.states.len() {
        return;
    }
    let mut new_ids = automaton.states.map(|_| StateId::new(0));
    let mut kept = IdVec::new();
    for (old, state) in new_ids.ids().zip(std::mem::take(&mut automaton.states)) {
        if reachable.contains(old) {
            new_ids[old] = kept.push(state);
        }
    }
    for state in kept.iter_mut() {
        state.retarget(|old| new_ids[old]);
    }
    automaton.states = kept;
    automaton.starts = automaton.starts.map(|&start| new_ids[start]);
    let keep = |conflict: &mut Conflict| {
        let old = conflict.state;
        conflict.state = new_ids[old];
        reachable.contains(old)
    };
    built.conflicts.retain_mut(keep);
    built.resolved.retain_mut(|each| keep(&mut each.conflict));
}

fn reachable(automaton: &Automaton) -> IdSet<StateId> {
    let mut pending = automaton.starts.to_vec();
    let mut seen = IdSet::of(automaton.states.len(), pending.iter().copied());
    while let Some(id) = pending.pop() {
        automaton.states[id].for_each_successor(|target| {
            if seen.insert(target) {
                pending.push(target);
            }
        });
    }
    seen
}

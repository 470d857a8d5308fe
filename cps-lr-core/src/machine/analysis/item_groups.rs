//! The item groups of each kernel: its items with the same left side and the same prefix.

use crate::automaton::{Automaton, State, StateId};
use crate::cfg::{Cfg, Symbol};
use crate::ids::IdVec;
use crate::machine::ir::{Continuation, Goal, Position};
use crate::sorting::Sorting;

/// The continuation of each group, sorted. The augmented item has one too.
pub fn of_states(cfg: &Cfg, automaton: &Automaton) -> IdVec<StateId, Vec<Continuation>> {
    let start = |entry| Continuation {
        position: Position::OLDEST,
        goal: Goal::Start(entry),
    };
    let mut groups = automaton.states.map(|state| {
        let mut groups = Vec::from_iter(state.accepts.map(start));
        for item in &state.kernel {
            let rule = cfg.productions[item.production].lhs;
            let position = Position(state.depth() - item.dot);
            groups.push(Continuation::of_rule(position, rule));
        }
        groups.order();
        groups.dedup();
        groups
    });
    for (entry, &state) in automaton.starts.with_ids() {
        groups[state].push(start(entry));
    }
    groups
}

/// The symbols of the longest prefix in the kernel, oldest first.
pub fn longest_prefix<'a>(cfg: &'a Cfg, state: &'a State) -> &'a [Symbol] {
    match state.kernel.first() {
        Some(item) => &cfg.productions[item.production].rhs[..item.dot],
        None => state.symbol.as_slice(),
    }
}

//! Right recursion without pushes, after Horspool and Whitney.
//!
//! In `list = "+" list` the state after `+` shifts to itself, and nothing tells one of those stack
//! entries from the next. So one entry carries their number, and the action runs that many times.

use super::Source;
use super::origins::Origins;
use super::passes::Pass;
use super::sharing::Sharing;
use super::slots::Slots;
use super::twins::Twins;
use crate::automaton::{State, StateId};
use crate::cfg::Symbol;
use crate::ids::IdSet;
use crate::options::Options;

/// The states after the token and after the list, in which the token carries a count.
pub fn counting_states(
    source: Source<'_>,
    slots: &Slots,
    origins: &Origins,
    sharing: &Sharing,
    twins: &Twins,
) -> IdSet<StateId> {
    let (cfg, states) = (&source.rules.cfg, &source.automaton.states);
    let mut counting = IdSet::new(states.len());
    // Recovery pops the entries one by one, and a limit that the author chose must see each.
    let is_limited = source.options.max_depth < Options::default().max_depth;
    if !Pass::Counters.is_on() || cfg.error.is_some() || is_limited {
        return counting;
    }
    let is_plain = |id: StateId| {
        states[id].kernel.len() == 1
            && sharing.of(id).next().is_none()
            && twins.all(id).next().is_none()
    };
    let ends_list = |state: &State| {
        let production = &cfg.productions[state.sole_reduction()?];
        match production.rhs[..] {
            [
                token @ Symbol::Terminal(terminal),
                Symbol::Nonterminal(rest),
            ] if rest == production.lhs && slots.of(token).is_empty() => Some(terminal),
            _ => None,
        }
    };
    for (id, state) in states.with_ids() {
        let Some(terminal) = ends_list(state).filter(|_| is_plain(id)) else {
            continue;
        };
        let before = origins.predecessors(&[id]);
        let loops = |&state: &StateId| states[state].shift(terminal) == Some(state);
        if before.iter().all(|&state| is_plain(state)) && before.iter().any(loops) {
            for state in before.into_iter().chain([id]) {
                counting.insert(state);
            }
        }
    }
    counting
}

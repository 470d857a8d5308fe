//! Chooses default reductions, and finds where the parser would reduce for ever.
//!
//! Without a cycle in the grammar, endless reductions must grow the stack, by going round a cycle
//! of gotos on nonterminals that match nothing. Few automata have one.

use super::items::Items;
use super::{Automaton, Decision, Move, State, StateId, digraph};
use crate::cfg::{Cfg, ProductionId, TerminalId};
use crate::ids::{Id, IdSet};
use crate::sorting::Sorting;

/// In `state`, before `terminal`, the parser reduces the empty `production`, and comes back to
/// `state` without having read anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EndlessReduction {
    pub state: StateId,
    pub terminal: TerminalId,
    pub production: ProductionId,
}

/// Ends a trial run in a cyclic grammar, which the checks refuse in any case.
const MAX_REDUCTIONS: usize = 10_000;

/// Returns the loops that are there even without defaults, one for each production.
pub fn choose(items: &Items, automaton: &mut Automaton) -> Vec<EndlessReduction> {
    let cfg = items.cfg;
    for state in automaton.states.iter_mut() {
        state.default = most_frequent(cfg, state);
    }
    let suspects = on_empty_cycles(items, automaton);
    let mut endless: Vec<EndlessReduction> = Vec::new();
    if suspects.is_empty() {
        return endless;
    }
    for input in distinct_inputs(cfg, automaton) {
        let mut halting = IdSet::new(automaton.states.len());
        for &state in &suspects {
            while let Some(run) = run_until_repeat(cfg, automaton, state, &input, &mut halting) {
                if let Some(culprit) = run.first_default {
                    automaton.states[culprit].default = None;
                    continue;
                }
                if endless.iter().all(|old| old.production != run.production) {
                    endless.push(EndlessReduction {
                        state,
                        terminal: input[0],
                        production: run.production,
                    });
                }
                break;
            }
        }
    }
    endless
}

/// A state that shifts `error` must see a bad token itself, to recover there. A state that can only
/// reduce by default fetches no token, which a production that reads the lookahead needs.
fn most_frequent(cfg: &Cfg, state: &State) -> Option<ProductionId> {
    if cfg.error.and_then(|error| state.any_shift(error)).is_some() {
        return None;
    }
    match state.reductions.as_slice() {
        [(only, _)] => Some(*only).filter(|&it| !cfg.productions[it].reads_lookahead),
        several => Some(several.iter().rev().max_by_key(|(_, set)| set.len())?.0),
    }
}

fn on_empty_cycles(items: &Items, automaton: &Automaton) -> Vec<StateId> {
    let empty_gotos = automaton.states.map(|state| {
        let gotos = state.gotos.iter();
        let empty = gotos.filter(|&&(id, _)| items.nullable.contains(id));
        empty.map(|(_, target)| target.index()).collect()
    });
    let mut states = digraph::cycles(&empty_gotos).concat();
    states.order();
    states.into_iter().map(StateId::new).collect()
}

/// Every terminal, and every longer run of them that some state looks at.
fn distinct_inputs(cfg: &Cfg, automaton: &Automaton) -> Vec<Vec<TerminalId>> {
    let mut inputs: Vec<_> = cfg.terminals.ids().map(|id| vec![id]).collect();
    let mut pending: Vec<_> = (automaton.states.iter())
        .map(|state| (Vec::new(), &state.decisions))
        .collect();
    while let Some((prefix, arms)) = pending.pop() {
        for (terminal, decision) in arms {
            let input = [prefix.as_slice(), &[*terminal]].concat();
            match decision {
                Decision::Peek(deeper) => pending.push((input, deeper)),
                _ => inputs.push(input),
            }
        }
    }
    inputs.order();
    inputs.dedup();
    inputs
}

struct Loop {
    production: ProductionId,
    first_default: Option<StateId>,
}

/// Runs from `start`, and tells if it comes back there with `start` still on the stack.
///
/// `halting` gathers the states above which the reductions on `input` come to an end, so that a
/// long cycle is followed once, and not once for each of its states.
fn run_until_repeat(
    cfg: &Cfg,
    automaton: &Automaton,
    start: StateId,
    input: &[TerminalId],
    halting: &mut IdSet<StateId>,
) -> Option<Loop> {
    let (mut stack, mut top) = (vec![start], start);
    let mut stacked = IdSet::of(automaton.states.len(), [start]);
    let (mut first_production, mut first_default) = (None, None);
    for _ in 0..MAX_REDUCTIONS {
        let state = &automaton.states[top];
        let next = match state.decision(cfg, input[0]) {
            _ if halting.contains(top) => None,
            Some(decision) => decided_reduction(&decision, &input[1..]),
            None if state.refused.contains(input[0]) => None,
            None => {
                first_default.get_or_insert(top);
                state.default
            }
        };
        let Some(id) = next else {
            halting.union_with(&stacked);
            return None;
        };
        let production = *first_production.get_or_insert(id);
        let reduced = &cfg.productions[id];
        for popped in stack.drain(stack.len().saturating_sub(reduced.rhs.len())..) {
            stacked.remove(popped);
        }
        top = automaton.states[*stack.last()?].goto(reduced.lhs)?;
        if !stacked.insert(top) {
            // A loop that leaves out `start` is found from a state of its own.
            return (top == start).then_some(Loop {
                production,
                first_default,
            });
        }
        stack.push(top);
    }
    None
}

fn decided_reduction(decision: &Decision, further: &[TerminalId]) -> Option<ProductionId> {
    match decision {
        Decision::Move(Move::Reduce(production)) => Some(*production),
        Decision::Peek(arms) => {
            let (next, rest) = further.split_first()?;
            decided_reduction(&arms.iter().find(|arm| arm.0 == *next)?.1, rest)
        }
        Decision::Move(_) | Decision::Fork(_) => None,
    }
}

//! LR(k), only where one token does not decide (after Sperber and Thiemann).
//!
//! `peek` works out the further tokens of one conflict from all the ways into its state. Where two
//! choices share a word only because the state serves several contexts, `separate` splits it by
//! that word, and the conflict is tried again.

mod copies;
mod peek;
mod separate;

use std::collections::HashSet;

use super::items::Items;
use super::limit::{Budget, TooManyStates};
use super::walk::Walk;
use super::{Built, Conflict, Decision, Move, State};
use crate::cfg::{Cfg, ProductionId, TerminalId};
use crate::options::{Algorithm, Construction, MAX_LOOKAHEAD};
use copies::Copies;
use peek::Peeked;
use separate::Separated;

pub fn decide(
    items: &Items,
    built: &mut Built,
    construction: Construction,
    budget: &mut Budget,
) -> Result<(), TooManyStates> {
    let mut decider = Decider {
        items,
        depth: construction.lookahead.min(MAX_LOOKAHEAD),
        may_split: construction.algorithm >= Algorithm::Ielr,
        hopeless: HashSet::new(),
        budget,
    };
    loop {
        let (mut decided, walk) = (Vec::new(), Walk::new(&built.automaton));
        let separated = decider.examine(&walk, &mut built.conflicts, &mut decided);
        let separated = match separated {
            // A conflict to report is of more use than a limit.
            Err(_) if !decider.hopeless.is_empty() => None,
            other => other?,
        };
        for (conflict, decision) in decided {
            let state = &mut built.automaton.states[conflict.state];
            install(items.cfg, state, conflict.terminal, decision);
        }
        match separated {
            Some(copies) => copies.apply(built),
            None => return Ok(()),
        }
    }
}

/// Whether `depth` tokens are found, within the budget, to decide `conflict` with no state split.
pub fn is_decidable(
    items: &Items,
    walk: &Walk,
    conflict: &Conflict,
    depth: usize,
    budget: &mut Budget,
) -> bool {
    let peeked = peek::peek(items, walk, conflict, depth, budget);
    matches!(peeked, Ok(Peeked::Decided(_)))
}

struct Decider<'a> {
    items: &'a Items<'a>,
    depth: usize,
    may_split: bool,
    /// The reductions of the conflicts that no lookahead within reach decides.
    hopeless: HashSet<Vec<ProductionId>>,
    budget: &'a mut Budget,
}

impl Decider<'_> {
    /// Moves conflicts to `decided`, until one needs states to be split.
    fn examine(
        &mut self,
        walk: &Walk,
        conflicts: &mut Vec<Conflict>,
        decided: &mut Vec<(Conflict, Option<Decision>)>,
    ) -> Result<Option<Copies>, TooManyStates> {
        let mut index = 0;
        while let Some(conflict) = conflicts.get_mut(index) {
            index += 1;
            let reductions: Vec<_> = conflict.reductions().collect();
            if self.hopeless.contains(&reductions) {
                continue;
            }
            let word = match peek::peek(self.items, walk, conflict, self.depth, self.budget)? {
                Peeked::Shared(word) => word,
                Peeked::Decided(decision) => {
                    index -= 1;
                    decided.push((conflicts.remove(index), decision));
                    continue;
                }
            };
            if self.may_split {
                match separate::separate(self.items, walk, conflict, &word, self.budget)? {
                    Separated::By(copies) if self.hopeless.is_empty() => return Ok(Some(copies)),
                    Separated::By(_) => continue,
                    Separated::Never => {}
                }
            }
            conflict.further = word[1..].to_vec();
            self.hopeless.insert(reductions);
        }
        Ok(None)
    }
}

/// Replaces the fork on `terminal`. A choice that needs no further token becomes a plain action.
fn install(cfg: &Cfg, state: &mut State, terminal: TerminalId, decision: Option<Decision>) {
    let index = state.decisions.partition_point(|arm| arm.0 < terminal);
    state.decisions.remove(index);
    match decision {
        None | Some(Decision::Move(Move::Accept)) => {}
        Some(Decision::Move(Move::Shift(target))) => {
            let index = state.shifts.partition_point(|edge| edge.0 < terminal);
            state.shifts.insert(index, (terminal, target));
        }
        Some(Decision::Move(Move::Reduce(production))) => {
            let reductions = &mut state.reductions;
            let index = reductions.iter().position(|arm| arm.0 == production);
            let index = index.unwrap_or_else(|| {
                reductions.push((production, cfg.no_terminals()));
                reductions.len() - 1
            });
            reductions[index].1.insert(terminal);
        }
        Some(deeper) => state.decisions.insert(index, (terminal, deeper)),
    }
}

//! Gives each state its actions, from the lookaheads of its reductions.

use super::graph::{Core, Cores, Graph, Slot, Vertex};
use super::items::Items;
use super::limit::{Budget, TooManyStates};
use super::resolve::resolve;
use super::{Automaton, Built, Choice, Conflict, Decision, Item, Move, Resolution, State, StateId};
use crate::cfg::{Cfg, ProductionId, TerminalId, TerminalSet};
use crate::ids::IdVec;
use crate::sorting::Sorting;

/// What it costs to settle one contested terminal, besides a step for each reduction.
const CONTEST_STEPS: usize = 16;

/// The terminals that each choice of a state claims, before resolution.
pub struct Claims {
    shifted: TerminalSet,
    reductions: Vec<(ProductionId, TerminalSet)>,
    /// The terminals that are claimed more than once.
    pub contested: TerminalSet,
}

impl Claims {
    pub fn new<'a>(
        cfg: &Cfg,
        core: &Core,
        lookahead: impl Fn(ProductionId, Slot) -> &'a TerminalSet,
    ) -> Self {
        let mut shifted = cfg.no_terminals();
        if !core.reductions.is_empty() {
            for &terminal in &core.shifts {
                shifted.insert(terminal);
            }
        }
        if core.accepts.is_some() {
            shifted.insert(cfg.end);
        }
        let (mut claimed, mut contested) = (shifted.clone(), cfg.no_terminals());
        let mut reductions = Vec::new();
        for &(production, slot) in &core.reductions {
            let terminals = lookahead(production, slot);
            let mut again = terminals.clone();
            again.intersect_with(&claimed);
            contested.union_with(&again);
            claimed.union_with(terminals);
            reductions.push((production, terminals.clone()));
        }
        Self {
            shifted,
            reductions,
            contested,
        }
    }

    /// The choices on a contested terminal, ordered as a conflict's are.
    pub fn choices(&self, cfg: &Cfg, terminal: TerminalId) -> Vec<Choice> {
        let mut choices = Vec::new();
        if self.shifted.contains(terminal) {
            let is_end = terminal == cfg.end;
            choices.push(if is_end {
                Choice::Accept
            } else {
                Choice::Shift
            });
        }
        for (production, terminals) in &self.reductions {
            if terminals.contains(terminal) {
                choices.push(Choice::Reduce(*production));
            }
        }
        choices
    }
}

/// An automaton with the states of `graph`, a fork for each conflict, and no defaults yet.
pub fn fill<'a>(
    items: &Items,
    cores: &Cores,
    graph: &Graph,
    budget: &mut Budget,
    lookahead: impl Fn(StateId, ProductionId, Slot) -> &'a TerminalSet,
) -> Result<Built, TooManyStates> {
    let cfg = items.cfg;
    let mut built = Built {
        automaton: Automaton {
            states: IdVec::new(),
            starts: graph.starts.clone(),
        },
        conflicts: Vec::new(),
        resolved: Vec::new(),
        endless: Vec::new(),
    };
    for (id, vertex) in graph.states.with_ids() {
        let core = &cores[vertex.core];
        let claims = Claims::new(cfg, core, |production, slot| {
            lookahead(id, production, slot)
        });
        let mut state = without_reductions(items, core, vertex);
        state.reductions = claims.reductions.clone();
        for terminal in claims.contested.iter() {
            budget.spend(CONTEST_STEPS + core.reductions.len())?;
            let conflict = Conflict {
                state: id,
                terminal,
                choices: claims.choices(cfg, terminal),
                further: Vec::new(),
            };
            settle(cfg, conflict, &mut state, &mut built);
        }
        state.reductions.retain(|(_, set)| !set.is_empty());
        built.automaton.states.push(state);
    }
    Ok(built)
}

fn without_reductions(items: &Items, core: &Core, vertex: &Vertex) -> State {
    let cfg = items.cfg;
    let as_item = |&item| {
        let (production, dot) = (items.production(item)?, items.dot[item]);
        Some(Item { production, dot })
    };
    let mut kernel: Vec<Item> = core.kernel.iter().filter_map(as_item).collect();
    // The prefixes of one length are all alike, since each spells the way into the state.
    kernel.order_by_key(|item| {
        let lhs = cfg.productions[item.production].lhs;
        (std::cmp::Reverse(item.dot), lhs)
    });
    let (shifts, gotos) = vertex.targets.split_at(core.shifts.len());
    State {
        symbol: core.symbol,
        kernel,
        accepts: core.accepts,
        shifts: pair_up(&core.shifts, shifts),
        reductions: Vec::new(),
        refused: cfg.no_terminals(),
        decisions: Vec::new(),
        default: None,
        gotos: pair_up(&core.gotos, gotos),
    }
}

fn pair_up<S: Copy>(symbols: &[S], targets: &[StateId]) -> Vec<(S, StateId)> {
    let mut edges = Vec::with_capacity(symbols.len());
    while edges.len() < symbols.len() {
        edges.push((symbols[edges.len()], targets[edges.len()]));
    }
    edges
}

/// Leaves the conflict's terminal with one claim: the winner's, a refusal or a fork.
fn settle(cfg: &Cfg, conflict: Conflict, state: &mut State, built: &mut Built) {
    let terminal = conflict.terminal;
    let outcome = resolve(cfg, terminal, &conflict.choices);
    let between = |choices| Conflict {
        choices,
        ..conflict.clone()
    };
    built
        .resolved
        .extend(outcome.verdicts.iter().map(|verdict| Resolution {
            conflict: between(verdict.between.to_vec()),
            winner: verdict.winner,
            reason: verdict.reason,
        }));
    let left = outcome.choices;
    let as_move = |choice: &Choice| match *choice {
        Choice::Shift => state.shift(terminal).map(Move::Shift),
        Choice::Accept => Some(Move::Accept),
        Choice::Reduce(production) => Some(Move::Reduce(production)),
    };
    let moves: Vec<_> = left.iter().filter_map(as_move).collect();
    if left != [Choice::Shift]
        && let Ok(index) = state.shifts.binary_search_by_key(&terminal, |edge| edge.0)
    {
        state.shifts.remove(index);
    }
    for (production, terminals) in &mut state.reductions {
        if left != [Choice::Reduce(*production)] {
            terminals.remove(terminal);
        }
    }
    if left.is_empty() {
        state.refused.insert(terminal);
    } else if left.len() > 1 {
        state.decisions.push((terminal, Decision::Fork(moves)));
        built.conflicts.push(between(left));
    }
}

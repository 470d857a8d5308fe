//! Writes each function by running the automaton symbolically from its start.
//!
//! A path follows shifts and reductions for as long as it knows where they lead, which fuses
//! them, and ends in a call or a return.

mod ascents;
mod calls;
mod functions;
mod matches;
mod moves;
mod path;
mod reductions;
mod shifts;
mod values;

use std::collections::HashMap;

use super::gotos::Gotos;
use super::modes::Modes;
use super::origins::Origins;
use super::sharing::Sharing;
use super::slots::{Slot, Slots};
use super::twins::Twins;
use super::{FunctionId, Kind, Program, ResultsId, Role, Source, WIDEST, tables};
use crate::automaton::{Decision, State, StateId};
use crate::cfg::{Cfg, NonterminalId, ProductionId, Symbol};
use crate::ids::{IdSet, IdVec};
use crate::sorting::Sorting;
use ascents::Ascents;
use calls::Frame;
use shifts::Shared;

/// What the analyses decided.
pub struct Plan<'a> {
    pub source: Source<'a>,
    pub slots: Slots,
    pub origins: Origins,
    pub modes: Modes,
    pub sharing: Sharing,
    pub twins: Twins,
    pub counting: IdSet<StateId>,
    pub peeks: bool,
    pub softens: bool,
}

impl Plan<'_> {
    /// Whether there is a push parser.
    pub fn suspends(&self) -> bool {
        !self.source.options.construction.glr
    }
    fn cfg(&self) -> &Cfg {
        &self.source.rules.cfg
    }

    fn state(&self, id: StateId) -> &State {
        &self.source.automaton.states[id]
    }

    /// The symbol at `depth` in `state`, where the topmost has depth 1.
    fn symbol_at(&self, id: StateId, depth: usize) -> Symbol {
        let state = self.state(id);
        match (depth, state.symbol) {
            (1, Some(symbol)) => symbol,
            _ => {
                self.cfg().productions[state.kernel[0].production].rhs[state.kernel[0].dot - depth]
            }
        }
    }

    /// What that symbol carries there.
    fn slots_at(&self, id: StateId, depth: usize) -> Vec<Slot> {
        let mut slots = self.slots.of(self.symbol_at(id, depth)).to_vec();
        slots.extend(self.twins.differ_at(id, depth).then_some(Slot::Terminal));
        slots.extend(
            (self.counting.contains(id) && depth == self.state(id).depth()).then_some(Slot::Count),
        );
        slots
    }

    /// What the topmost symbol of a state parks.
    fn parked(&self, id: StateId) -> Vec<Kind> {
        let slots = self.state(id).symbol.map(|_| self.slots_at(id, 1));
        slots.into_iter().flatten().map(Slot::kind).collect()
    }

    fn is_wide(&self, id: StateId) -> bool {
        self.state(id).depth() > WIDEST
    }

    /// The production of a state that can only reduce it, unless it is empty.
    fn completed(&self, id: StateId) -> Option<ProductionId> {
        let sole = self.state(id).sole_reduction();
        sole.filter(|&production| !self.cfg().productions[production].rhs.is_empty())
    }
}

pub fn has_decision(source: Source<'_>, is_sought: impl Fn(&Decision) -> bool) -> bool {
    let states = source.automaton.states.iter();
    let mut decisions = states.flat_map(|state| &state.decisions);
    decisions.any(|(_, decision)| is_sought(decision))
}

struct Lowering<'a> {
    plan: &'a Plan<'a>,
    gotos: Gotos<'a>,
    /// Every function that has been called so far.
    roles: IdVec<FunctionId, Role>,
    ids: HashMap<Role, FunctionId>,
    results: IdVec<ResultsId, Vec<NonterminalId>>,
    results_ids: HashMap<Vec<NonterminalId>, ResultsId>,
    results_of_roles: HashMap<Role, ResultsId>,
    shared: Shared,
    ascents: Ascents,
    frame: Frame,
}

pub fn lower(plan: &Plan<'_>) -> Program {
    let automaton = plan.source.automaton;
    let mut lowering = Lowering {
        plan,
        gotos: Gotos::new(plan.source, &plan.origins),
        roles: IdVec::new(),
        ids: HashMap::new(),
        results: IdVec::new(),
        results_ids: HashMap::new(),
        results_of_roles: HashMap::new(),
        shared: Shared::default(),
        ascents: Ascents::default(),
        frame: Frame::default(),
    };
    let starts = automaton
        .starts
        .map(|&start| lowering.function_id(Role::State(start)));
    let reentries = automaton
        .states
        .ids()
        .filter_map(|id| lowering.reentry(id))
        .collect();
    let mut functions = IdVec::new();
    while let Some(&role) = lowering.roles.get(functions.len()) {
        functions.push(lowering.function(role));
    }

    let (symbols, discards) = discards(plan);
    let carried = |&rule: &NonterminalId| (rule, plan.slots.kinds(Symbol::Nonterminal(rule)));
    let mut stacks = Vec::from_iter(automaton.states.ids().flat_map(|id| plan.parked(id)));
    stacks.order();
    stacks.dedup();
    Program {
        tables: tables::annotated(plan.source, &plan.origins, &symbols),
        functions,
        starts,
        reentries,
        parts: 0,
        results: lowering
            .results
            .map(|rules| rules.iter().map(carried).collect()),
        stacks,
        discards,
        lookups: IdVec::new(),
        tracks_spans: plan.slots.tracks_spans,
        peeks: plan.peeks,
        forks: has_decision(plan.source, |decision| {
            matches!(decision, Decision::Fork(_))
        }),
    }
}

impl Lowering<'_> {
    fn function_id(&mut self, role: Role) -> FunctionId {
        *self
            .ids
            .entry(role)
            .or_insert_with(|| self.roles.push(role))
    }

    fn intern_results(&mut self, rules: Vec<NonterminalId>) -> ResultsId {
        let known = self.results_ids.entry(rules);
        *known.or_insert_with_key(|rules| self.results.push(rules.clone()))
    }
}

/// Numbers the distinct things that symbols park, for recovery to drop: the number of each
/// state's symbol, and the kinds for each number.
fn discards(plan: &Plan<'_>) -> (IdVec<StateId, usize>, Vec<Vec<Kind>>) {
    let mut discards: Vec<Vec<Kind>> = Vec::new();
    let number = |id| {
        if plan.cfg().error.is_none() {
            return 0;
        }
        let kinds = plan.parked(id);
        discards
            .iter()
            .position(|known| *known == kinds)
            .unwrap_or_else(|| {
                discards.push(kinds);
                discards.len() - 1
            })
    };
    (
        plan.source.automaton.states.ids().map(number).collect(),
        discards,
    )
}

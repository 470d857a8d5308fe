//! The functions that take a nonterminal through the rules that start with it.
//!
//! All states that expect an expression go through the same states with a name, a call and an
//! operand. So one function does that for them all, and returns the expression.

use std::collections::HashMap;

use super::Lowering;
use super::calls::MOST_JOINS;
use super::path::{Base, Cell, Filled, Origin, Path};
use crate::automaton::StateId;
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::IdVec;
use crate::machine::chains::{self, Chain};
use crate::machine::gotos::{Ascent, OriginSetId};
use crate::machine::{AscentId, Block, Exit, ResultsId, Role, Site, Subject, Token};

/// With a rule for each of very many levels, ascents would take quadratic code. So they get this
/// many steps and two for each state, and the driver does the rest.
const MOST_STEPS: usize = 1000;
/// How many states that look at the token a chain must pass through to be worth a match.
const SHORTEST_CHAIN: usize = 3;

#[derive(Default)]
pub struct Ascents {
    /// The origins of the first caller, which do for the others, and what it returns.
    pub all: IdVec<AscentId, (OriginSetId, ResultsId)>,
    /// How many states they have code for, together.
    steps: usize,
    by_states: HashMap<Vec<StateId>, AscentId>,
    by_start: HashMap<(OriginSetId, NonterminalId), AscentId>,
}

impl<'a> Lowering<'a> {
    pub(super) fn call_ascent(
        &mut self,
        mut path: Path<'a>,
        origins: OriginSetId,
        slots: Filled,
        rule: NonterminalId,
    ) -> Block {
        let target = self.gotos.target(origins, rule);
        path.held
            .push(self.cell(Origin::among(origins), slots, target));
        match self.ascent(origins, rule) {
            Some(id) => self.call(path, Role::Ascent(id, rule), 1),
            None => path.bounce(target.map_or(Site::Resume(rule), Site::State)),
        }
    }

    /// `None` if there is too much of such code already.
    fn ascent(&mut self, origins: OriginSetId, rule: NonterminalId) -> Option<AscentId> {
        if let Some(&known) = self.ascents.by_start.get(&(origins, rule)) {
            return Some(known);
        }
        let Ascent { states, results } = self.gotos.ascent(origins, vec![rule]);
        let id = match self.ascents.by_states.get(&states) {
            Some(&known) => known,
            None if self.ascents.steps
                > MOST_STEPS + 2 * self.plan.source.automaton.states.len() =>
            {
                return None;
            }
            None => {
                let results = self.intern_results(results);
                let id = self.ascents.all.push((origins, results));
                self.ascents.steps += states.len().min(MOST_JOINS);
                self.ascents.by_states.insert(states, id);
                id
            }
        };
        self.ascents.by_start.insert((origins, rule), id);
        Some(id)
    }

    /// Where an ascent starts, and the state that it enters first.
    pub(super) fn ascent_start(
        &mut self,
        id: AscentId,
        rule: NonterminalId,
    ) -> (Path<'a>, Option<StateId>) {
        let origins = self.ascents.all[id].0;
        let mut path = Path::new(self.plan, Base::Climbs, self.plan.modes.after(rule));
        let slots = path.receive(Symbol::Nonterminal(rule));
        let target = self.gotos.target(origins, rule);
        path.held
            .push(self.cell(Origin::among(origins), slots, target));
        (path, target)
    }

    pub(super) fn ascend(&mut self, mut path: Path<'a>, rule: NonterminalId) -> Block {
        let cell = path.held.remove(0);
        let chain = self.chain(&path, &cell, rule);
        match chain.filter(|chain| chain.stops.len() >= SHORTEST_CHAIN) {
            None => self.apply(path, cell.origin, cell.slots, rule),
            Some(Chain { stops, top }) => {
                // The highest first, so that each finds the joins of those above it.
                let otherwise = self.pass_on(&path, &cell, top).into();
                let stop = |(stop, terminals)| (terminals, self.pass_on(&path, &cell, stop));
                let arms = stops.into_iter().rev().map(stop).collect();
                path.end(Exit::OnToken {
                    subject: Subject::Held,
                    arms,
                    otherwise,
                })
            }
        }
    }

    /// Enters the state that `rule` leads to. Most tokens only pass it on, through that state and
    /// any chain above, which one test finds without a call.
    pub(super) fn climb(
        &mut self,
        path: Path<'a>,
        origins: OriginSetId,
        slots: Filled,
        rule: NonterminalId,
    ) -> Block {
        let target = self.gotos.target(origins, rule);
        let cell = self.cell(Origin::among(origins), slots, target);
        let looks = target.is_some_and(|target| {
            self.plan.completed(target).is_none() && self.frame.role != Some(Role::State(target))
        });
        let Some(Chain { stops, top }) = looks.then(|| self.chain(&path, &cell, rule)).flatten()
        else {
            return self.step(path, origins, cell.slots, rule);
        };
        let otherwise = self.pass_on(&path, &cell, top).into();
        let terminals = stops.into_iter().flat_map(|stop| stop.1).collect();
        let arms = vec![(
            terminals,
            self.step(path.branch(), origins, cell.slots, rule),
        )];
        path.end(Exit::OnToken {
            subject: Subject::Held,
            arms,
            otherwise,
        })
    }

    /// The chain that `rule` starts, if the token is there to tell how far it goes.
    fn chain(&mut self, path: &Path<'a>, cell: &Cell, rule: NonterminalId) -> Option<Chain> {
        let origins = cell.origin.candidates;
        (path.token == Token::Fetched)
            .then(|| chains::find(self.plan.source, &mut self.gotos, origins, rule))
            .flatten()
    }

    /// Goes on with `rule`, which unit rules make of `cell`.
    fn pass_on(&mut self, path: &Path<'a>, cell: &Cell, rule: NonterminalId) -> Block {
        let mut path = path.branch();
        let slots = path.passed_slots(Symbol::Nonterminal(rule), cell);
        path.token = self.plan.modes.after(rule);
        self.apply(path, cell.origin, slots, rule)
    }
}

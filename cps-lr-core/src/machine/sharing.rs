//! Shifts that many states have in common, which one function makes for them all.
//!
//! A shift that begins a rule takes nothing from the state before it but its origin. So the
//! dozens of states that expect an expression, or the thousands that take any keyword as a name,
//! can park their arguments and call the same function (Horspool and Whitney's code sharing).

use std::collections::HashMap;

use super::ShiftsId;
use super::passes::Pass;
use crate::automaton::{Automaton, StateId};
use crate::cfg::TerminalId;
use crate::ids::{IdSet, IdVec};

/// Fewer shifts than this are quicker where they stand, since their gotos are then direct.
const FEWEST_SHIFTS: usize = 8;
/// How many arms a new function must save.
const FEWEST_SAVED: usize = 48;

pub struct Sharing {
    pub shifts: IdVec<ShiftsId, Vec<(TerminalId, StateId)>>,
    /// For each state, an index into `plans`.
    plan_of: IdVec<StateId, Option<usize>>,
    plans: Vec<Vec<Share>>,
}

/// The terminals that a state leaves to one shared function.
pub struct Share {
    pub function: ShiftsId,
    pub terminals: Vec<TerminalId>,
}

impl Sharing {
    pub fn new(automaton: &Automaton) -> Self {
        let states = &automaton.states;
        let mut sharing = Self {
            shifts: IdVec::new(),
            plan_of: states.map(|_| None),
            plans: Vec::new(),
        };
        if !Pass::Sharing.is_on() {
            return sharing;
        }
        // A shift's target tells its terminal, so a set of targets is a set of shifts.
        let begins_rule = states.map(|state| state.depth() == 1);
        let mut users: HashMap<IdSet<StateId>, Vec<StateId>> = HashMap::new();
        for (id, state) in states
            .with_ids()
            .filter(|(_, state)| state.shifts.len() >= FEWEST_SHIFTS)
        {
            let targets = state
                .shifts
                .iter()
                .map(|shift| shift.1)
                .filter(|&target| begins_rule[target]);
            users
                .entry(IdSet::of(states.len(), targets))
                .or_default()
                .push(id);
        }
        let mut groups: Vec<_> = users.into_iter().collect();
        groups.sort_by_cached_key(|(targets, users)| {
            (std::cmp::Reverse(targets.len() * users.len()), users[0])
        });

        let mut offered: IdVec<StateId, Vec<ShiftsId>> = states.map(|_| Vec::new());
        for (targets, users) in groups {
            let shifts = states[users[0]]
                .shifts
                .iter()
                .copied()
                .filter(|shift| targets.contains(shift.1));
            let plan = sharing.plan(shifts.collect(), users.len(), &mut offered);
            for user in users {
                sharing.plan_of[user] = Some(sharing.plans.len());
            }
            sharing.plans.push(plan);
        }
        sharing
    }

    pub fn of(&self, state: StateId) -> &[Share] {
        self.plan_of[state].map_or(&[], |plan| &self.plans[plan])
    }

    /// Covers `left` greedily. `offered` lists the functions that shift into each state.
    fn plan(
        &mut self,
        mut left: Vec<(TerminalId, StateId)>,
        users: usize,
        offered: &mut IdVec<StateId, Vec<ShiftsId>>,
    ) -> Vec<Share> {
        let mut plan = Vec::new();
        while left.len() >= FEWEST_SHIFTS {
            let mut overlaps = self.shifts.map(|_| 0);
            for shift in &left {
                for &function in &offered[shift.1] {
                    overlaps[function] += 1;
                }
            }
            let best = overlaps
                .ids()
                .rev()
                .max_by_key(|&function| overlaps[function]);
            let function = match best {
                Some(function) if overlaps[function] >= FEWEST_SHIFTS => function,
                _ if left.len() * users < FEWEST_SAVED => break,
                _ => {
                    let function = self.shifts.push(left.clone());
                    left.iter()
                        .for_each(|shift| offered[shift.1].push(function));
                    function
                }
            };
            let covered = left.extract_if(.., |shift| offered[shift.1].contains(&function));
            plan.push(Share {
                function,
                terminals: covered.map(|shift| shift.0).collect(),
            });
        }
        plan
    }
}

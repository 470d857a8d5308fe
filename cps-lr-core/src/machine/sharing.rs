//! Shifts that many states have in common, which one function makes for them all.
//!
//! A shift that begins a rule takes nothing from the state before it but its origin, and one of
//! an operator only the left operand. So the dozens of states that expect an expression or follow
//! one, or the thousands that take any keyword as a name, can call the same function (Horspool and
//! Whitney's code sharing).

use std::collections::HashMap;

use super::passes::Pass;
use super::{ShiftsId, Source, WIDEST};
use crate::automaton::{Automaton, StateId};
use crate::cfg::TerminalId;
use crate::ids::{IdSet, IdVec, define_ids};
use crate::sorting::Sorting;

/// How many arms a new function must save.
const FEWEST_SAVED: usize = 48;

/// How many shifts of tokens with a value are few enough to stay in their states.
const MOST_APART: usize = 400;

define_ids!(ShareId);

pub struct Sharing {
    pub shifts: IdVec<ShiftsId, Shifts>,
    shares_of: IdVec<StateId, Vec<ShareId>>,
    shares: IdVec<ShareId, Share>,
}

pub struct Shifts {
    pub takes: Takes,
    pub moves: Vec<(TerminalId, StateId)>,
    pub callers: Vec<StateId>,
}

/// What a shared function takes from its caller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Operand,
}

impl Takes {
    pub fn symbols(self) -> usize {
        usize::from(self == Self::Operand)
    }

    /// Fewer shifts than this are quicker where they stand.
    fn fewest_shifts(self) -> usize {
        match self {
            Self::Nothing => 8,
            Self::Operand => 4,
        }
    }
}

/// The terminals that a state leaves to one shared function.
pub struct Share {
    pub function: ShiftsId,
    pub terminals: Vec<TerminalId>,
}

impl Sharing {
    pub fn new(source: Source<'_>) -> Self {
        let automaton = source.automaton;
        let mut sharing = Self {
            shifts: IdVec::new(),
            shares_of: automaton.states.map(|_| Vec::new()),
            shares: IdVec::new(),
        };
        if Pass::Sharing.is_on() {
            let apart = kept_apart(source);
            sharing.share(automaton, Takes::Nothing, &apart);
            sharing.share(automaton, Takes::Operand, &apart);
        }
        sharing
    }

    fn share(&mut self, automaton: &Automaton, takes: Takes, apart: &IdSet<TerminalId>) {
        let states = &automaton.states;
        // A shift's target tells its terminal, so a set of targets is a set of shifts.
        let suits = states.map(|state| state.depth() == takes.symbols() + 1);
        let mut users: HashMap<IdSet<StateId>, Vec<StateId>> = HashMap::new();
        for (id, state) in states.with_ids() {
            if state.shifts.len() >= takes.fewest_shifts()
                && (takes == Takes::Nothing || state.depth() <= WIDEST)
            {
                let shifts = state.shifts.iter().filter(|shift| !apart.contains(shift.0));
                let targets = shifts.map(|shift| shift.1);
                let targets = IdSet::of(states.len(), targets.filter(|&target| suits[target]));
                users.entry(targets).or_default().push(id);
            }
        }
        let mut groups: Vec<_> = users.into_iter().collect();
        groups.order_by_key(|(targets, users)| {
            (std::cmp::Reverse(targets.len() * users.len()), users[0])
        });

        let mut offered: IdVec<StateId, Vec<ShiftsId>> = states.map(|_| Vec::new());
        for (targets, users) in groups {
            let shifts = states[users[0]].shifts.iter().copied();
            let shifts = shifts.filter(|shift| targets.contains(shift.1)).collect();
            for share in self.plan(shifts, takes, users.len(), &mut offered) {
                self.shifts[share.function].callers.extend(&users);
                let id = self.shares.push(share);
                for &user in &users {
                    self.shares_of[user].push(id);
                }
            }
        }
    }

    pub fn of(&self, state: StateId) -> impl Iterator<Item = (ShareId, &Share)> {
        self.shares_of[state]
            .iter()
            .map(|&id| (id, &self.shares[id]))
    }

    /// Whether the function refuses just the tokens that are not in `share`, and knows its caller.
    pub fn can_reject_for(&self, share: &Share) -> bool {
        let shifts = &self.shifts[share.function];
        shifts.takes == Takes::Nothing && shifts.moves.len() == share.terminals.len()
    }

    /// Covers `left` greedily. `offered` lists the functions that shift into each state.
    fn plan(
        &mut self,
        mut left: Vec<(TerminalId, StateId)>,
        takes: Takes,
        users: usize,
        offered: &mut IdVec<StateId, Vec<ShiftsId>>,
    ) -> Vec<Share> {
        let mut plan = Vec::new();
        while left.len() >= takes.fewest_shifts() {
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
                Some(function) if overlaps[function] >= takes.fewest_shifts() => function,
                _ if left.len() * users < FEWEST_SAVED => break,
                _ => {
                    let function = self.shifts.push(Shifts {
                        takes,
                        moves: left.clone(),
                        callers: Vec::new(),
                    });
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

/// Names and literals are most of any input, so each state shifts those itself if there is room.
fn kept_apart(source: Source<'_>) -> IdSet<TerminalId> {
    let types = &source.rules.terminal_types;
    let has_value = |terminal: &TerminalId| types[*terminal].is_some();
    let shifts = source
        .automaton
        .states
        .iter()
        .flat_map(|state| &state.shifts);
    let has_room = shifts.filter(|shift| has_value(&shift.0)).count() <= MOST_APART;
    IdSet::of(
        types.len(),
        types
            .ids()
            .filter(|terminal| has_room && has_value(terminal)),
    )
}

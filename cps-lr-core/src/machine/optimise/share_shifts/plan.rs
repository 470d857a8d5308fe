//! Chooses which shifts to share.

use std::collections::HashMap;

use crate::automaton::{Automaton, StateId};
use crate::cfg::{Symbol, TerminalId};
use crate::ids::{IdSet, IdVec, define_ids};
use crate::machine::analysis::Facts;
use crate::sorting::Sorting;

/// How many arms a new function must save.
const FEWEST_SAVED: usize = 48;

/// The shifts of tokens with a value stay in their states if they bind no more variables than this.
const MOST_APART: usize = 250;

/// This many states with this many shifts in common get a function that no other state calls.
/// Its callers then agree on more gotos, which it can make for them.
const EXCLUSIVE_USERS: usize = 8;
const EXCLUSIVE_SHIFTS: usize = 64;

define_ids!(ShiftsId, ShareId);

pub struct Plan {
    pub shifts: IdVec<ShiftsId, Shifts>,
    shares_of: IdVec<StateId, Vec<ShareId>>,
    shares: IdVec<ShareId, Share>,
}

/// One shared function. The first of its callers makes all of its moves.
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

impl Plan {
    pub fn new(facts: &Facts<'_>) -> Self {
        let automaton = facts.source.automaton;
        let mut plan = Self {
            shifts: IdVec::new(),
            shares_of: automaton.states.map(|_| Vec::new()),
            shares: IdVec::new(),
        };
        let apart = kept_apart(facts);
        plan.share(automaton, Takes::Nothing, &apart);
        plan.share(automaton, Takes::Operand, &apart);
        plan
    }

    fn share(&mut self, automaton: &Automaton, takes: Takes, apart: &IdSet<TerminalId>) {
        let states = &automaton.states;
        // A shift's target tells its terminal, so a set of targets is a set of shifts.
        let suits = states.map(|state| state.depth() == takes.symbols() + 1);
        let mut users: HashMap<IdSet<StateId>, Vec<StateId>> = HashMap::new();
        for (id, state) in states.with_ids() {
            if state.shifts.len() >= takes.fewest_shifts() {
                let shifts = state.shifts.iter().filter(|shift| !apart.contains(shift.0));
                let targets = shifts.map(|shift| shift.1);
                let targets = IdSet::of(states.len(), targets.filter(|&target| suits[target]));
                users.entry(targets).or_default().push(id);
            }
        }
        let mut alike: Vec<_> = users.into_iter().collect();
        alike.order_by_key(|(targets, users)| {
            (std::cmp::Reverse(targets.len() * users.len()), users[0])
        });

        let mut offered: IdVec<StateId, Vec<ShiftsId>> = states.map(|_| Vec::new());
        for (targets, users) in alike {
            let shifts = states[users[0]].shifts.iter().copied();
            let shifts = Vec::from_iter(shifts.filter(|shift| targets.contains(shift.1)));
            let shares = match users.len() >= EXCLUSIVE_USERS && shifts.len() >= EXCLUSIVE_SHIFTS {
                true => vec![Share {
                    terminals: shifts.iter().map(|shift| shift.0).collect(),
                    function: self.add(takes, shifts),
                }],
                false => self.cover(shifts, takes, users.len(), &mut offered),
            };
            for share in shares {
                self.shifts[share.function].callers.extend(&users);
                let id = self.shares.push(share);
                for &user in &users {
                    self.shares_of[user].push(id);
                }
            }
        }
    }

    pub fn shares(&self, state: StateId) -> impl Iterator<Item = &Share> {
        self.shares_of[state].iter().map(|&id| &self.shares[id])
    }

    fn add(&mut self, takes: Takes, moves: Vec<(TerminalId, StateId)>) -> ShiftsId {
        self.shifts.push(Shifts {
            takes,
            moves,
            callers: Vec::new(),
        })
    }

    /// Covers `left` greedily. `offered` lists the functions that shift into each state.
    fn cover(
        &mut self,
        mut left: Vec<(TerminalId, StateId)>,
        takes: Takes,
        users: usize,
        offered: &mut IdVec<StateId, Vec<ShiftsId>>,
    ) -> Vec<Share> {
        let mut shares = Vec::new();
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
                    let function = self.add(takes, left.clone());
                    left.iter()
                        .for_each(|shift| offered[shift.1].push(function));
                    function
                }
            };
            let covered = left.extract_if(.., |shift| offered[shift.1].contains(&function));
            shares.push(Share {
                function,
                terminals: covered.map(|shift| shift.0).collect(),
            });
        }
        shares
    }
}

/// Names and literals are most of any input, so each state shifts those itself if there is room.
fn kept_apart(facts: &Facts<'_>) -> IdSet<TerminalId> {
    let types = &facts.source.rules.terminal_types;
    let has_value = |terminal: &TerminalId| types[*terminal].is_some();
    let shifts = facts.states.iter().flat_map(|state| &state.shifts);
    let sizes = shifts
        .filter(|shift| has_value(&shift.0))
        .map(|shift| facts.fields.of(Symbol::Terminal(shift.0)).len().max(1));
    let has_room = sizes.sum::<usize>() <= MOST_APART;
    let apart = types
        .ids()
        .filter(|terminal| has_room && has_value(terminal));
    IdSet::of(types.len(), apart)
}

//! Bounds on an automaton's size and on the work of building it. Work is counted in steps, so
//! that a grammar gets the same answer on every machine.

use std::fmt;

/// The runtime holds a state in 16 bits.
pub const MAX_STATES: usize = 60_000;

/// A step is about one item of one state. A grammar of PostgreSQL's size takes under a million.
pub(super) const MAX_STEPS: usize = 12_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooManyStates {
    /// More than [`MAX_STATES`].
    Count,
    /// The states are so many and so large that building them was given up.
    Work,
}

impl fmt::Display for TooManyStates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count => write!(f, "the automaton needs more than {MAX_STATES} states"),
            Self::Work => write!(f, "the automaton is too large to build"),
        }
    }
}

impl std::error::Error for TooManyStates {}

/// An item may get a set with a bit for each terminal, so a step counts once for each so many.
const TERMINALS_PER_STEP: usize = 512;

pub(super) struct Budget {
    left: usize,
    weight: usize,
}

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self {
            left: steps,
            weight: 1,
        }
    }

    pub fn weigh_by_terminals(&mut self, count: usize) {
        self.weight = (count / TERMINALS_PER_STEP).max(1);
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooManyStates> {
        let left = self.left.checked_sub(steps.saturating_mul(self.weight));
        self.left = left.unwrap_or(0);
        left.map(drop).ok_or(TooManyStates::Work)
    }
}

/// Call before adding a state to `count` others.
pub(super) fn room_for_state(count: usize) -> Result<(), TooManyStates> {
    if count < MAX_STATES {
        Ok(())
    } else {
        Err(TooManyStates::Count)
    }
}

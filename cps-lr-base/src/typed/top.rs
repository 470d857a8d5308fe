//! The state on top of the LR stack.

use super::values::cold_path;
use crate::tables::{NonterminalId, StateId, Tables};

/// How generated code names the state on top of the LR stack.
#[derive(Clone, Copy)]
pub enum Top {
    State(u16),
    /// The state that this nonterminal leads to from the last origin.
    Goto(u32),
    /// The last origin itself, which is not one of the stack's origins.
    LastOrigin,
}

/// How many nonterminals [`Top::Goto`] can tell apart.
pub const MAX_NONTERMINALS: u32 = 1 << (Top::BITS - 2);

impl Top {
    /// How many bits a packed one has.
    pub const BITS: u32 = 22;

    #[inline]
    pub const fn packed(self) -> u32 {
        match self {
            Self::State(state) => (state as u32) << 2,
            Self::Goto(nonterminal) => nonterminal << 2 | 1,
            Self::LastOrigin => 2,
        }
    }

    #[inline]
    pub const fn unpacked(bits: u32) -> Self {
        match bits & 3 {
            0 => Self::State((bits >> 2) as u16),
            1 => Self::Goto(bits >> 2),
            _ => Self::LastOrigin,
        }
    }

    /// The state that it names. The last of `origins` is removed if it is not on that state's
    /// stack. Only a fault of the generator gives `None`.
    #[inline]
    pub fn resolve(self, origins: &mut &[StateId], tables: &Tables<'_>) -> Option<StateId> {
        match self {
            Self::State(state) => Some(StateId(state)),
            Self::LastOrigin => origins.split_off_last().copied(),
            Self::Goto(nonterminal) => {
                let state = tables.goto(*origins.last()?, NonterminalId(nonterminal))?;
                if tables.any_predecessor(state).is_some() {
                    // As a branch, this does not make the next re-entry wait for the tables.
                    cold_path();
                    origins.split_off_last();
                }
                Some(state)
            }
        }
    }
}

//! The arrays that a direct parser needs for a grammar.

use crate::tables::StateId;
use crate::typed::language::{Language, Terminal};
use crate::typed::slots::Slots;

pub trait Array<T>: AsRef<[T]> + AsMut<[T]> + Copy + Eq {
    const ZEROED: Self;
}

impl<const N: usize> Array<u32> for [u32; N] {
    const ZEROED: Self = [0; N];
}

impl<const N: usize> Array<StateId> for [StateId; N] {
    const ZEROED: Self = [StateId(0); N];
}

/// The enum of terminals of a direct grammar. It tells the sizes of what an error holds.
pub trait Bounded: Terminal {
    /// The words of a `TerminalSet`.
    type Set: Array<u32>;
    /// It has room for each state that reductions can lead to, and for two more.
    type States: Array<StateId>;
}

pub trait Grammar: Language<Terminal: Bounded> {
    type Slots: Slots;
    /// It is as long as `Slots`, or empty if no origin is ever pushed under the mark.
    type SavedSlots: Array<StateId>;

    const MAX_STACK: usize;
}

//! The array that state functions push their origins on.

use crate::tables::StateId;

/// An array for the origins of the live frames. It has room for any masked first slot and any
/// height, so the compiler drops the checks of its indices.
pub trait Slots: AsRef<[StateId]> + AsMut<[StateId]> {
    const EMPTY: Self;
    /// It has the bits of every slot at which a function's origins can start.
    const FIRST_SLOT_MASK: usize;
    /// The most origins that one function can have.
    const MAX_HEIGHT: usize;
}

impl<const N: usize> Slots for [StateId; N] {
    const EMPTY: Self = [StateId(0); N];
    const FIRST_SLOT_MASK: usize = (1 << N.ilog2()) - 1;
    const MAX_HEIGHT: usize = N - Self::FIRST_SLOT_MASK - 1;
}

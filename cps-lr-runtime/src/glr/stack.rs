//! The plain stack that all parses share, and what is recorded of the moves made on it.

use core::ops::Range;

use super::arena::{Arena, Part};
use crate::tables::{ProductionId, StateId};

#[derive(Clone, Copy)]
pub struct Frame {
    pub state: StateId,
    /// How many tokens had been shifted when the state was entered.
    pub level: u32,
}

/// What a run keeps besides its states.
pub trait Recorder {
    /// Whether `reduced` adds to the arena.
    const GROWS: bool = false;

    /// The parser is about to act in `state`.
    #[inline]
    fn entered(&mut self, _state: StateId) {}

    /// A token was shifted onto the plain stack.
    #[inline]
    fn shifted(&mut self) {}

    /// `production` is reduced on the plain stack. `frames` runs from its origin to the top.
    #[inline]
    fn reduced(&mut self, _arena: &mut Arena, _production: ProductionId, _frames: &[Frame]) {}

    /// The symbol that led into the frame at `index`, which a branch of the graph is popping.
    #[inline]
    fn stacked(&mut self, arena: &mut Arena, _index: usize, tokens: Range<u32>) -> Part {
        Part::rule(arena.settled_node(tokens))
    }

    /// The graph has become one stack again: the first `kept` frames, then `parts`.
    #[inline]
    fn joined(&mut self, _arena: &mut Arena, _kept: usize, _parts: &[Part]) {}
}

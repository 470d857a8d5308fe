//! The plain stack that all parses share, and what is recorded of the moves made on it.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::{ProductionId, StateId};

use super::arena::{Arena, Choice, Part};

#[derive(Clone, Copy)]
pub struct Frame {
    pub state: StateId,
    /// How many tokens had been shifted when the state was entered.
    pub level: u32,
}

/// Why an input was refused.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Unexpected,
    TooLarge,
    TooDeep,
}

/// What became of a terminal.
pub enum Progress {
    Shifted,
    Accepted(Choice),
    Stopped(Cause),
}

/// Replaces the frames from `kept` up to `height` by those above them, which were pushed top first.
#[inline]
pub fn splice(stack: &mut Vec<Frame>, kept: usize, height: usize) {
    stack[kept..].reverse();
    stack.truncate(stack.len() - (height - kept));
}

/// What a run keeps besides its states.
pub trait Recorder {
    /// Where the choices go, if they are all that is wanted of a parse.
    #[inline]
    fn choices(&mut self) -> Option<&mut Vec<u32>> {
        None
    }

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

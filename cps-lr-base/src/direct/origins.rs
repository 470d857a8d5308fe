//! The states of the LR stack that an error is diagnosed from.
//!
//! No goto of a direct parser reads them, since each returns to the frame of its origin.

use core::ops::Range;

use super::grammar::{Array, Grammar};
use super::trial::Stack;
use crate::tables::StateId;
use crate::typed::slots::Slots;
use crate::typed::top::Top;

/// The slot where the origins of a function's symbols start, and so the depth of the parse.
#[derive(Clone, Copy)]
pub struct Frame(usize);

impl Frame {
    pub(super) const FIRST: Self = Self(0);

    /// That of a callee whose origins start `height` slots above these.
    #[inline]
    pub const fn above(self, height: u8) -> Self {
        Self(self.slot(height))
    }

    #[inline]
    pub(super) const fn slot(self, height: u8) -> usize {
        self.0.wrapping_add(height as usize)
    }
}

/// In a mark's packed `Top`, it tells that some of the mark's origins are saved.
const IS_SAVED: u32 = 1 << Top::BITS;

/// A return leaves its slots as they are. So after reductions on a bad token, the marked stack can
/// still be read: it is the slots under `end`, and those that were saved.
#[repr(C)]
pub struct Origins<G: Grammar> {
    /// The mark's top state, packed, and `IS_SAVED`.
    top: u32,
    /// The slot above those of the mark's origins that are still in place.
    end: usize,
    slots: G::Slots,
    /// Under `IS_SAVED`, the slots from `end` to `saved_end` as they were at the mark.
    saved: G::SavedSlots,
    saved_end: usize,
}

impl<G: Grammar> Origins<G> {
    pub(super) const EMPTY: Self = Self {
        top: 0,
        end: 0,
        slots: G::Slots::EMPTY,
        saved: G::SavedSlots::ZEROED,
        saved_end: 0,
    };

    /// Pushes `state` on the `height` origins of a function.
    #[inline]
    pub fn push(&mut self, frame: Frame, height: u8, state: u16) {
        let slot = Frame(frame.0 & G::Slots::FIRST_SLOT_MASK).slot(height);
        if let Some(slot) = self.slots.as_mut().get_mut(slot) {
            *slot = StateId(state);
        }
    }

    /// Notes the LR stack on which the lookahead is fetched.
    #[inline]
    pub fn mark(&mut self, top: Top, frame: Frame, height: u8) {
        (self.top, self.end) = (top.packed(), frame.slot(height));
    }

    /// Saves what the mark needs of the slots that a `push` here could overwrite.
    #[inline]
    pub(super) fn protect_mark(&mut self, frame: Frame, height: u8) {
        if frame.slot(height) < self.end {
            self.save_from(frame.slot(height));
        }
    }

    #[cold]
    #[inline(never)]
    fn save_from(&mut self, slot: usize) {
        if self.top & IS_SAVED == 0 {
            (self.top, self.saved_end) = (self.top | IS_SAVED, self.end);
        }
        copy(slot..self.end, self.slots.as_ref(), self.saved.as_mut());
        self.end = slot;
    }

    /// Puts the saved origins back, once the parser has halted.
    pub(super) fn restore_mark(&mut self) {
        if !self.saved.as_ref().is_empty() && self.top & IS_SAVED != 0 {
            let saved = self.end..self.saved_end;
            copy(saved, self.saved.as_ref(), self.slots.as_mut());
            (self.top, self.end) = (self.top & !IS_SAVED, self.saved_end);
        }
    }

    /// The stack at the mark, none of which may be saved.
    pub(super) fn marked(&self) -> Stack<'_> {
        let mut origins = self.slots.as_ref().get(..self.end).unwrap_or_default();
        let top = Top::unpacked(self.top).resolve(&mut origins, G::TABLES);
        let top = top.unwrap_or(StateId(0));
        Stack { top, origins }
    }
}

fn copy(slots: Range<usize>, from: &[StateId], to: &mut [StateId]) {
    let from = from.get(slots.clone()).unwrap_or_default();
    for (to, &from) in to.get_mut(slots).unwrap_or_default().iter_mut().zip(from) {
        *to = from;
    }
}

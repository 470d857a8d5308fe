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

/// An LR stack. It is packed so that writing one takes no arithmetic at run time.
#[derive(Clone, Copy)]
struct Mark {
    frame: Frame,
    /// From the lowest bit: the height in 8, `IS_SAVED`, and the packed `Top`.
    code: u32,
}

impl Mark {
    /// Some of its origins are no longer in their slots.
    const IS_SAVED: u32 = 1 << 8;
    const TOP_SHIFT: u32 = 9;

    /// The slot above those of its origins that are in place.
    #[inline]
    fn end(self) -> usize {
        self.frame.slot(self.code as u8)
    }

    fn is_saved(self) -> bool {
        self.code & Self::IS_SAVED != 0
    }

    /// The same stack, once only the origins under the slot `end` are in place.
    fn saved_from(self, end: usize) -> Self {
        let code = self.code & !0xFF | Self::IS_SAVED;
        let frame = Frame(end);
        Self { frame, code }
    }
}

/// A return leaves its slots as they are. So after reductions on a bad token, the marked stack can
/// still be read: it is the slots under the mark, and those that were saved.
#[repr(C)]
pub struct Origins<G: Grammar> {
    mark: Mark,
    slots: G::Slots,
    /// If the mark is saved, the slots from its end up to `saved_end`, as they were.
    saved: G::SavedSlots,
    saved_end: usize,
}

impl<G: Grammar> Origins<G> {
    pub(super) const EMPTY: Self = Self {
        mark: Mark {
            frame: Frame::FIRST,
            code: 0,
        },
        slots: G::Slots::EMPTY,
        saved: G::SavedSlots::ZEROED,
        saved_end: 0,
    };

    /// Pushes `state` on the `height` origins of a function.
    #[inline]
    pub(super) fn push(&mut self, frame: Frame, height: u8, state: u16) {
        let slot = Frame(frame.0 & G::Slots::FIRST_SLOT_MASK).slot(height);
        if let Some(slot) = self.slots.as_mut().get_mut(slot) {
            *slot = StateId(state);
        }
    }

    /// Notes the LR stack on which the lookahead is fetched.
    #[inline]
    pub(super) fn mark(&mut self, top: Top, frame: Frame, height: u8) {
        let code = top.packed() << Mark::TOP_SHIFT | u32::from(height);
        self.mark = Mark { frame, code };
    }

    /// Saves what the mark needs of the slots that a `push` here could overwrite.
    #[inline]
    pub(super) fn protect_mark(&mut self, frame: Frame, height: u8) {
        if frame.slot(height) < self.mark.end() {
            self.save_from(frame.slot(height));
        }
    }

    #[cold]
    #[inline(never)]
    fn save_from(&mut self, slot: usize) {
        let end = self.mark.end();
        if !self.mark.is_saved() {
            self.saved_end = end;
        }
        copy(slot..end, self.slots.as_ref(), self.saved.as_mut());
        self.mark = self.mark.saved_from(slot);
    }

    /// Puts the saved origins back, once the parser has halted.
    pub(super) fn restore_mark(&mut self) {
        if !self.saved.as_ref().is_empty() && self.mark.is_saved() {
            let saved = self.mark.end()..self.saved_end;
            copy(saved, self.saved.as_ref(), self.slots.as_mut());
            self.mark = self.mark.saved_from(self.saved_end);
        }
    }

    /// The stack at the mark, all of whose origins must be in place.
    pub(super) fn marked(&self) -> Stack<'_> {
        let slots = self.slots.as_ref();
        let mut origins = slots.get(..self.mark.end()).unwrap_or_default();
        let top = Top::unpacked(self.mark.code >> Mark::TOP_SHIFT);
        let top = top.resolve(&mut origins, G::TABLES).unwrap_or(StateId(0));
        Stack { top, origins }
    }
}

fn copy(slots: Range<usize>, from: &[StateId], to: &mut [StateId]) {
    let from = from.get(slots.clone()).unwrap_or_default();
    for (to, &from) in to.get_mut(slots).unwrap_or_default().iter_mut().zip(from) {
        *to = from;
    }
}

//! The states of the LR stack that a later goto needs, and the mark that an error is diagnosed from.

use alloc::vec::Vec;

use cps_lr_base::tables::{StateId, Tables};
use cps_lr_base::typed::slots::Slots;
use cps_lr_base::typed::top::Top;

use super::frame::{Configuration, Frame, Storage};
use crate::present::present;
use crate::simulation::scratch::Scratch;

/// It is small, since every parse begins by filling it.
pub type UsualSlots = [StateId; 256 + 23];
/// For a grammar in which rules begin all along a very long alternative.
pub type ManySlots = [StateId; 512 + 255];

/// The origins on the LR stack: first the parked ones, then those of the live frames in `slots`.
///
/// A return leaves its slots as they are. So after reductions on a bad token, the marked stack can
/// still be read: it is the parked origins, the slots under the mark, and `saved` in reverse.
#[repr(C)]
pub struct Origins<S> {
    mark: Configuration,
    slots: S,
    /// Only the first `parked_count` are on the stack. The others stay until more are parked, in case a
    /// frozen mark needs them.
    parked: Vec<StateId>,
    parked_count: usize,
    /// How many of `parked` belong to a frozen mark.
    frozen: usize,
    /// It is meaningful only while the mark says so, which spares each mark from clearing it.
    saved: Vec<StateId>,
}

impl<S: Slots> Origins<S> {
    pub(super) const EMPTY: Self = Self {
        mark: Configuration::new(Top::State(0), Frame::first(0), 0),
        slots: S::EMPTY,
        parked: Vec::new(),
        parked_count: 0,
        frozen: 0,
        saved: Vec::new(),
    };

    #[inline]
    fn slot(frame: Frame, height: u8) -> usize {
        (frame.first_slot() & S::FIRST_SLOT_MASK) + usize::from(height)
    }

    /// Pushes `state` on the `height` origins of a function.
    #[inline]
    pub(super) fn push(&mut self, frame: Frame, height: u8, state: u16) {
        self.slots.as_mut()[Self::slot(frame, height)] = StateId(state);
    }

    /// The parked origins, and then the first `count` that are in slots.
    pub(super) fn under(&self, count: u8) -> (&[StateId], &[StateId]) {
        (self.parked(), &self.slots.as_ref()[..usize::from(count)])
    }

    /// The oldest origin that was unparked.
    #[inline]
    pub fn first(&self) -> u16 {
        self.slots.as_ref()[0].0
    }

    /// Saves what the mark needs of the slots that a `push` here could overwrite.
    #[inline]
    pub(super) fn protect_mark(&mut self, frame: Frame, height: u8) {
        let slot = Self::slot(frame, height);
        if slot < self.mark.end() {
            self.save_partly(slot);
        }
    }

    #[cold]
    #[inline(never)]
    fn save_partly(&mut self, slot: usize) {
        self.save_from(slot, Storage::PartlySaved);
    }

    #[inline]
    fn save_from(&mut self, slot: usize, storage: Storage) {
        if self.mark.storage() == Storage::InPlace {
            self.saved.clear();
        }
        // There are seldom more than a few.
        for &origin in self.slots.as_ref()[slot..self.mark.end()].iter().rev() {
            self.saved.push(origin);
        }
        self.mark = self.mark.saved_from(slot, storage);
    }

    #[inline]
    pub(super) fn mark(&mut self, stack: Configuration) {
        self.mark = stack;
    }

    /// Makes the mark independent of the slots.
    #[inline]
    fn freeze_mark(&mut self) {
        if self.mark.storage() != Storage::Frozen {
            self.save_from(0, Storage::Frozen);
            self.frozen = self.parked_count;
        }
    }

    #[inline]
    pub(super) fn parked(&self) -> &[StateId] {
        &self.parked[..self.parked_count]
    }

    #[inline]
    pub(super) fn parked_count(&self) -> usize {
        self.parked_count
    }

    /// Parks the origins of the frames that a bounce has ended, and gives the top state.
    #[inline]
    pub(super) fn park(&mut self, stack: Configuration, tables: &Tables<'_>) -> StateId {
        self.freeze_mark();
        let mut slots = &self.slots.as_ref()[..stack.end()];
        let state = present(stack.top().resolve(&mut slots, tables));
        if !slots.is_empty() {
            if self.frozen > self.parked_count {
                push_reversed(
                    &mut self.saved,
                    &self.parked[self.parked_count..self.frozen],
                );
                self.frozen = self.parked_count;
            }
            self.parked.truncate(self.parked_count);
            self.parked.extend(slots.iter().copied());
            self.parked_count = self.parked.len();
        }
        state
    }

    /// Moves the topmost `count` parked origins back to the first slots, which must be dead.
    #[inline]
    pub fn unpark(&mut self, count: u8) {
        self.freeze_mark();
        for slot in (0..usize::from(count)).rev() {
            self.slots.as_mut()[slot] = self.pop_parked();
        }
    }

    #[inline]
    pub(crate) fn pop_parked(&mut self) -> StateId {
        self.parked_count = self.parked_count.wrapping_sub(1);
        *present(self.parked.get(self.parked_count))
    }

    /// The origins at the mark, the older and the more recent.
    fn marked(&self) -> (&[StateId], Vec<StateId>) {
        let mut recent = self.slots.as_ref()[..self.mark.end()].to_vec();
        if self.mark.storage() != Storage::InPlace {
            push_reversed(&mut recent, &self.saved);
        }
        match self.mark.storage() {
            Storage::Frozen => (&self.parked[..self.frozen], recent),
            Storage::InPlace | Storage::PartlySaved => (self.parked(), recent),
        }
    }

    /// Runs `inspect` on a stack that behaves as the parser's did at the mark.
    pub(super) fn at_mark<R>(
        &self,
        tables: &Tables<'_>,
        inspect: impl FnOnce(Scratch<'_>) -> R,
    ) -> R {
        let (older, recent) = self.marked();
        let mut recent = recent.as_slice();
        let state = present(self.mark.top().resolve(&mut recent, tables));
        inspect(Scratch::on_origins(tables, state, older, recent))
    }
}

/// It is not generic, so that it is compiled here and not with each grammar.
fn push_reversed(onto: &mut Vec<StateId>, origins: &[StateId]) {
    onto.extend(origins.iter().rev());
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A plain stack, copied at each mark, is the model.
    #[test]
    fn the_marked_stack_survives_returns_calls_and_bounces() {
        let bytes = [&[1][..], &[0; 55]].concat();
        let tables = Tables::new(&bytes, "");
        let (mut origins, mut model, mut at_mark) =
            (Origins::<UsualSlots>::EMPTY, Vec::new(), Vec::new());
        let (frame, mut top) = (Frame::first(0), 0);
        let mut random = 1_u32;
        for fresh in 0..20_000 {
            random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let stack = Configuration::new(Top::State(0), frame, top);
            match random >> 28 {
                0 => {
                    origins.mark(stack);
                    at_mark.clone_from(&model);
                }
                1..=3 => {
                    origins.park(stack, &tables);
                    assert_eq!(origins.parked(), model);
                    top = model.len().min(random as usize >> 8 & 3) as u8;
                    origins.unpark(top);
                }
                4..=11 if top > 0 => {
                    top -= 1;
                    assert_eq!(Some(origins.slots[usize::from(top)]), model.pop());
                }
                4..=11 => {}
                _ => {
                    origins.protect_mark(frame, top);
                    origins.push(frame, top, fresh);
                    model.push(StateId(fresh));
                    top += 1;
                }
            }
            let (older, recent) = origins.marked();
            assert_eq!([older, &recent].concat(), at_mark);
        }
    }
}

//! The stack of continuations, and the mark from which an error is diagnosed.

use alloc::vec::Vec;

use super::continuation::{Keeping, Level, Place, Site};
use super::values::rarely;
use crate::present::present;
use crate::simulation::scratch::Scratch;
use crate::tables::{NonterminalId, Origin, StateId, Tables};

/// Enough for any level and any height within a function, so that no index is checked.
const SLOTS: usize = 256 + 24;

/// The origins of the pending continuations: `parked`, then those of the native frames in `slots`.
///
/// A return leaves its slots as they are. So the stack as it was at the mark can be read again
/// after reductions on a bad token: the parked origins, the slots under the mark, `saved` reversed.
#[repr(C)]
pub struct Origins {
    mark: Place,
    slots: [Origin; SLOTS],
    parked: Vec<Origin>,
    /// How many of `parked` belong to a frozen mark.
    frozen: usize,
    /// Meaningful only while the mark says so, which spares each mark from clearing it.
    saved: Vec<Origin>,
}

impl Origins {
    pub(super) const EMPTY: Self = Self {
        mark: Place::new(Site::State(0), Level::first(0), 0),
        slots: [Origin(0); SLOTS],
        parked: Vec::new(),
        frozen: 0,
        saved: Vec::new(),
    };

    /// Makes a continuation.
    #[inline]
    pub fn keep(&mut self, level: Level, height: u8, origin: u16) {
        self.slots[level.slot(height)] = Origin(origin);
    }

    /// The oldest continuation that was taken back.
    #[inline]
    pub fn first(&self) -> u16 {
        self.slots[0].0
    }

    /// Comes before a `keep` that could overwrite what the mark still needs.
    #[inline]
    pub(super) fn protect_mark(&mut self, slot: usize) {
        if slot < self.mark.top() {
            self.save_from(slot, Keeping::PartlySaved);
        }
    }

    #[cold]
    #[inline(never)]
    fn save_from(&mut self, slot: usize, keeping: Keeping) {
        if self.mark.keeping() == Keeping::InPlace {
            self.saved.clear();
        }
        let endangered = &self.slots[slot..self.mark.top()];
        self.saved.extend(endangered.iter().rev());
        self.mark = self.mark.lowered(slot, keeping);
    }

    #[inline]
    pub(super) fn mark(&mut self, place: Place) {
        self.mark = place;
    }

    /// Makes the mark independent of the slots.
    #[inline]
    fn freeze_mark(&mut self) {
        if self.mark.keeping() != Keeping::Frozen {
            self.save_from(0, Keeping::Frozen);
            self.frozen = self.parked.len();
        }
    }

    #[inline]
    pub(super) fn parked_count(&self) -> usize {
        self.parked.len()
    }

    /// Parks the origins of the frames that a bounce from `place` has ended, and gives its state.
    #[inline]
    pub(super) fn park(&mut self, place: Place, tables: &Tables<'_>) -> StateId {
        self.freeze_mark();
        let mut slots = &self.slots[..place.top()];
        let state = resolve(place.site(), &mut slots, tables);
        self.parked.extend(slots.iter().copied());
        state
    }

    /// Moves the topmost `count` parked origins back to the first slots.
    #[inline]
    pub(super) fn take_back(&mut self, count: u8) {
        self.freeze_mark();
        self.take_more(count);
    }

    /// As `take_back`, and after it, where the slots that it filled are done with.
    #[inline]
    pub fn take_more(&mut self, count: u8) {
        for slot in (0..usize::from(count)).rev() {
            self.slots[slot] = self.take();
            if self.frozen > self.parked.len() {
                self.frozen -= 1;
                self.saved.push(self.slots[slot]);
            }
        }
    }

    #[inline]
    pub(crate) fn take(&mut self) -> Origin {
        present(self.parked.pop())
    }

    /// The origins at the mark, the older and the more recent.
    fn marked(&self) -> (&[Origin], Vec<Origin>) {
        let mut recent = self.slots[..self.mark.top()].to_vec();
        if self.mark.keeping() != Keeping::InPlace {
            recent.extend(self.saved.iter().rev());
        }
        match self.mark.keeping() {
            Keeping::Frozen => (&self.parked[..self.frozen], recent),
            Keeping::InPlace | Keeping::PartlySaved => (&self.parked, recent),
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
        let state = resolve(self.mark.site(), &mut recent, tables);
        inspect(Scratch::on_origins(tables, state, older, recent))
    }
}

/// The state at `site`. It removes the last of `origins` if that state does not keep it.
#[inline]
fn resolve(site: Site, origins: &mut &[Origin], tables: &Tables<'_>) -> StateId {
    match site {
        Site::State(state) => StateId(state),
        Site::Origin => tables.origin_state(*present(origins.split_off_last())),
        Site::Resume(nonterminal) => {
            let origin = tables.origin_state(*present(origins.last()));
            let state = present(tables.goto(origin, NonterminalId(nonterminal)));
            if tables.any_predecessor(state).is_some() {
                // As a branch, this does not make the next turn wait for the tables.
                rarely();
                origins.split_off_last();
            }
            state
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A plain stack, copied at each mark, is the model.
    #[test]
    fn the_marked_stack_survives_returns_calls_and_bounces() {
        let bytes = [&[1][..], &[0; 51]].concat();
        let tables = Tables::new(&bytes, "");
        let (mut origins, mut model, mut at_mark) = (Origins::EMPTY, Vec::new(), Vec::new());
        let (level, mut top) = (Level::first(0), 0);
        let mut random = 1_u32;
        for fresh in 0..20_000 {
            random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let place = Place::new(Site::State(0), level, top);
            match random >> 28 {
                0 => {
                    origins.mark(place);
                    at_mark.clone_from(&model);
                }
                1..=3 => {
                    origins.park(place, &tables);
                    assert_eq!(origins.parked, model);
                    top = model.len().min(random as usize >> 8 & 3) as u8;
                    origins.take_back(top);
                }
                4..=11 if top > 0 => {
                    top -= 1;
                    assert_eq!(Some(origins.slots[usize::from(top)]), model.pop());
                }
                4..=11 => {}
                _ => {
                    origins.protect_mark(top.into());
                    origins.keep(level, top, fresh);
                    model.push(Origin(fresh));
                    top += 1;
                }
            }
            let (older, recent) = origins.marked();
            assert_eq!([older, &recent].concat(), at_mark);
        }
    }
}

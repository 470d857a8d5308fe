//! Remembers long runs of reductions.
//!
//! A token that is only tried can unwind a whole right-recursive list before it fails, and leave
//! the list in place for the next. Without shortcuts, many errors would take quadratic time.

use alloc::vec::Vec;
use core::cell::RefCell;

use cps_lr_base::tables::{ProductionId, StateId};

/// A run looks for a shortcut each time that the stack's height falls past a multiple of this.
pub const STRIDE: usize = 32;

/// The stack that has `top` on the lowest `height` states of the real one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub height: usize,
    pub top: StateId,
}

type Reduction = (StateId, ProductionId);

struct Shortcut {
    from: Place,
    to: Place,
    /// It serves any token on which these states make these reductions.
    reductions: Vec<Reduction>,
}

/// The shortcuts from each stretch of [`STRIDE`] heights.
#[derive(Default)]
pub struct Shortcuts(RefCell<Vec<Vec<Shortcut>>>);

impl Shortcuts {
    /// Forgets what relied on more than `height` states of the real stack.
    pub fn truncate(&self, height: usize) {
        let mut known = self.0.borrow_mut();
        known.truncate(height / STRIDE + 1);
        if let Some(last) = known.last_mut() {
            last.retain(|shortcut| shortcut.from.height <= height);
        }
    }
}

/// A run of reductions, from the first multiple of [`STRIDE`] that it passed.
pub struct Unwinding<'a> {
    shortcuts: &'a Shortcuts,
    reductions: Vec<Reduction>,
    /// The first place, the second, the fourth and so on, so that a long run stores little.
    starts: Vec<Place>,
    places: usize,
    last: Place,
}

impl<'a> Unwinding<'a> {
    pub fn new(shortcuts: &'a Shortcuts, start: Place) -> Self {
        Self {
            shortcuts,
            reductions: Vec::new(),
            starts: Vec::new(),
            places: 0,
            last: start,
        }
    }

    pub fn note(&mut self, reduction: Reduction) {
        if !self.reductions.contains(&reduction) {
            self.reductions.push(reduction);
        }
    }

    /// The lowest place that a run at `place` is known to reach.
    pub fn jump(
        &mut self,
        place: Place,
        mut reduction: impl FnMut(StateId) -> Option<ProductionId>,
    ) -> Place {
        self.places += 1;
        if self.places.is_power_of_two() {
            self.starts.push(place);
        }
        self.last = place;
        let known = self.shortcuts.0.borrow();
        let usable = known
            .get(place.height / STRIDE)
            .into_iter()
            .flatten()
            .filter(|shortcut| {
                let mut reductions = shortcut.reductions.iter();
                shortcut.from == place
                    && reductions.all(|&(state, production)| reduction(state) == Some(production))
            });
        if let Some(best) = usable.min_by_key(|shortcut| shortcut.to) {
            best.reductions.iter().for_each(|&each| self.note(each));
            self.last = best.to;
        }
        self.last
    }

    pub fn remember(self) {
        let mut known = self.shortcuts.0.borrow_mut();
        let serves = |other: &Shortcut| {
            let mut theirs = other.reductions.iter();
            other.to == self.last && theirs.all(|each| self.reductions.contains(each))
        };
        for &start in self.starts.iter().filter(|&&start| start != self.last) {
            let index = start.height / STRIDE;
            if known.len() <= index {
                known.resize_with(index + 1, Vec::new);
            }
            if !known[index].iter().any(|it| it.from == start && serves(it)) {
                known[index].push(Shortcut {
                    from: start,
                    to: self.last,
                    reductions: self.reductions.clone(),
                });
            }
        }
    }
}

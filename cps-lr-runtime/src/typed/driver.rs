//! Bounds the native stack.
//!
//! A state that finds the frames spent bounces: it parks its values and returns nothing, and so
//! does each of its callers. The driver then calls it again, and applies the continuations of the
//! frames that are gone by the tables. A push parser waits for a token in the same way.

use core::mem::MaybeUninit;

use super::continuation::{Cont, Level, Place, Site};
use super::grammar::{Entry, Grammar};
use super::input::Input;
use super::parser::{Fault, Parser};
use super::values::rarely;
use crate::tables::StateId;

/// With a state's own slots and the calls between two checks, this still fits a `Level`.
const MOST_FRAMES: usize = 128;
/// Few, so that a debug build exercises the bounces that a release makes only on deep input.
const DEBUG_FRAMES: usize = 12;
/// Frames grow with the values and actions in them, so their bytes are limited as well.
const STACK_BYTES: usize = 48 << 10;

/// What the driver is to do once the frames are gone.
#[derive(Clone, Copy)]
pub(super) enum Errand {
    Halt,
    GoOn(Place),
    Wait(Place),
}

/// What the driver gave its last call.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// The address that the stack may grow down to.
    limit: usize,
    level: Level,
}

impl Allowance {
    pub const UNSET: Self = Self {
        limit: 0,
        level: Level::first(0),
    };
}

/// About where the native stack ends. If that misleads, as under a sanitizer, the parser only
/// bounces more often or relies on the count of frames.
#[inline(always)]
fn stack_address() -> usize {
    let probe = MaybeUninit::<u8>::uninit();
    (&raw const probe).addr()
}

/// Counts the bounces, so that a stack can tell which values were parked in one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Turn(pub(super) u64);

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    const FRAMES: usize = if G::IS_DEBUG {
        DEBUG_FRAMES
    } else {
        MOST_FRAMES
    };

    /// Runs from the start of an entry. Returns the state that waits for a token, if one does.
    #[inline]
    pub(crate) fn start<const N: usize>(&mut self) -> Option<StateId>
    where
        G: Entry<N>,
    {
        let level = self.first_level(0);
        G::start(self, level);
        match self.errand {
            Errand::Halt => None,
            _ => self.drive(),
        }
    }

    /// Goes on from `state`, with everything parked. The result is that of `start`.
    pub(crate) fn resume(&mut self, state: StateId) -> Option<StateId> {
        G::reenter(self, state.0);
        self.drive()
    }

    #[inline(never)]
    fn drive(&mut self) -> Option<StateId> {
        loop {
            self.turn.0 += 1;
            match core::mem::replace(&mut self.errand, Errand::Halt) {
                Errand::Halt => return None,
                Errand::Wait(place) => return Some(self.origins.park(place, G::TABLES)),
                Errand::GoOn(place) => {
                    let state = self.origins.park(place, G::TABLES);
                    G::reenter(self, state.0);
                }
            }
        }
    }

    /// Takes back the `count` continuations of a state that the driver calls.
    #[inline(never)]
    pub fn take_back(&mut self, count: u8) -> Cont<()> {
        self.origins.take_back(count);
        Cont::at(self.first_level(count))
    }

    /// The frames run out no later than the depth does, so one check serves for both.
    #[inline]
    fn first_level(&mut self, count: u8) -> Level {
        let frames = Self::FRAMES + usize::from(count);
        let level = Level::first(
            match G::MAX_DEPTH.checked_sub(self.origins.parked_count()) {
                Some(depth) => frames.min(depth) as i32,
                None => -1,
            },
        );
        let limit = stack_address().saturating_sub(STACK_BYTES);
        self.allowance = Allowance { limit, level };
        level
    }

    /// Whether a state with `height` continuations has to bounce. The one that the driver called
    /// runs however large its frame is.
    #[inline]
    pub fn is_spent(&self, level: Level, height: u8) -> bool {
        level.is_spent(height)
            || stack_address() < self.allowance.limit && {
                rarely();
                !level.is_next_to(self.allowance.level)
            }
    }

    #[inline]
    pub fn bounce(&mut self, site: Site, level: Level, height: u8) {
        self.errand = Errand::GoOn(Place::new(site, level, height));
    }

    /// Bounces from a state whose level is spent, unless the input is too deep.
    #[cold]
    #[inline(never)]
    pub fn descend(&mut self, state: u16, level: Level, height: u8) {
        if self.origins.parked_count() + level.slot(height) > G::MAX_DEPTH {
            self.fault = Some(Fault::TooDeep);
        } else {
            self.bounce(Site::State(state), level, height);
        }
    }

    /// Adds an item to a list that is only counted, unless that makes it too deep.
    #[inline]
    pub fn count(&mut self, count: usize) -> Option<usize> {
        if count >= G::MAX_DEPTH {
            rarely();
            self.fault = Some(Fault::TooDeep);
            return None;
        }
        Some(count + 1)
    }

    /// Gives a state that was waiting the token that it expects to be held.
    #[inline]
    pub fn refetch(&mut self) {
        if I::SUSPENDS && self.is_released() {
            self.fetch_and_hold();
        }
    }

    #[inline(never)]
    fn fetch_and_hold(&mut self) {
        let next = self.fetch();
        self.hold(next);
    }

    /// Notes where to go on when more tokens are pushed.
    #[inline]
    pub fn suspend(&mut self, site: Site, level: Level, height: u8) {
        self.release();
        self.errand = Errand::Wait(Place::new(site, level, height));
    }
}

//! The loop that bounds the native stack.
//!
//! A state that finds the frames or their bytes spent bounces: it parks its values and returns
//! `None`, and so does each of its callers. The driver then re-enters that state. When it answers,
//! the function that made the continuation is gone, so the driver looks the goto up in the tables.
//! A push parser waits for a token in the same way.

use cps_lr_base::message::sentences::Limit;
use cps_lr_base::tables::StateId;
use cps_lr_base::typed::fault::Fault;
use cps_lr_base::typed::input::Input;
use cps_lr_base::typed::top::Top;
use cps_lr_base::typed::values::{Count, cold_path};

use super::accepted::Driver;
use super::budget::{MAX_DEBUG_FRAMES, MAX_FRAMES, StackBudget};
use super::frame::{Configuration, Frame};
use super::grammar::{Entry, Grammar};
use super::parser::{DriverRequest, Parser};

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    const FRAMES: usize = if G::IS_DEBUG {
        MAX_DEBUG_FRAMES
    } else {
        MAX_FRAMES
    };

    /// Runs from the start of an entry. Returns the state that waits for a token, if one does.
    #[inline]
    pub(crate) fn start<const N: usize>(&mut self) -> Option<StateId>
    where
        G: Entry<N>,
    {
        if self.input.is_too_long() {
            self.fault = Some(Fault::TooLong);
            return None;
        }
        let frame = self.renew_budget(0);
        G::start(self, frame, Driver(()));
        match self.request {
            DriverRequest::Halt => None,
            _ => self.drive(),
        }
    }

    /// Goes on from `state`, with everything parked. The result is that of `start`.
    pub(crate) fn resume(&mut self, state: StateId) -> Option<StateId> {
        G::reenter(self, state.0, Driver(()));
        self.drive()
    }

    #[inline(never)]
    fn drive(&mut self) -> Option<StateId> {
        loop {
            self.bounce.0 += 1;
            match core::mem::replace(&mut self.request, DriverRequest::Halt) {
                DriverRequest::Halt => return None,
                DriverRequest::Suspend(stack) => return Some(self.origins.park(stack, G::TABLES)),
                DriverRequest::Reenter(stack) => {
                    let state = self.origins.park(stack, G::TABLES);
                    G::reenter(self, state.0, Driver(()));
                }
            }
        }
    }

    /// Moves the `count` origins of a state that is re-entered back to their slots, and gives the
    /// frame to call it from.
    #[inline(never)]
    pub fn unpark_origins(&mut self, count: u8) -> Frame {
        self.origins.unpark(count);
        self.renew_budget(count)
    }

    /// The frames run out no later than `max_depth` does, so one check serves for both.
    #[inline]
    fn renew_budget(&mut self, unparked: u8) -> Frame {
        let frames = Self::FRAMES + usize::from(unparked);
        let frame = Frame::first(
            match G::MAX_DEPTH.checked_sub(self.origins.parked().len()) {
                Some(depth) => frames.min(depth) as i32,
                None => -1,
            },
        );
        self.budget = StackBudget::starting_here(frame);
        frame
    }

    /// Whether a state with `height` origins has to bounce.
    #[inline]
    pub fn is_spent(&self, frame: Frame, height: u8) -> bool {
        self.budget.is_spent(frame, height)
    }

    /// Asks the driver to re-enter `top` once the frames are gone.
    #[inline]
    pub fn request_reentry(&mut self, top: Top, frame: Frame, height: u8) {
        self.request = DriverRequest::Reenter(Configuration::new(top, frame, height));
    }

    /// As `request_reentry`, for a state whose budget is spent, unless the input is too deep.
    #[cold]
    #[inline(never)]
    pub fn request_frames(&mut self, state: u16, frame: Frame, height: u8) {
        let depth = self.origins.parked().len() + frame.first_slot() + usize::from(height);
        if depth > G::MAX_DEPTH {
            self.fault = Some(Fault::TooDeep(Limit::MaxDepth(G::MAX_DEPTH)));
        } else {
            self.request_reentry(Top::State(state), frame, height);
        }
    }

    /// Whether the token at `distance` from the lookahead has not been pushed. The driver is then
    /// to stop, and to re-enter `top` when it has been.
    #[inline]
    pub fn waits(&mut self, distance: usize, top: Top, frame: Frame, height: u8) -> bool {
        let is_peeked = G::PEEKS && self.peeked.len() >= distance.max(1);
        if is_peeked || self.input.is_ready(&mut self.context) {
            return false;
        }
        if distance > 0 {
            self.unfetch();
        }
        self.clear_lookahead();
        self.request = DriverRequest::Suspend(Configuration::new(top, frame, height));
        true
    }

    /// Adds an item to a list that is only counted, unless that makes it too deep.
    #[inline]
    pub fn increment(&mut self, Count(count): Count) -> Option<Count> {
        if count >= G::MAX_DEPTH {
            cold_path();
            self.fault = Some(Fault::TooDeep(Limit::MaxDepth(G::MAX_DEPTH)));
            return None;
        }
        Some(Count(count + 1))
    }

    /// Fetches the token that a push parser waited for, for a state that is entered with one.
    #[inline]
    pub fn fetch_awaited(&mut self) {
        if I::SUSPENDS && self.lacks_lookahead() {
            self.fetch_and_store();
        }
    }

    #[inline(never)]
    fn fetch_and_store(&mut self) {
        let next = self.fetch();
        self.store(next);
    }
}

//! The loop that bounds the native stack.
//!
//! A state that finds the frames or their bytes spent bounces: it parks its values and returns
//! `None`, and so does each of its callers. The driver then re-enters that state. When it answers,
//! the function that made the continuation is gone, so the driver looks the goto up in the tables.
//! A push parser waits for a token in the same way.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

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
use super::reentry::Reentry;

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

    #[inline(never)]
    fn drive(&mut self) -> Option<StateId> {
        match self.finish_bounce() {
            Continue(state) => self.resume(state),
            Break(waiting) => waiting,
        }
    }

    /// Goes on from `state`, with everything parked. The result is that of `start`.
    #[inline(never)]
    pub(crate) fn resume(&mut self, mut state: StateId) -> Option<StateId> {
        loop {
            self.reenter(state);
            match self.finish_bounce() {
                Continue(next) => state = next,
                Break(waiting) => return waiting,
            }
        }
    }

    /// Parks the origins of the frames that have ended. It gives the state to re-enter, or else
    /// the result of `start`.
    #[inline]
    fn finish_bounce(&mut self) -> ControlFlow<Option<StateId>, StateId> {
        self.stacks.count_bounce();
        let (stack, waits) = match mem::replace(&mut self.request, DriverRequest::Halt) {
            DriverRequest::Halt => return Break(None),
            DriverRequest::Suspend(stack) => (stack, true),
            DriverRequest::Reenter(stack) => (stack, false),
        };
        let state = self.origins.park(stack, G::TABLES);
        if waits {
            Break(Some(state))
        } else {
            Continue(state)
        }
    }

    /// Moves the origins of `state` back to their slots, and calls it.
    #[inline]
    fn reenter(&mut self, state: StateId) {
        let reentry = Reentry::of::<G>(state);
        self.origins.unpark(reentry.height);
        let frame = self.renew_budget(reentry.height);
        if I::SUSPENDS && reentry.has_lookahead && self.lacks_lookahead() {
            self.read_and_store();
        }
        G::reenter(self, state.0, frame, Driver(()));
    }

    /// Gives the frame for the state that the driver is about to call.
    ///
    /// The frames run out no later than `max_depth` does, so one check serves for both.
    #[inline]
    fn renew_budget(&mut self, unparked: u8) -> Frame {
        let frames = Self::FRAMES + usize::from(unparked);
        let frame = Frame::first(
            match G::MAX_DEPTH.checked_sub(self.origins.parked_count()) {
                Some(depth) => frames.min(depth) as i32,
                None => -1,
            },
        );
        self.budget = StackBudget::starting_here(frame);
        frame
    }

    /// It gives `None` if `state`, which has `height` origins, has to bounce.
    #[inline]
    pub fn check_depth(&mut self, state: u16, frame: Frame, height: u8) -> Option<()> {
        if self.budget.is_spent(frame, height) {
            self.request_frames(state, frame, height);
            return None;
        }
        Some(())
    }

    /// Asks the driver to re-enter `top` once the frames are gone. It gives what the caller leaves
    /// with: `None`, or `()` for a `break`.
    #[inline]
    pub fn bounce<T: Default>(&mut self, top: Top, frame: Frame, height: u8) -> T {
        self.request = DriverRequest::Reenter(Configuration::new(top, frame, height));
        T::default()
    }

    /// As `bounce`, for a state whose budget is spent, unless the input is too deep.
    #[cold]
    #[inline(never)]
    fn request_frames(&mut self, state: u16, frame: Frame, height: u8) {
        let depth = self.origins.parked_count() + frame.first_slot() + usize::from(height);
        if depth > G::MAX_DEPTH {
            self.fault = Some(Fault::TooDeep(Limit::MaxDepth(G::MAX_DEPTH)));
        } else {
            self.bounce(Top::State(state), frame, height)
        }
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
}

//! The errors of recoverable actions, which a recovering parse collects.

#![allow(missing_docs)]

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};
use core::mem;
use core::ops::Range;

use cps_lr_base::location::Location;
use cps_lr_base::message::describe::Describer;
use cps_lr_base::typed::language::saturated;
use cps_lr_base::typed::values::Extent;

use crate::error::Error;
use crate::message;

/// This bounds the memory that garbage can take.
const MAX_ACTION_ERRORS: usize = saturated(100_000);

pub struct ActionErrors<E, P> {
    errors: Vec<(E, Range<P>)>,
    /// How many more errors may be added.
    room: usize,
}

impl<E, P: Location> ActionErrors<E, P> {
    pub const REFUSING: Self = Self {
        errors: Vec::new(),
        room: 0,
    };

    pub fn start_collecting(&mut self) {
        self.room = MAX_ACTION_ERRORS;
    }

    /// Keeps the error, and gives the value for the `error` symbol that will catch it. An error
    /// that is not kept comes back, and must stop the parser.
    #[cold]
    pub fn add<T>(
        &mut self,
        error: E,
        extent: Extent<P>,
        describe: fn(&E, &mut dyn Write) -> fmt::Result,
    ) -> Result<Error<T, (), Infallible, P>, E> {
        if self.room == 0 {
            return Err(error);
        }
        self.room -= 1;
        let text = message::written(|out| describe(&error, out));
        let failure = Error::__action_failed(text, extent.range());
        self.errors.push((error, extent.range()));
        Ok(failure)
    }

    pub fn take(&mut self) -> Vec<(E, Range<P>)> {
        mem::take(&mut self.errors)
    }
}

/// What `(&&Describer(error)).describe(out)` falls back on for an action's error, which need have no
/// trait at all.
pub trait WithoutDisplay {
    fn describe(&self, out: &mut dyn Write) -> fmt::Result {
        out.write_str("an action failed")
    }
}

impl<E> WithoutDisplay for Describer<'_, E> {}

//! The errors of recoverable actions, which a recovering parse collects.

#![allow(missing_docs)]

use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::mem;
use core::ops::Range;

use crate::error::Error;
use crate::location::Location;
use crate::message::Describer;
use crate::typed::values::Extent;

/// This bounds the memory that garbage can take.
const MAX_ACTION_ERRORS: usize = 100_000;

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
        describe: fn(&E) -> String,
    ) -> Result<Error<T, (), Infallible, P>, E> {
        if self.room == 0 {
            return Err(error);
        }
        self.room -= 1;
        let failure = Error::__action_failed(describe(&error), extent.range());
        self.errors.push((error, extent.range()));
        Ok(failure)
    }

    pub fn take(&mut self) -> Vec<(E, Range<P>)> {
        mem::take(&mut self.errors)
    }
}

/// What `(&&Describer(error)).describe()` falls back on for an action's error, which need have no
/// trait at all.
pub trait WithoutDisplay {
    fn describe(&self) -> String {
        "an action failed".into()
    }
}

impl<E> WithoutDisplay for Describer<'_, E> {}

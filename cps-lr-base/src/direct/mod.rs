//! What a grammar with the `direct` option runs on.

// The state functions of a direct parser only call and return. What the usual parser has on the
// heap is in arrays here, whose sizes the generator works out.

#![allow(missing_docs)]

mod dropped_list;
mod entry;
#[warn(missing_docs)]
mod error;
mod expectation;
mod grammar;
mod guided;
mod origins;
mod parser;
mod trial;

pub use error::Error;

/// It has the names of the usual runtime's, so that the same code is generated for both.
#[doc(hidden)]
pub mod __private {
    pub use super::dropped_list::{DroppedList as Vec, append, list};
    pub use super::entry::{Entry, parse, parse_keeping_token, quote_source};
    pub use super::error::Error;
    pub use super::grammar::{Bounded, Grammar};
    pub use super::guided::{Guided, expected_in};
    pub use super::origins::Frame;
    pub use super::parser::Parser;
    pub use crate::shared::*;
}

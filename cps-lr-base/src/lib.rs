//! The part of the cps-lr runtime that needs no heap.
//!
//! Depend on `cps-lr`, or on `cps-lr-direct` where there is no allocator. Only the output of
//! `cps-lr expand` for such a crate needs this one by name. The hidden modules are for
//! `cps-lr-runtime`, and may change in any release.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// A direct parser has no path to a panic, also where overflows are checked.
#![warn(
    clippy::arithmetic_side_effects,
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::string_slice,
    clippy::unwrap_used
)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod ambiguity;
#[doc(hidden)]
pub mod collection;
pub mod direct;
mod error_kind;
#[doc(hidden)]
pub mod location;
#[doc(hidden)]
pub mod message;
#[doc(hidden)]
pub mod position;
mod refusal;
#[doc(hidden)]
pub mod refused;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod typed;

#[doc(inline)]
pub use collection::Collection;
pub use error_kind::ErrorKind;
#[doc(inline)]
pub use location::Location;
#[doc(inline)]
pub use position::Position;
pub use refusal::Refusal;
#[doc(inline)]
pub use typed::item::TokenItem;

/// What generated code of any style calls. It may change in any release.
#[doc(hidden)]
pub mod shared {
    pub use core::clone::Clone;
    pub use core::convert::{AsRef, Infallible};
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::marker::PhantomData;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::usize;
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::collection::{Full, NewItem};
    pub use crate::location::default_location;
    pub use crate::message::describe::{ByDebug, ByDisplay, Describe, Describer, Writer, by_debug};
    pub use crate::tables::*;
    pub use crate::typed::continuation::{Answer, Brand, Cont, Rule, Start};
    pub use crate::typed::converted::{Converted, FromOffset};
    pub use crate::typed::input::{Input, Iter, Prospect, With};
    pub use crate::typed::language::{Language, Terminal, saturated};
    pub use crate::typed::lookahead::{
        NO_LOOKAHEAD, if_tighter, last_end, look_up, lookahead_start,
    };
    pub use crate::typed::slots::Slots;
    pub use crate::typed::top::{MAX_NONTERMINALS, Top};
    pub use crate::typed::values::*;
    pub use crate::{Location, Refusal, TokenItem, refused};
}

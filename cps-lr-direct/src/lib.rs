//! The LR parser generator `cps-lr`, for a crate that has no allocator.
//!
//! It has the items of `cps-lr` that need no heap, and so each of its grammars must have the `direct`
//! option. Give it the name `cps-lr`, and the manual of that crate applies as it is written:
//!
//! ```toml
//! [dependencies]
//! cps-lr = { package = "cps-lr-direct", version = "0.1" }
//! ```
//!
//! ```
//! # extern crate cps_lr_direct as cps_lr;
//! #[cps_lr::cps_grammar(direct, max_depth = 8)]
//! mod sum {
//!     grammar! {
//!         tokens u8 { "+" => b'+', Digit(u8) => digit @ b'0'..=b'9' }
//!
//!         pub sum: u8 = { digit, left:sum "+" right:digit => left.saturating_add(right) }
//!         digit: u8 = { digit:Digit => digit - b'0' }
//!     }
//! }
//!
//! fn main() {
//!     assert_eq!(sum::sum::parse_tokens(*b"1+2+3"), Ok(6));
//! }
//! ```
#![no_std]
#![forbid(unsafe_code)]

#[doc(inline)]
pub use cps_lr_base::{Collection, ErrorKind, Location, Position, Refusal, TokenItem, direct};
pub use cps_lr_macros::{cps_grammar, cps_rules, cps_tokens};

/// What one round of an expansion calls for the next.
#[doc(hidden)]
pub mod __macros {
    pub use cps_lr_macros::{__Conditions, __resume};
}

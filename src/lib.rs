//! An LR parser generator.
#![no_std]
#![forbid(unsafe_code)]

pub use cps_lr_macros::cps_grammar;
pub use cps_lr_runtime::*;

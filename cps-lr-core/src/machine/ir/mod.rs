//! The intermediate program: functions in continuation-passing style, which end in tail calls.
//!
//! Its checker and its interpreter are in the crate `cps-lr-oracle`, so that users do not compile
//! them.

mod call_graph;
mod code;
mod names;
mod print;
mod program;
mod rewrite;
mod uses;
mod variables;
mod walk;

pub use code::*;
pub(crate) use names::word_for;
pub use program::*;
pub use variables::*;

//! Runs the automaton on its tables, with no values, to see what a token would lead to.

pub mod expectation;
pub mod prospect;
pub mod run;
pub mod scratch;
pub mod shadow;
mod shortcuts;
pub mod steps;

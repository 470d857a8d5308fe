//! Runs the automaton on its tables, with no values, to see what a token would lead to.

pub mod expectation;
mod moves;
pub mod prospect;
pub mod run;
pub mod scratch;
pub mod shadow;
mod shortcuts;
mod shortening;
pub mod steps;

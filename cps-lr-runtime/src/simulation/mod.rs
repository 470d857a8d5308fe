//! Runs the automaton on its tables, with no values, to see what a token would lead to.

pub mod expectation;
pub mod scratch;
pub mod shadow;

//! Everything that cps-lr does at compile time. This crate serves the macro and the command, and
//! has no stable API.
#![doc(hidden)]
#![forbid(unsafe_code)]

pub mod cfg;
pub mod diagnostic;
mod digraph;
pub mod ids;
pub mod options;
mod sorting;

pub mod automaton;
pub mod check;
pub mod emit;
pub mod grammar;
pub mod machine;
pub mod pipeline;
pub mod syntax;

//! Plain parsers that share no algorithm with cps-lr, random inputs to compare the two on, and a
//! checker and an interpreter for the programs that cps-lr makes.
//!
//! A sentence is a slice of terminals without the end of the input. All of this is for tests, so a
//! misuse panics.

pub mod earley;
pub mod interpreter;
pub mod machine;
pub mod notation;
pub mod random;
pub mod recursion;
pub mod sentences;

use cps_lr_core::cfg::{Cfg, TerminalId};

/// Where a parser gives up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The index of the first token that cannot be taken, or the length for an early end.
    pub position: usize,
    /// What could have stood there, sorted. It may hold the end of the input, but never `error`.
    pub expected: Vec<TerminalId>,
}

/// The terminals that an input can hold: all but the end and `error`.
pub fn tokens(cfg: &Cfg) -> Vec<TerminalId> {
    cfg.terminals.ids().filter(|&id| id < cfg.end).collect()
}

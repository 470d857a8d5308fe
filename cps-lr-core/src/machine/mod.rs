//! Turns an automaton into a program of functions in continuation-passing style.
//!
//! | Module | Its job |
//! |---|---|
//! | `ir` | the program, and its printer |
//! | `analysis` | facts about the automaton |
//! | `build` | the plain translation |
//! | `optimise` | the passes, each from program to program |
//! | `stack` | depth checks, re-entries, parking, suspension and marks |
//! | `summaries` | what short error messages need to know of each state |
//! | `compile` | all of those, in order |

mod analysis;
mod build;
mod chunks;
mod compile;
pub mod ir;
pub mod limits;
mod optimise;
mod passes;
mod roles;
mod size;
mod source;
mod stack;
mod summaries;
pub mod tables;

pub use compile::{Machine, Observer, Step, compile};
pub use passes::{Pass, Passes};
pub use source::Source;
pub use stack::Capacities;

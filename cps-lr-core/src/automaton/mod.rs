//! Builds states, item groups and actions. It knows nothing of Rust.
//!
//! `build` lists the steps in order.

mod build;
mod conflict;
mod defaults;
mod digraph;
mod graph;
mod items;
mod lalr;
mod limit;
mod lr0;
mod model;
mod print;
mod prune;
mod resolve;
mod table;

pub use build::{Built, build};
pub use conflict::{Choice, Conflict, Reason, Resolution};
pub use defaults::EndlessReduction;
pub use limit::{MAX_STATES, TooManyStates};
pub use model::*;
pub use print::ItemGroup;

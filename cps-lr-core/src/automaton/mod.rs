//! Builds states, item groups and actions. It knows nothing of Rust.
//!
//! `build` lists the steps in order.

mod advice;
mod build;
mod canonical;
mod class;
mod conflict;
mod deeper;
mod defaults;

mod explain;
mod graph;
mod ielr;
mod interner;
mod items;
mod lalr;
mod limit;
mod lr0;
mod model;
mod operators;
mod print;
mod prune;
mod resolve;
mod slr;
mod table;
mod walk;
mod word;

pub use advice::{Advice, Adviser, Declaration, Grouping, Position, Remedy, Step};
pub use build::{Built, build};
pub use class::{Class, Unclassified, classify};
pub use conflict::{Choice, Conflict, Reason, Resolution};
pub use defaults::EndlessReduction;
pub use explain::{Cause, Derivation, Example, Explainer, Explanation, Finding, Input, abbreviate};
pub use limit::{MAX_STATES, TooManyStates};
pub use model::*;
pub use print::ItemGroup;
pub use slr::follow_sets;

use crate::digraph;

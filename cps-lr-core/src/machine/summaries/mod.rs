//! What a short message needs to know of each state, where too many tokens are expected to list.
//!
//! All of it is a guess at what a person would say. It never changes which tokens are expected.

mod names;
mod operators;
mod states;

pub use states::{Summaries, summarise};

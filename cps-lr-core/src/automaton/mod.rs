//! Builds states, item groups and actions. It knows nothing of Rust.

mod model;

pub use model::*;

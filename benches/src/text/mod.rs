//! From valid text to a tree, on real files.

mod corpus;
pub mod headline;
mod race;
pub mod valid;
mod ways;

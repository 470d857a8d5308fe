//! Resolves names, expands parameters, repetition and inlining, and works out types.

mod rules;
mod surface;

pub use rules::*;
pub use surface::*;

//! A module and its grammar, as they were written.

mod module;
mod rules;
mod tokens;

pub use module::*;
pub use rules::*;
pub use tokens::*;

//! A module and its grammar, as they were written.

mod links;
mod module;
mod rules;
mod tokens;

pub use links::*;
pub use module::*;
pub use rules::*;
pub use tokens::*;

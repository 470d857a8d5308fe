//! Resolves names, expands parameters, repetition and inlining, and works out types.
//!
//! `lower` runs the passes in order.

mod actions;
mod assemble;
mod body;
mod code;
mod collecting;
mod entries;
mod growth;
mod heap_lists;
mod infer;
mod inline;
mod instantiate;
mod lifetimes;
pub(crate) mod limits;
mod lower;
mod names;
mod nodes;
mod precedence;
mod recipes;
mod recoverable;
mod references;
mod report;
mod restrictions;
mod rules;
mod signature;
mod surface;
mod terminals;
mod token_declarations;
mod types;
mod values;

pub use body::PLAIN_MACROS;
pub use code::action_error_placeholder;
pub use lower::{Lowered, lower};
pub use references::{references, references_in_library, references_in_part};
pub use rules::*;
pub use surface::*;

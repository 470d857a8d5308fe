//! Reads the attribute's tokens into a tree with spans.
//!
//! Rust inside a grammar is delimited by scanning, not parsed, so that half-typed code passes
//! through. After an error, reading goes on at the next alternative, rule or declaration.

mod attributes;
mod conditions;
mod cursor;
mod declarations;
mod extents;
mod gather;
mod habits;
mod imports;
mod links;
mod module;
mod options;
mod rules;
pub(crate) mod rust;
pub(crate) mod suggest;
mod symbols;
mod tokens;
mod tree;
pub(crate) mod trees;

pub use conditions::{conditions, configure};
pub use gather::*;
pub use imports::{Import, imports};
pub use module::{has_grammar, parse_module, without_items};
pub use options::{ExportOptions, parse_export_options, parse_options};
pub use symbols::{LIST_TYPE_HELP, MAX_SYMBOLS};
pub use tree::*;

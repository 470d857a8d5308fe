//! What a grammar with the `glr` option tells of a text that has several parses.

// Generalised LR: builds a forest on the tables, then drives the typed parser down a derivation.
//
// `recogniser` runs the tables on one stack, and on the stack `graph` while a fork is open. What
// it keeps of the `arena` is up to its recorder: `forest` keeps all, `unique` only the move made
// at each fork, and `expected` nothing. For `unique`, `branches` tries each fork before the graph
// does. Only `typed` and `replay` know of a `Grammar`.
//
// The grammar must have no cycle, so that no node of the arena contains itself.

mod ambiguity;
mod arena;
mod branches;
mod choosing;
mod derivation;
mod expected;
mod forest;
mod graph;
mod memo;
mod node;
mod recogniser;
mod replay;
mod spans;
mod stack;
mod typed;
mod unique;

#[doc(inline)]
pub use cps_lr_base::ambiguity::{Ambiguity, Reading};
pub use node::{Alternative, ForestNode};

/// What generated code and the command call.
pub(crate) mod private {
    /// Generalised LR.
    pub mod glr {
        pub use crate::glr::choosing::Choosing;
        pub use crate::glr::derivation::Move;
        pub use crate::glr::expected::{expectation, syntax_message};
        pub use crate::glr::forest::{TableForest, Tree};
        pub use crate::glr::memo::{Memo, MemoCell, memo_size};
        pub use crate::glr::node::{Alternative, ForestNode};
        pub use crate::glr::recogniser::{Limits, Stop};
        pub use crate::glr::replay::Forks;
        pub use crate::glr::stack::Cause;
        pub use crate::glr::typed::{Forest, parse, parse_forest};
        pub use crate::glr::unique::{Unique, parse_unique};
    }
}

//! The limits that the generated code and the runtime must agree on. A test compares the two.

pub use crate::automaton::MAX_STATES;
pub use crate::grammar::limits::{MAX_NODES, MAX_TERMINALS};
pub use crate::syntax::MAX_SYMBOLS;

/// The most frames, or slots for origins, that calls may take between two depth checks. Shared
/// shifts cannot check, and so may add one more.
pub const LONGEST_CHAIN: usize = 8;

/// The most origins that one function may have with the runtime's `UsualSlots`.
pub const USUAL_HEIGHT: usize = 23;

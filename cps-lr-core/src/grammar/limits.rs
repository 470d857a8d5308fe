//! The sizes past which a grammar is refused. docs/reference.md states them.

pub(super) use crate::syntax::MAX_SYMBOLS;

pub const MAX_TERMINALS: usize = 60_000;
/// Rules, their instances, groups and repetitions.
pub const MAX_NODES: usize = 50_000;
/// Of the whole grammar, those of inlined rules included.
pub const MAX_PRODUCTIONS: usize = 100_000;
/// The symbols and steps of all those productions.
pub const MAX_TOTAL_SIZE: usize = 2_000_000;
/// The productions that inlining makes of one alternative.
pub const MAX_EXPANSIONS: usize = 10_000;
/// The actions and other steps that inlining gathers in one production.
pub const MAX_STEPS: usize = 1_000;
/// Of a type that is worked out.
pub const MAX_TYPE_DEPTH: usize = 128;
pub const MAX_TYPE_LENGTH: usize = 100_000;

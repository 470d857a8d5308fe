//! What all the parsers share: tokens, grammars, actions, and the way that they are timed.

pub mod grammar;
pub mod peer;
pub mod print;
pub mod process;
pub mod text;
pub mod tokens;
pub mod value;
pub mod workload;

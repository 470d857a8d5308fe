//! What generated parsers promise: their shape, their drops and their use of memory.

mod calculator;
mod depth;
mod drops;
mod lints;
mod passes;
mod shape;

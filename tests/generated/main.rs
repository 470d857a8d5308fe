//! What generated parsers promise: their shape, their drops and their use of memory.

mod agreement;
#[path = "guest/bounces.rs"]
mod bounces;
mod calculator;
#[path = "../common/cargo.rs"]
mod cargo;
mod checker;
mod depth;
mod drops;
mod large;
mod lints;
mod names;
mod numbering;
mod passes;
#[path = "../common/rustc.rs"]
mod rustc;
mod shape;
mod tampering;

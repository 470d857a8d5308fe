//! The checker and the interpreter of the intermediate program, and what a program should compute.

mod checker;
mod datum;
mod interpreter;
mod meaning;

pub use checker::{check, compile_checked};
pub use datum::{ActionCall, Datum, Parsed, span_of};
pub use interpreter::{Feeding, Outcome, interpret};
pub use meaning::meaning;

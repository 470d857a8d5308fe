//! The automaton and the checks, driven through the core library.

mod bison;
mod cases;
mod common;
mod limits;
mod random;
mod textbook;

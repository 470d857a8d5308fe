//! The automaton and the checks, driven through the core library.

mod advice;
mod bison;
mod cases;
mod checks;
mod common;
mod explanations;
mod intent;
mod layout;
mod limits;
mod lua;
mod random;
mod source;
mod textbook;

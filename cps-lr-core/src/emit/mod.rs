//! Writes the program as Rust.

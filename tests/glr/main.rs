//! The `glr` option: forests on the tables against independent oracles, and compiled parsers.

#[path = "../common/cargo.rs"]
mod cargo;
mod cases;
mod chart;
mod choosing;
mod compiled;
mod example;
mod grammars;
mod limits;
mod random;
#[path = "../common/rustc.rs"]
mod rustc;
mod subject;
mod values;
mod walking;

//! The `glr` option: forests on the tables against independent oracles, and compiled parsers.

mod cases;
mod chart;
mod compiled;
mod example;
mod grammars;
mod limits;
mod random;
mod rustc;
mod subject;
mod values;
mod walking;

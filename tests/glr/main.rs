//! The `glr` option: forests on the tables against independent oracles, and compiled parsers.

mod cases;
mod chart;
mod example;
mod limits;
mod random;
mod subject;
mod values;
mod walking;

//! Recovery from syntax errors: what it finds, and what it costs.

pub mod damage;
pub mod mistakes;
mod trial;
mod verdict;

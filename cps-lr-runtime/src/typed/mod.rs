//! What the generated state functions run on.

#![allow(missing_docs)]

pub mod accepted;
pub mod budget;
pub mod driver;
mod fetching;
pub mod frame;
pub mod grammar;
mod marking;
pub mod origins;
pub mod parser;
pub mod pull;
pub mod reentry;
pub mod stack;

//! What the generated state functions run on.

#![allow(missing_docs)]

pub mod accepted;
pub mod budget;
pub mod continuation;
pub mod converted;
pub mod driver;
pub mod frame;
pub mod grammar;
pub mod input;
pub mod item;
pub mod origins;
pub mod parser;
pub mod pull;
pub mod reentry;
pub mod stack;
pub mod values;

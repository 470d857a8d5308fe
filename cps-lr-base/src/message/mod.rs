//! The words of an error, written without a heap.

pub mod describe;
pub mod descriptions;
pub mod excerpt;
pub mod sentences;
mod shortening;

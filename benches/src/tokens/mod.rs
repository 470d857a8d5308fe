//! From tokens lexed beforehand to a checksum.

mod bounds;
mod memory;
mod results;
pub mod tables;

//! The grammar language.

mod limits;
mod lowering;
mod mistakes;
mod support;

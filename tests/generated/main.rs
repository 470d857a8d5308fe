//! What generated parsers promise: their shape, their drops and their use of the stack.

mod calculator;

//! Divides a large program, so that the compiler can use all cores on it.
//!
//! It is not told to inline anything there: the driver would need a second copy of each function.

use super::{FunctionId, PartId, Program};
use crate::ids::Id;

const LARGE_PROGRAM: usize = 12_000;
const PART: usize = 3000;

pub fn is_large(program: &Program) -> bool {
    let sizes = program.functions.iter().map(|function| function.size());
    sizes.sum::<usize>() > LARGE_PROGRAM
}

/// In `order`, a function is near those that it calls.
pub fn divide(program: &mut Program, order: &[FunctionId]) {
    let mut size = 0;
    for &id in order {
        let function = &mut program.functions[id];
        function.part = Some(PartId::new(size / PART));
        program.parts = size / PART + 1;
        size += function.size();
    }
}

//! Divides a large program, so that the compiler can use all cores on it.

use super::ir::{ChunkId, Program};
use crate::ids::Id;

const SMALL_PROGRAM: usize = 600;
const LARGE_PROGRAM: usize = 12_000;
const CHUNK: usize = 3000;

fn size(program: &Program) -> usize {
    let functions = program.functions.iter().filter(|it| !it.is_reentry());
    functions.map(|function| function.size()).sum()
}

pub fn is_small(program: &Program) -> bool {
    size(program) <= SMALL_PROGRAM
}

pub fn is_large(program: &Program) -> bool {
    size(program) > LARGE_PROGRAM
}

/// Gives each function of a large program a chunk, near those that it calls, and counts the chunks.
pub fn divide(program: &mut Program) -> usize {
    if !is_large(program) {
        return 0;
    }
    let (mut size, mut chunks) = (0, 0);
    for id in program.postorder() {
        let function = &mut program.functions[id];
        function.chunk = Some(ChunkId::new(size / CHUNK));
        chunks = size / CHUNK + 1;
        size += function.size();
    }
    chunks
}

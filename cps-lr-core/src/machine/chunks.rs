//! Divides a large program, so that the compiler can use all cores on it.

use super::ir::{ChunkId, Program};
use crate::ids::Id;

const CHUNK: usize = 3000;

/// Gives each function a chunk, near those that it calls, and counts the chunks.
pub fn divide(program: &mut Program) -> usize {
    let (mut size, mut chunks) = (0, 0);
    for id in program.postorder() {
        let function = &mut program.functions[id];
        function.chunk = Some(ChunkId::new(size / CHUNK));
        chunks = size / CHUNK + 1;
        size += function.size();
    }
    chunks
}

//! Chooses by size which functions are copied into their callers.
//!
//! The driver can call nearly every function, which hides from the compiler that most have only
//! one caller that matters. A small program gains from copying the others too. A larger one runs
//! no faster that way, as its registers spill, and takes far longer to optimise.

use super::{FunctionId, Inline, Program, Role};
use crate::ids::IdVec;

/// The largest function, with what it inlines itself, that is copied into its only caller.
const LARGEST_MOVED: usize = 100;
/// The same for one with several callers: the first of these that keeps within `SMALL_PROGRAM`.
const LARGEST_COPIED: [usize; 4] = [200, 80, 40, 10];
const SMALL_PROGRAM: usize = 2000;

/// In `order`, each function comes after the unchecked ones that it calls.
pub fn choose(program: &mut Program, order: &[FunctionId]) {
    let functions = &mut program.functions;
    let own_sizes = functions.map(|function| function.size());
    let callees =
        functions.map(|function| Vec::from_iter(function.calls().iter().map(|call| call.callee)));
    let mut callers = functions.map(|_| 0);
    for &callee in callees.iter().flatten() {
        callers[callee] += 1;
    }
    // Most shared shifts need no frame, and would have to save registers for a callee that does.
    let mut stays_apart = functions.map(|_| false);
    for (id, function) in functions.with_ids() {
        if let Role::Shifts(_) = function.role {
            for &callee in &callees[id] {
                stays_apart[callee] = !callees[callee].is_empty();
            }
        }
    }
    // A grammar with spans builds a tree, and copies of such actions spill more than they save.
    let first = if program.tracks_spans {
        LARGEST_COPIED.len() - 1
    } else {
        0
    };
    for &largest_copied in &LARGEST_COPIED[first..] {
        // What each adds to a caller.
        let mut copies: IdVec<FunctionId, usize> = functions.map(|_| 0);
        let mut total = 0;
        for &id in order {
            let size = own_sizes[id]
                + callees[id]
                    .iter()
                    .map(|&callee| copies[callee])
                    .sum::<usize>();
            let limit = if callers[id] == 1 {
                LARGEST_MOVED.max(largest_copied)
            } else {
                largest_copied
            };
            let is_copied = size <= limit && !stays_apart[id] && !functions[id].is_checked;
            functions[id].inline = if is_copied {
                Inline::Always
            } else {
                Inline::Unstated
            };
            copies[id] = if is_copied { size } else { 0 };
            total += size;
        }
        if total <= SMALL_PROGRAM {
            break;
        }
    }
}

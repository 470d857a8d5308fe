//! Chooses by size which functions the compiler is to copy into their callers.
//!
//! ```text
//! before   state_5(e@0; ^e1, "+")
//! after    state_5(e@0; ^e1, "+"), inline
//! ```
//!
//! The driver can call nearly every function, which hides from the compiler that most have only
//! one caller that matters. A small program gains from copying the others too. A larger one runs
//! no faster that way, as its registers spill, and takes far longer to optimise.

use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::chunks;
use crate::machine::ir::{FunctionId, Inline, Program};

/// The largest function, with what it inlines itself, that is copied into its only caller.
const LARGEST_MOVED: usize = 100;
/// The same for one with several callers: the first of these that keeps within `SMALL_PROGRAM`.
const LARGEST_COPIED: [usize; 4] = [200, 80, 40, 10];
const SMALL_PROGRAM: usize = 2000;

pub fn run(program: &mut Program, _: &Facts<'_>) {
    // The driver would need a second copy of each function that is inlined.
    if chunks::is_large(program) {
        return;
    }
    let order = program.postorder();
    let functions = &mut program.functions;
    let own_sizes = functions.map(|function| function.size());
    let callees = functions.map(|it| Vec::from_iter(it.calls().iter().map(|call| call.callee)));
    let mut callers = functions.map(|_| 0);
    // Most shared shifts need no frame, and would have to save registers for a callee that does.
    let mut stays_apart = functions.map(|function| function.depth_check.is_some());
    for &id in &order {
        for &callee in &callees[id] {
            callers[callee] += 1;
            stays_apart[callee] |= functions[id].is_shared_shifts() && !callees[callee].is_empty();
        }
    }
    for largest_copied in LARGEST_COPIED {
        // What each adds to a caller.
        let mut copies: IdVec<FunctionId, usize> = functions.map(|_| 0);
        let mut total = 0;
        for &id in &order {
            let size = own_sizes[id] + callees[id].iter().map(|&it| copies[it]).sum::<usize>();
            let limit = match callers[id] {
                1 => LARGEST_MOVED.max(largest_copied),
                _ => largest_copied,
            };
            (functions[id].inline, copies[id]) = match size <= limit && !stays_apart[id] {
                true => (Inline::Always, size),
                false => (Inline::Unstated, 0),
            };
            total += size;
        }
        if total <= SMALL_PROGRAM {
            break;
        }
    }
}

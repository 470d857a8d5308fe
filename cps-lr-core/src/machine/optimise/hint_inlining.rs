//! Chooses by size which functions the compiler is to copy into their callers.
//!
//! ```text
//! before   state_5(e@0; ^e1, "+")
//! after    state_5(e@0; ^e1, "+"), inline
//! ```
//!
//! A small program gains from copies. A larger one runs no faster that way, as its registers spill,
//! and each re-entry would get a copy too.

use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::ir::{FunctionId, Inline, Program};
use crate::machine::size::{self, Size};

/// The largest function that is copied, with what it inlines itself, is the first of these that
/// keeps the whole program within `ROOM`.
const LARGEST_COPIED: [usize; 4] = [200, 80, 40, 10];
const ROOM: usize = 2000;

pub fn run(program: &mut Program, _: &Facts<'_>) {
    if size::of(program) == Size::Large {
        return;
    }
    let order = program.postorder();
    let functions = &mut program.functions;
    let own_sizes = functions.map(|function| function.size());
    let callees = functions.map(|it| Vec::from_iter(it.calls().iter().map(|call| call.callee)));
    // Most shared shifts need no frame, and would have to save registers for a callee that does.
    let mut stays_apart = functions.map(|function| function.depth_check.is_some());
    for &id in &order {
        for &callee in &callees[id] {
            stays_apart[callee] |= functions[id].is_shared_shifts() && !callees[callee].is_empty();
        }
    }
    for largest_copied in LARGEST_COPIED {
        // What each adds to a caller.
        let mut copies: IdVec<FunctionId, usize> = functions.map(|_| 0);
        let mut total = 0;
        for &id in &order {
            let size = own_sizes[id] + callees[id].iter().map(|&it| copies[it]).sum::<usize>();
            (functions[id].inline, copies[id]) = match size <= largest_copied && !stays_apart[id] {
                true => (Inline::Always, size),
                false => (Inline::Unstated, 0),
            };
            total += size;
        }
        if total <= ROOM {
            break;
        }
    }
}

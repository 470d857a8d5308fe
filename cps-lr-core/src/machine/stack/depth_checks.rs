//! Chooses the functions that check the stack budget: one on each cycle of calls, and one on each
//! long chain of them.

use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::ir::{FunctionId, Program};
use crate::machine::limits::LONGEST_CHAIN;

pub fn place(program: &mut Program, _: &Facts<'_>) {
    // What a function and its callees take up to the next check, once that is known.
    let mut chains: IdVec<FunctionId, Option<usize>> = program.functions.map(|_| None);
    for id in program.postorder() {
        let (function, mut chain, mut checked) = (&program.functions[id], 0, Vec::new());
        for call in function.calls() {
            let cost = program.pushes.height(function, call.base).0.max(1);
            chain = chain.max(cost + chains[call.callee].unwrap_or(0));
            if chains[call.callee].is_none() {
                // Shared shifts have no state of their own to be re-entered in.
                let can_check = !program.functions[call.callee].is_shared_shifts();
                checked.push(if can_check { call.callee } else { id });
            }
        }
        checked.extend((chain > LONGEST_CHAIN && !function.is_shared_shifts()).then_some(id));
        for id in checked {
            let function = &mut program.functions[id];
            function.depth_check = Some(program.pushes.own_height(function));
        }
        let is_checked = program.functions[id].depth_check.is_some();
        chains[id] = Some(if is_checked { 0 } else { chain });
    }
}

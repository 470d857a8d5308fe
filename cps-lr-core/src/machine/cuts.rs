//! Bounds native stack use without tail calls.
//!
//! The functions are ordered as a depth-first search from the entries finishes them. A call that
//! goes forward in that order stays a call. One that would close a cycle becomes a loop, if it is
//! to the same small function, and otherwise bounces: it returns its arguments to the driver. Cutting
//! calls rather than whole functions leaves the busiest functions called directly most of the time.

use super::passes::Pass;
use super::{Function, FunctionId, Program, Transfer};
use crate::ids::{IdSet, IdVec};

/// The most frames that direct calls may pile up.
const LONGEST_CHAIN: usize = 32;
/// A larger function seldom goes round twice, and as a loop would hoist loads for all its arms.
const LARGEST_LOOP: usize = 14;

pub fn may_loop(function: &Function) -> bool {
    Pass::Loops.is_on() && function.body.size() <= LARGEST_LOOP
}

/// Returns the functions in order, each after those that it still calls.
pub fn cut_cycles(program: &mut Program) -> Vec<FunctionId> {
    let order = postorder(program);
    // How many frames a function and its direct calls take. It is 0 for those later in the order.
    let mut heights: IdVec<FunctionId, usize> = program.functions.map(|_| 0);
    for &id in &order {
        let mut height = 1;
        let can_loop = may_loop(&program.functions[id]);
        program.functions[id]
            .body
            .for_each_call(&mut |call| match heights[call.callee] {
                _ if call.callee == id && can_loop => call.transfer = Transfer::Repeat,
                0 | LONGEST_CHAIN.. => call.transfer = Transfer::Bounce,
                below => height = height.max(below + 1),
            });
        heights[id] = height;
    }
    order
}

fn postorder(program: &Program) -> Vec<FunctionId> {
    let callees = |block: &super::Block| {
        block
            .calls()
            .into_iter()
            .map(|call| call.callee)
            .collect::<Vec<_>>()
            .into_iter()
    };
    let roots = program
        .starts
        .iter()
        .flat_map(callees)
        .chain(program.functions.ids());
    let mut seen = IdSet::new(program.functions.len());
    let mut order = Vec::new();
    let mut path = vec![(None, Vec::from_iter(roots).into_iter())];
    while let Some((function, left)) = path.last_mut() {
        match left.find(|&callee| seen.insert(callee)) {
            Some(callee) => path.push((Some(callee), callees(&program.functions[callee].body))),
            None => {
                order.extend(*function);
                path.pop();
            }
        }
    }
    order
}

//! Chooses by size what is inlined, and lists the calls that the driver makes.
//!
//! A small program is meant to become one machine function, in which values stay in registers and
//! calls are jumps. For that each function must be called from one place. So one that has several
//! callers is called by the driver alone, and a caller gets there by a forward `break`. A bigger
//! program runs no faster that way, as its registers spill, and takes far longer to optimise.

use super::cuts::may_loop;
use super::passes::Pass;
use super::{Block, FunctionId, Inline, Program, Stop, Transfer};
use crate::ids::{IdSet, IdVec};

/// A function of this size or less, with what it inlines itself, is copied into its callers.
const TINY_FUNCTION: usize = 6;
const SMALL_PROGRAM: usize = 600;
/// Past this size even the functions that only the driver calls are kept out of it.
const LARGE_PROGRAM: usize = 8_000;

/// In `order`, each function comes after those that it calls directly.
pub fn arrange(program: &mut Program, order: &[FunctionId]) {
    let sizes = program.functions.map(|function| function.body.size());
    let size: usize = sizes.iter().sum();
    let calls = program
        .functions
        .iter()
        .flat_map(|function| function.body.calls());
    let bounced = calls
        .filter(|call| call.transfer == Transfer::Bounce)
        .map(|call| call.callee);
    let bounced = IdSet::of(program.functions.len(), bounced);
    let mut stops = bounced.clone();

    let is_joined = Pass::Inlining.is_on() && size <= SMALL_PROGRAM;
    if is_joined {
        add_joins(program, order, sizes, &mut stops);
        call_through_driver(program, &stops);
        program
            .functions
            .iter_mut()
            .for_each(|function| function.inline = Inline::Always);
    } else if size > LARGE_PROGRAM {
        stops
            .iter()
            .for_each(|id| program.functions[id].inline = Inline::Never);
    }

    // What each function can return to the driver, through its direct calls.
    let mut returns = program.functions.map(|_| Vec::new());
    for &id in order {
        returns[id] = returned(&program.functions[id].body, &returns);
    }
    let first: Vec<_> = program
        .starts
        .iter()
        .flat_map(|start| returned(start, &returns))
        .collect();
    let mut earlier = IdSet::new(program.functions.len());
    for &function in order.iter().rev().filter(|&&id| stops.contains(id)) {
        earlier.insert(function);
        let onward = returns[function]
            .iter()
            .copied()
            .filter(|&next| is_joined && !earlier.contains(next));
        program.driver.push(Stop {
            function,
            onward: onward.collect(),
            repeats: may_loop(&program.functions[function])
                && returns[function].contains(&function),
            is_labelled: is_joined,
            is_only_for_pushing: !bounced.contains(function) && !first.contains(&function),
        });
    }
}

/// Adds the functions that have several callers and are too big to copy.
fn add_joins(
    program: &Program,
    order: &[FunctionId],
    mut sizes: IdVec<FunctionId, usize>,
    stops: &mut IdSet<FunctionId>,
) {
    let direct = |block: &Block| {
        let calls = block
            .calls()
            .into_iter()
            .filter(|call| call.transfer == Transfer::Call);
        Vec::from_iter(calls.map(|call| call.callee))
    };
    let mut callers = sizes.map(|_| 0);
    for block in program
        .functions
        .iter()
        .map(|function| &function.body)
        .chain(program.starts.iter())
    {
        direct(block)
            .into_iter()
            .for_each(|callee| callers[callee] += 1);
    }
    for &id in order {
        let inlined = direct(&program.functions[id].body)
            .into_iter()
            .filter(|&callee| !stops.contains(callee));
        sizes[id] += inlined.map(|callee| sizes[callee]).sum::<usize>();
        if callers[id] > 1 && sizes[id] > TINY_FUNCTION {
            stops.insert(id);
        }
    }
}

fn call_through_driver(program: &mut Program, stops: &IdSet<FunctionId>) {
    let bodies = program
        .functions
        .iter_mut()
        .map(|function| &mut function.body);
    for block in bodies
        .chain(program.starts.iter_mut())
        .chain(program.reentries.iter_mut().map(|reentry| &mut reentry.1))
    {
        block.for_each_call(&mut |call| {
            if call.transfer == Transfer::Call && stops.contains(call.callee) {
                call.transfer = Transfer::Bounce;
            }
        });
    }
}

fn returned(block: &Block, returns: &IdVec<FunctionId, Vec<FunctionId>>) -> Vec<FunctionId> {
    let mut reached = Vec::new();
    for call in block.calls() {
        match call.transfer {
            Transfer::Call => reached.extend_from_slice(&returns[call.callee]),
            Transfer::Bounce => reached.push(call.callee),
            Transfer::Repeat => {}
        }
    }
    reached.sort();
    reached.dedup();
    reached
}

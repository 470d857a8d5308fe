//! Bounds native stack use without tail calls.
//!
//! Every call spends a frame, and a checked function bounces when none is left. One is checked on
//! each cycle of calls, and on each long chain of them.

use std::collections::HashSet;

use super::{Function, FunctionId, Program};
use crate::ids::{IdSet, IdVec};

/// The most frames, or slots for continuations, that calls may take between two checks.
const LONGEST_CHAIN: usize = 8;

/// Returns the functions in order, each after the unchecked ones that it calls.
pub fn place_checks(program: &mut Program) -> Vec<FunctionId> {
    let order = postorder(program);
    let functions = &mut program.functions;
    // What a function and its callees take up to the next check.
    let mut chains: IdVec<FunctionId, Option<usize>> = functions.map(|_| None);
    for &id in &order {
        let (mut chain, mut checked) = (0, Vec::new());
        for call in functions[id].calls() {
            chain = chain.max(call.height.0.max(1) + chains[call.callee].unwrap_or(0));
            if chains[call.callee].is_none() {
                let has_place = functions[call.callee].place.is_some();
                checked.push(if has_place { call.callee } else { id });
            }
        }
        checked.extend((chain > LONGEST_CHAIN && functions[id].place.is_some()).then_some(id));
        for function in checked {
            functions[function].is_checked = true;
        }
        chains[id] = Some(if functions[id].is_checked { 0 } else { chain });
    }
    order
}

/// Lets the driver go on from each checked function, and drops the reentries that nothing uses.
pub fn admit_bounces(program: &mut Program, can_push: bool) {
    let checked = program
        .functions
        .iter()
        .filter(|function| function.is_checked);
    let states: HashSet<_> = checked
        .filter_map(|function| Some(function.place?.0))
        .collect();
    program.reentries.retain_mut(|reentry| {
        reentry.is_only_for_pushing &= !states.contains(&reentry.state);
        can_push || !reentry.is_only_for_pushing
    });
}

fn postorder(program: &Program) -> Vec<FunctionId> {
    let callees = |function: &Function| {
        Vec::from_iter(function.calls().iter().map(|call| call.callee)).into_iter()
    };
    let roots = program
        .starts
        .iter()
        .copied()
        .chain(program.functions.ids());
    let mut seen = IdSet::new(program.functions.len());
    let mut order = Vec::new();
    let mut path = vec![(None, Vec::from_iter(roots).into_iter())];
    while let Some((function, left)) = path.last_mut() {
        match left.find(|&callee| seen.insert(callee)) {
            Some(callee) => path.push((Some(callee), callees(&program.functions[callee]))),
            None => {
                order.extend(*function);
                path.pop();
            }
        }
    }
    order
}

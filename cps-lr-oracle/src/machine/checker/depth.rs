//! Checks that calls cannot go on for long without a depth check.

use cps_lr_core::cfg::Cfg;
use cps_lr_core::machine::ir::Program;
use cps_lr_core::machine::limits::LONGEST_CHAIN;

use super::scope::Checked;

/// Lengthens the chains of unchecked calls until none grows. On a cycle they grow without end.
pub fn check(program: &Program, cfg: &Cfg) -> Checked {
    let mut chains = program.functions.map(|_| 0);
    let calls = program.functions.map(|function| {
        let is_unchecked = function.depth_check.is_none() && !function.is_reentry();
        let calls = function.calls().into_iter().filter(|_| is_unchecked);
        Vec::from_iter(calls.map(|call| (call.callee, call.waiting.origins.0.max(1))))
    });
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (id, calls) in calls.with_ids() {
            let chain = calls
                .iter()
                .map(|&(callee, cost)| cost + chains[callee])
                .max();
            let chain = chain.unwrap_or(0);
            if chain > LONGEST_CHAIN + usize::from(program.functions[id].is_shared_shifts()) {
                let name = program.function_name(id, cfg);
                return Err(format!("calls from {name} go on without a depth check"));
            }
            has_grown |= std::mem::replace(&mut chains[id], chain) != chain;
        }
    }
    Ok(())
}

/// A cycle of calls that pushed no origin would take native stack that `max_depth` does not count.
pub fn check_cycles_push(program: &Program, cfg: &Cfg) -> Checked {
    let mut free_calls = program.functions.map(|function| {
        let calls = function.calls().into_iter();
        let calls = calls.filter(|call| call.waiting.origins.0 == 0);
        Vec::from_iter(calls.map(|call| call.callee))
    });
    // Drops the calls of functions that make none, until only those that lead to a cycle are left.
    loop {
        let is_done = free_calls.map(Vec::is_empty);
        for calls in free_calls.iter_mut() {
            calls.retain(|&callee| !is_done[callee]);
        }
        if free_calls.map(Vec::is_empty) == is_done {
            let Some(id) = is_done.ids().find(|&id| !is_done[id]) else {
                return Ok(());
            };
            let name = program.function_name(id, cfg);
            return Err(format!("calls from {name} go round without a push"));
        }
    }
}

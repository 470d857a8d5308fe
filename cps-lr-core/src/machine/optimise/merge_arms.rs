//! Makes one arm of the arms of a match that have the same code.
//!
//! ```text
//! before   match  ",": shift; separator@1(separator)    ";": shift; separator@1(separator)
//! after    match  ",", ";": shift; separator@1(separator)
//! ```

use std::rc::Rc;

use crate::machine::analysis::Facts;
use crate::machine::ir::{Arm, Exit, Program};
use crate::sorting::Sorting;

pub fn run(program: &mut Program, _: &Facts<'_>) {
    for function in program.functions.iter_mut() {
        function.visit_mut(&mut |block| {
            if let Exit::Match(it) = &mut block.exit {
                it.arms = Arm::merge_by(&it.arms, |arm| Some(&arm.body));
                it.arms.order_by_key(|arm| arm.terminals[0]);
            }
        });
        // Shared shifts of operators get no other token, so their last arm needs no test.
        if function.is_shared_shifts()
            && !function.parameters.is_empty()
            && let Exit::Match(it) = &mut function.body.exit
            && let Some(last) = it.arms.pop()
        {
            *it.otherwise = Rc::unwrap_or_clone(last).body;
        }
    }
}

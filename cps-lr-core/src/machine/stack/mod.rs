//! Bounds the native stack without tail calls, and lets a parser wait for pushed tokens.
//!
//! Both work by a bounce: every live function parks its values on the heap and returns, and a
//! driver re-enters the top state. The states under it are pushed as origins for the driver's
//! gotos. An error is diagnosed from those origins too, which is why its marks are placed here.
//!
//! A direct parser gets the same depth checks, origins and marks, but never bounces or parks.

mod capacities;
mod depth_checks;
mod layout;
mod lookahead;
mod origins;
mod reentries;

use super::analysis::Facts;
use super::ir::{Exit, Position, Program, Waiting, variables_of};
pub use capacities::Capacities;
pub use depth_checks::place as place_depth_checks;
pub use layout::Layout;
pub use reentries::add as add_reentries;

/// Adds the operations that make bounces and exact errors possible.
pub fn add_operations(program: &mut Program, facts: &Facts<'_>) {
    let ids = program.functions.ids();
    program.remove_unreachable(
        ids.filter(|&id| program.functions[id].is_reentry())
            .collect(),
    );
    origins::push(program, facts);
    lookahead::suspend_and_mark(program, facts);
    note_waiting_cells(program, facts);
    program.is_bounded = true;
}

fn note_waiting_cells(program: &mut Program, facts: &Facts<'_>) {
    for function in program.functions.iter_mut() {
        let positions = (0..=function.parameters.len()).map(Position);
        let heights = Vec::from_iter(positions.map(|it| program.pushes.height(function, it)));
        let parameters = function.parameters.clone();
        function.visit_mut(&mut |block| {
            if let Exit::Call(call) = &mut block.exit {
                let parked = if facts.is_direct() { 0 } else { call.base.0 };
                call.waiting = Waiting {
                    origins: heights[call.base.0],
                    variables: variables_of(&parameters[..parked]),
                };
            }
        });
    }
}

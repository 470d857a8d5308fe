//! Bounds the native stack without tail calls, and lets a parser wait for pushed tokens.
//!
//! Both work by a bounce: every live function parks its values on the heap and returns, and a
//! driver re-enters the top state. The states under it are pushed as origins for the driver's
//! gotos. An error is diagnosed from those origins too, which is why its marks are placed here.

mod depth_checks;
mod layout;
mod lookahead;
mod origins;
mod reentries;

use super::analysis::Facts;
use super::ir::{Exit, Position, Program, Waiting, variables_of};
pub use layout::Layout;

/// Decides where the parser can bounce, and adds a way back into each such state.
pub fn add_reentries(program: &mut Program, facts: &Facts<'_>) {
    depth_checks::place(program);
    reentries::add(program, facts);
}

/// Adds the operations that make bounces and exact errors possible.
pub fn add_operations(program: &mut Program, facts: &Facts<'_>) {
    let ids = program.functions.ids();
    program.remove_unreachable(
        ids.filter(|&id| program.functions[id].is_reentry())
            .collect(),
    );
    origins::push(program, facts);
    lookahead::suspend_and_mark(program, facts);
    park_waiting_cells(program);
    program.is_bounded = true;
}

fn park_waiting_cells(program: &mut Program) {
    for function in program.functions.iter_mut() {
        let positions = (0..=function.parameters.len()).map(Position);
        let heights = Vec::from_iter(positions.map(|it| program.pushes.height(function, it)));
        let parameters = function.parameters.clone();
        function.visit_mut(&mut |block| {
            if let Exit::Call(call) = &mut block.exit {
                call.waiting = Waiting {
                    origins: heights[call.base.0],
                    variables: variables_of(&parameters[..call.base.0]),
                };
            }
        });
    }
}

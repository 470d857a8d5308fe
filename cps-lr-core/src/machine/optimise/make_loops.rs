//! Turns a function's tail call of itself into a loop, so that a left-recursive list takes no stack.
//!
//! ```text
//! before   state_4(e@0; "(", e2):  join e@1(e3): state_4(e@0; "(", e3)
//! after    state_4(e@0; "(", e2):  join e@1(e3): repeat("(", e3)
//! ```

use crate::machine::analysis::Facts;
use crate::machine::ir::{Exit, Position, Program};

pub fn run(program: &mut Program, _: &Facts<'_>) {
    for id in program.functions.ids() {
        program.functions[id].visit_mut(&mut |block| {
            // At the same base, a function's continuations have their own names.
            if let Exit::Call(call) = &mut block.exit
                && (call.callee, call.base) == (id, Position::OLDEST)
            {
                block.exit = Exit::Repeat(std::mem::take(&mut call.arguments));
            }
        });
    }
}

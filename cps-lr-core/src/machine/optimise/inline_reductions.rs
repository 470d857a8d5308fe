//! Replaces a call of a state that only reduces by the reduction. This fuses a shift with the
//! reductions that must follow it.
//!
//! ```text
//! before   Int: shift; int2 = token's value; state_2(e@1; int2)
//!          state_2(e@0; int1): reduce { e2 = action_0(int1) }; e@0(e2)
//! after    Int: shift; int2 = token's value; e3 = action_0(int2); e@1(e3)
//! ```

use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Block, Call, Exit, Function, FunctionId, Op, Position, Program, Variable,
};

pub fn run(program: &mut Program, _: &Facts<'_>) {
    inline_into(program, |_| true);
}

/// The re-entries are added after the other passes have run.
pub fn run_on_reentries(program: &mut Program, _: &Facts<'_>) {
    inline_into(program, Function::is_reentry);
}

fn inline_into(program: &mut Program, is_chosen: fn(&Function) -> bool) {
    let reductions: IdVec<FunctionId, _> =
        (program.functions).map(|it| it.only_reduces().then(|| it.body.clone()));
    for function in program.functions.iter_mut().filter(|it| is_chosen(it)) {
        let first_local = function.first_local();
        function.visit_mut(&mut |block| {
            if let Exit::Call(call) = &block.exit
                && let Some(body) = &reductions[call.callee]
            {
                let body = instantiate(body, call, first_local);
                for op in body.ops {
                    match op {
                        // Without its production, the code can be equal to that of another arm.
                        Op::Reduce(_, ops) => block.ops.extend(ops),
                        other => block.ops.push(other),
                    }
                }
                block.exit = body.exit;
            }
        });
    }
}

/// The callee's continuations have the caller's names once they are rebased. The caller has bound
/// no more than the cell numbered `first_local`.
fn instantiate(body: &Block, call: &Call, first_local: usize) -> Block {
    let rename = |variable: Variable| {
        let argument = call.arguments.get(variable.number - 1);
        let passed = argument.and_then(|cell| cell.get(variable.field));
        passed.unwrap_or_else(|| {
            variable.renumbered(variable.number + first_local - call.arguments.len())
        })
    };
    let mut body = body.clone();
    body.relocate(Position::OLDEST, call.base, &rename);
    body
}

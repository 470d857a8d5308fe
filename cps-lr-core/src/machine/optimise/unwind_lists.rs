//! Unwinds all the parked levels of a right-recursive list, or of nested brackets, in one re-entry.
//! That spares the driver a goto for each.
//!
//! ```text
//! before   reenter_7:  join list@0(list3): park list3 and bounce to goto list on 1
//! after    reenter_7:  join list@0(list3):
//!            match origin  5: unpark 1 origins; unpark item4; repeat(item4, list3)
//!                          else: park list3 and bounce to goto list on 1
//! ```

use crate::machine::analysis::Facts;
use crate::machine::ir::{Block, Exit, Op, Position, Program, StackOp, variables_of};

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    for function in program.functions.iter_mut().filter(|it| it.is_reentry()) {
        let (Some((top, item)), [join]) = (function.parameters.split_last(), &function.joins[..])
        else {
            continue;
        };
        let is_recursive = join.continuation.position == Position::OLDEST
            && join.parameter.symbol == top.symbol
            && matches!(join.body.exit, Exit::Bounce(_));
        if !is_recursive || item.is_empty() || !program.pushes.of(function)[0] {
            continue;
        }
        let among = facts.origins.predecessors(function.state).to_vec();
        let height = program.pushes.height(function, Position(item.len()));
        let mut ops = vec![Op::Stack(StackOp::UnparkOrigins(height))];
        // A reduction does not read the origin of its last symbol.
        if program.pushes.has_top(function.state) && matches!(function.body.exit, Exit::Call(_)) {
            let [state] = among[..] else { continue };
            ops.push(Op::Stack(StackOp::PushOrigin {
                state,
                height,
                is_under_mark: false,
            }));
        }
        let mut cells = item.to_vec();
        for cell in &mut cells {
            cell.rename(&|it| it.renumbered(it.number + function.first_local()));
        }
        let variables = variables_of(&cells).into_iter().rev();
        ops.extend(variables.map(|variable| Op::Stack(StackOp::Unpark(variable))));
        cells.push(join.parameter.clone());
        let exit = Exit::Repeat(cells);
        function.joins[0].body = Block::from(Exit::IfOrigin {
            among,
            then: Block { ops, exit }.into(),
            otherwise: join.body.clone().into(),
        });
    }
}

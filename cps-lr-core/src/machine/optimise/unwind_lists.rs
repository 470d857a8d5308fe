//! Reduces all the parked items of a right-recursive list in one re-entry, which spares the driver
//! a goto for each.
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
        let (Exit::Apply(applied, _), Some((list, item))) =
            (&function.body.exit, function.parameters.split_last())
        else {
            continue;
        };
        let Some(index) = function.join_index(*applied) else {
            continue;
        };
        let join = &function.joins[index];
        let is_list = applied.position == Position::OLDEST && join.parameter.symbol == list.symbol;
        if !is_list || !program.pushes.of(function)[0] {
            continue;
        }
        let mut cells = item.to_vec();
        for cell in &mut cells {
            cell.rename(&|it| it.renumbered(it.number + function.first_local()));
        }
        let height = program.pushes.height(function, Position(item.len()));
        let mut ops = vec![Op::Stack(StackOp::UnparkOrigins(height))];
        let variables = variables_of(&cells).into_iter().rev();
        ops.extend(variables.map(|variable| Op::Stack(StackOp::Unpark(variable))));
        cells.push(join.parameter.clone());
        let exit = Exit::Repeat(cells);
        function.joins[index].body = Block::from(Exit::IfOrigin {
            among: facts.origins.predecessors(function.state).to_vec(),
            then: Block { ops, exit }.into(),
            otherwise: join.body.clone().into(),
        });
    }
}

//! Moves each join that only one path jumps to into that path.

use std::collections::HashMap;

use super::{Block, Exit, Function, Join, JoinId, Op};

pub fn place_single_joins(function: &mut Function) {
    let mut jumps: HashMap<JoinId, usize> = HashMap::new();
    function.visit(&mut |block| {
        if let Exit::Jump(id, _) = block.exit {
            *jumps.entry(id).or_default() += 1;
        }
    });
    let mut singles = HashMap::new();
    for mut join in std::mem::take(&mut function.joins) {
        place(&mut join.body, &mut singles);
        if jumps.get(&join.id) == Some(&1) {
            singles.insert(join.id, join);
        } else {
            function.joins.push(join);
        }
    }
    place(&mut function.body, &mut singles);
}

fn place(block: &mut Block, singles: &mut HashMap<JoinId, Join>) {
    if let Exit::Jump(id, arguments) = &block.exit
        && let Some(join) = singles.remove(id)
    {
        if join.parameters != *arguments {
            block
                .ops
                .push(Op::Rename(join.parameters, arguments.clone()));
        }
        block.ops.extend(join.body.ops);
        block.exit = join.body.exit;
    } else {
        for branch in block.exit.branches_mut() {
            place(branch, singles);
        }
    }
}

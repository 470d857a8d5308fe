//! Tests the lookahead before it enters a state that would, on most tokens, only pass a value on.
//!
//! ```text
//! before   join product@1(product2): state_4(sum@1, product@1; product2)
//! after    join product@1(product2):
//!            match  "*": state_4(sum@1, product@1; product2)    else: sum@1(product2)
//! ```

use super::unit_chain::{self, UnitChain};
use crate::machine::analysis::Facts;
use crate::machine::ir::{Arm, Block, Exit, Function, Join, Program};

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    for id in program.functions.ids() {
        for index in 0..program.functions[id].joins.len() {
            let function = &program.functions[id];
            let join = &function.joins[index];
            // A state that is about to loop, or to be inlined, costs no call.
            let is_costly = matches!(&join.body.exit, Exit::Call(call)
                if call.callee != id && !program.functions[call.callee].only_reduces());
            if is_costly && let Some(chain) = unit_chain::find(facts, function, join) {
                program.functions[id].joins[index].body = test_first(facts, function, join, chain);
            }
        }
    }
}

fn test_first(facts: &Facts<'_>, function: &Function, join: &Join, chain: UnitChain) -> Block {
    let terminals = chain.stops.into_iter().flat_map(|stop| stop.1).collect();
    let value = (join.continuation.position, &join.parameter);
    let otherwise = unit_chain::pass_on(facts, function, value, chain.top);
    Exit::on_token(0, vec![Arm::new(terminals, join.body.clone())], otherwise).into()
}

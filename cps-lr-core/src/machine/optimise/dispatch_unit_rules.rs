//! Has shared gotos jump straight to the level of precedence that the lookahead belongs to.
//!
//! ```text
//! before   goto_atom_9(expr@0; atom1): atom@0(atom1)
//! after    goto_atom_9(expr@0; atom1):
//!            match  "+": sum@0(atom1)    "*": product@0(atom1)    "^": atom@0(atom1)
//!                   else: expr@0(atom1)
//! ```

use super::unit_chain::{self, UnitChain};
use crate::machine::analysis::Facts;
use crate::machine::ir::{Arm, Exit, Position, Program, Role};

/// How many states that look at the token a chain must pass through to be worth a match.
const FEWEST_STOPS: usize = 3;

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    for function in program.functions.iter_mut() {
        let (Role::Gotos, Exit::Apply(first, cell)) = (&function.role, &function.body.exit) else {
            continue;
        };
        let chain = (function.join(*first)).and_then(|it| unit_chain::find(facts, function, it));
        let Some(UnitChain { stops, top }) = chain.filter(|it| it.stops.len() >= FEWEST_STOPS)
        else {
            continue;
        };
        let pass_on = |rule| unit_chain::pass_on(facts, function, (Position::OLDEST, cell), rule);
        let arm = |(rule, terminals)| Arm::new(terminals, pass_on(rule));
        let arms = stops.into_iter().rev().map(arm).collect();
        function.body = Exit::on_token(0, arms, pass_on(top)).into();
    }
}

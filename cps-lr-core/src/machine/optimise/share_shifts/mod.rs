//! Moves the shifts that many states have in common into one function: Horspool and Whitney's
//! code sharing.
//!
//! ```text
//! before   state_1:  match  "nil": shift; state_7(e@1; "nil")    "-": shift; state_8(e@1; "-")
//! after    state_1:  match  "nil", "-": shifts_20(e@1; )
//!          shifts_20(e@0; ):
//!                    match  "nil": shift; state_7(e@0; "nil")    "-": shift; state_8(e@0; "-")
//! ```
//!
//! A shift that begins a rule takes no symbol from its state, and that of an operator takes only
//! the left operand. So the dozens of states that expect an expression or follow one, and the
//! thousands that take any keyword as a name, can call the same function.

mod plan;

use std::rc::Rc;

use crate::automaton::StateId;
use crate::cfg::TerminalSet;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Arm, Block, Call, Exit, Function, FunctionId, Lookahead, Position, Program, Role, Variable,
    Waiting,
};
use crate::sorting::Sorting;
use plan::{Plan, Shifts, Takes};

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    let plan = Plan::new(facts);
    let ids = plan.shifts.map(|shifts| {
        let donor = &program.functions[program.function_of(shifts.callers[0])];
        let function = shared_function(facts, shifts, donor);
        program.functions.push(function)
    });
    let has_soft_keywords = facts.has_soft_keywords();
    for state in facts.states.ids() {
        let id = program.function_of(state);
        let caller = &program.functions[id];
        // Shared shifts that reject a token also mark it, which a caller must have left to them.
        let mut can_leave_errors = caller.lookahead == Lookahead::Unfetched
            && facts.states[state].default.is_none()
            && !has_soft_keywords;
        let (mut shared, mut arms, mut otherwise) = (facts.cfg.no_terminals(), Vec::new(), None);
        for share in plan.shares(state) {
            let shifts = &plan.shifts[share.function];
            let body = call(program, caller, ids[share.function]);
            for &terminal in &share.terminals {
                shared.insert(terminal);
            }
            // As the default, the call saves matching on the token twice.
            let is_whole = shifts.moves.len() == share.terminals.len();
            if can_leave_errors && is_whole && shifts.takes == Takes::Nothing {
                (otherwise, can_leave_errors) = (Some(body), false);
            } else {
                arms.push(Arm::new(share.terminals.clone(), body));
            }
        }
        if let Exit::Match(own) = &mut program.functions[id].body.exit {
            arms.extend(own.arms.drain(..).filter(|arm| !is_among(arm, &shared)));
            own.arms = arms;
            if let Some(otherwise) = otherwise {
                *own.otherwise = otherwise;
            }
        }
    }
}

/// In the plain program, the arm of a shift has one terminal.
#[inline(always)]
fn is_among(arm: &Arm, shifted: &TerminalSet) -> bool {
    shifted.contains(arm.terminals.as_slice()[0])
}

fn shared_function(facts: &Facts<'_>, shifts: &Shifts, donor: &Function) -> Function {
    let base = Position(donor.parameters.len() - shifts.takes.symbols());
    let rename = |it: Variable| it.renumbered(it.number - base.0);
    let moves = shifts.moves.iter();
    let terminals = TerminalSet::of(facts.cfg.terminals.len(), moves.map(|shift| shift.0));
    let Exit::Match(own) = &donor.body.exit else {
        unreachable!("a state that shifts matches on its lookahead")
    };
    let mut arms = Vec::from_iter(
        own.arms
            .iter()
            .filter(|it| is_among(it, &terminals))
            .cloned(),
    );
    for arm in &mut arms {
        Rc::make_mut(arm)
            .body
            .relocate(base, Position::OLDEST, &rename);
    }
    let body = Block::from(Exit::on_token(0, arms, Exit::Reject.into()));
    let mut continuations = body.continuations();
    continuations.order();
    continuations.dedup();
    let mut parameters = donor.parameters[base.0..].to_vec();
    parameters.iter_mut().for_each(|cell| cell.rename(&rename));
    let role = Role::Shifts {
        callers: shifts.callers.clone(),
        targets: Vec::<StateId>::from_iter(shifts.moves.iter().map(|shift| shift.1)),
    };
    Function {
        continuations,
        ..Function::new(role, donor.state, Lookahead::Fetched, parameters, body)
    }
}

fn call(program: &Program, caller: &Function, callee: FunctionId) -> Block {
    let shared = &program.functions[callee];
    let base = Position(caller.parameters.len() - shared.parameters.len());
    let passed = shared.continuations.iter().map(|it| it.in_caller(base));
    Exit::Call(Call {
        callee,
        base,
        continuations: passed.map(|it| caller.has(it).then_some(it)).collect(),
        arguments: caller.parameters[base.0..].to_vec(),
        waiting: Waiting::default(),
    })
    .into()
}

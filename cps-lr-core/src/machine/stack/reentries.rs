//! The functions by which the driver goes on from a state whose symbols are all parked.
//!
//! One calls the state with continuations that stand for the frames that are gone. Each of those
//! parks the answer, and leaves the goto to the driver.
//!
//! ```text
//! reenter_5(; ^e1, "+"):
//!   state_5(e@0; e1, "+")
//!   join e@0(e3): park e3 and bounce to goto e on 1
//! ```

use crate::automaton::StateId;
use crate::cfg::Symbol;
use crate::ids::IdSet;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Block, Call, Cell, Continuation, Exit, Function, Goal, Goto, Join, Lookahead, Position,
    Program, Role, Waiting,
};

pub fn add(program: &mut Program, facts: &Facts<'_>) {
    let checked = program
        .functions
        .iter()
        .filter(|it| it.depth_check.is_some());
    let checked = IdSet::of(facts.states.len(), checked.map(|function| function.state));
    for (id, state) in facts.states.with_ids() {
        let function = &program.functions[program.function_of(id)];
        let is_own = function.state == id;
        let is_goto = matches!(state.symbol, Some(Symbol::Nonterminal(_)));
        let is_for_depth = is_own && (is_goto || checked.contains(id));
        // Recovery pops back to a state of the tables, in which no states are merged.
        let is_recovered_in = facts.cfg.error.and_then(|it| state.shift(it)).is_some();
        let can_wait = is_own && !function.only_reduces() || is_recovered_in;
        if is_for_depth || can_wait && facts.source.options.has_push_parser() {
            let role = Role::Reentry {
                of: id,
                is_only_for_pushing: !is_for_depth,
                has_lookahead: function.lookahead == Lookahead::Fetched && !function.only_reduces(),
            };
            let reentry = reentry(program, facts, id, role);
            program.functions.push(reentry);
        }
    }
}

fn reentry(program: &Program, facts: &Facts<'_>, state: StateId, role: Role) -> Function {
    let callee = program.function_of(state);
    let function = &program.functions[callee];
    let body = Block::from(Exit::Call(Call {
        callee,
        base: Position::OLDEST,
        continuations: function.continuations.iter().copied().map(Some).collect(),
        arguments: function.parameters.clone(),
        waiting: Waiting::default(),
    }));
    let join =
        |&continuation: &Continuation| leave_to_driver(program, facts, function, continuation);
    let parameters = function.parameters.clone();
    Function {
        joins: function.continuations.iter().map(join).collect(),
        ..Function::new(role, function.state, function.lookahead, parameters, body)
    }
}

fn leave_to_driver(
    program: &Program,
    facts: &Facts<'_>,
    function: &Function,
    continuation: Continuation,
) -> Join {
    let cell_of = |rule| (facts.fields).cell(Symbol::Nonterminal(rule), function.first_local());
    let (parameter, exit) = match continuation.goal {
        Goal::Start(entry) => {
            let cell = cell_of(facts.cfg.entries[entry]);
            let variables = Vec::from_iter(cell.value());
            let cell = Cell { variables, ..cell };
            (cell.clone(), Exit::Accept(entry, cell))
        }
        Goal::Rule(rule) => {
            let depth = function.parameters.len() - continuation.position.0;
            let goto = Goto {
                continuation,
                cell: cell_of(rule),
                target: facts.origins.goto(function.state, depth, rule),
            };
            let bounce = program.pushes.bounce(function, Some(&goto));
            (goto.cell, Exit::Bounce(bounce))
        }
    };
    Join {
        continuation,
        parameter,
        target: None,
        body: exit.into(),
    }
}

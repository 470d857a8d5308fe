//! Right recursion without pushes, after Horspool and Whitney.
//!
//! In `list = "+" list`, the state after `+` shifts to itself, and nothing tells one of those cells
//! from the next. So one cell carries their number, and the action runs that many times.
//!
//! ```text
//! before   state_1(list@0; "+"):        "+": shift; state_1(list@1; "+")
//!          state_3(list@0; "+", list2): reduce { list3 = action_0(list2) }
//! after    state_1(list@0; count1):     "+": shift; count2 = count1 + 1; repeat(count2)
//!          state_3(list@0; count1, list2): reduce { list3 = { action_0(list3) } count1 times }
//! ```

use crate::automaton::StateId;
use crate::cfg::{ProductionId, Symbol};
use crate::ids::IdSet;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Atom, Block, Exit, Field, Function, Op, Program, Sequence, Value, Variable,
};
use crate::options::Options;

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    // Recovery pops the cells one by one, and a limit that the author chose must see each. So
    // must that of a direct parser, which is always lower.
    let is_limited = facts.source.options.max_depth < Options::default().max_depth;
    if facts.cfg.error.is_some() || is_limited {
        return;
    }
    let mut counting = IdSet::new(program.functions.len());
    for state in facts.states.ids() {
        let Some(production) = counted_production(program, facts, state) else {
            continue;
        };
        for &state in facts.origins.predecessors(state).iter().chain([&state]) {
            let id = program.function_of(state);
            let token = &mut program.functions[id].parameters[0];
            let count = Variable::new(1, Field::Count, token.symbol);
            token.variables.push(count);
            counting.insert(id);
        }
        let id = program.function_of(state);
        repeat_action(&mut program.functions[id], production);
    }
    if counting.is_empty() {
        return;
    }
    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        let own_position = function.own_position();
        function.visit_mut(&mut |block| {
            let Block { ops, exit } = block;
            let Exit::Call(call) = exit else { return };
            if !counting.contains(call.callee) {
                return;
            }
            let token = &mut call.arguments[0];
            let count = Variable::new(call.base.0 + 1, Field::Count, token.symbol);
            token.variables.push(count);
            if call.callee == id {
                ops.push(Op::Let(count, Value::Increment(Some(count.renumbered(1)))));
                *exit = Exit::Repeat(std::mem::take(&mut call.arguments));
            } else if call.base == own_position {
                ops.push(Op::Let(count, Value::Increment(None)));
            }
        });
    }
}

/// The production `list = token list`, if all that `state` does is to reduce it, and if the states
/// after the token have no other item.
fn counted_production(
    program: &Program,
    facts: &Facts<'_>,
    state: StateId,
) -> Option<ProductionId> {
    let id = facts.states[state].sole_reduction()?;
    let production = &facts.cfg.productions[id];
    let [Symbol::Terminal(token), Symbol::Nonterminal(rest)] = production.rhs[..] else {
        return None;
    };
    let is_plain = |&state: &StateId| {
        let function = &program.functions[program.function_of(state)];
        facts.states[state].kernel.len() == 1 && function.parameters[0].variables.is_empty()
    };
    let loops = |&state: &StateId| facts.states[state].shift(token) == Some(state);
    let before = facts.origins.predecessors(state);
    let is_list = rest == production.lhs && before.iter().any(loops);
    (is_list && is_plain(&state) && before.iter().all(is_plain)).then_some(id)
}

fn repeat_action(function: &mut Function, production: ProductionId) {
    let Some(mut body) = function.body.reduction(production) else {
        return;
    };
    // The list takes the first free number, and so the variables of the body move up by one.
    body.rename(&|it| it.renumbered(it.number + 1));
    let (count, list) = (function.parameters[0].variables[0], &function.parameters[1]);
    let carried = Vec::from_iter(list.variables.iter().map(|it| it.renumbered(it.number + 1)));
    let copy = |(&new, &old)| Op::Let(new, Value::Atom(Atom::Variable(old)));
    let mut ops = Vec::from_iter(carried.iter().zip(&list.variables).map(copy));
    let results = carried.clone();
    ops.push(Op::Iterate {
        count,
        carried,
        body,
    });
    function.body.replace_reduction(Sequence { ops, results });
}

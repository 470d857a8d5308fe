//! Gives one function to states that differ only in the token that led to them, as after `+` and
//! after `-`. The token's cell carries its terminal, which chooses the action.
//!
//! ```text
//! before   "+": shift; state_5(e@0; e1, "+")    state_7: reduce { e4 = action_0(e1, e3) }
//!          "-": shift; state_6(e@0; e1, "-")    state_8: reduce { e4 = action_1(e1, e3) }
//! after    "+", "-": shift; terminal2 = token's terminal; state_5(e@0; e1, terminal2)
//!          state_7: reduce { e4 = by terminal2, "+": action_0(e1, e3), "-": action_1(e1, e3) }
//! ```
//!
//! That leaves one branch for a whole table of operators, and a fraction of the code. `levels` tells
//! how operators of different precedence can share a function.

mod families;
mod levels;

use crate::cfg::{ProductionId, TerminalId};
use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Arm, Block, Exit, Field, Function, FunctionId, Op, Position, Program, Role, Sequence, Value,
    Variable,
};
use families::Member;

/// What becomes of the function of a state in a family.
#[derive(Clone, Copy)]
struct Merged {
    into: FunctionId,
    /// Where the token that tells the members apart is among the parameters.
    token: Position,
}

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    if facts.traces() {
        return;
    }
    let mut merged: IdVec<FunctionId, Option<Merged>> = program.functions.map(|_| None);
    for family in families::find(facts, &program.pushes) {
        let first = &family[0].states;
        let token = Position(facts.states[first[0]].depth() - 1);
        let symbol = program.functions[program.function_of(first[0])].parameters[token.0].symbol;
        let terminal = Variable::new(token.0 + 1, Field::Terminal, symbol);
        choose_action(program, &family, terminal);
        compare_levels(program, facts, &family, terminal);
        for (index, &state) in first.iter().enumerate() {
            let into = program.function_of(state);
            let mut items = Vec::new();
            for member in &family {
                let state = member.states[index];
                merged[program.function_of(state)] = Some(Merged { into, token });
                program.states[state] = Some(into);
                items.push(facts.states[state].kernel[0]);
            }
            items.extend(&facts.states[state].kernel[1..]);
            let function = &mut program.functions[into];
            function.role = Role::State(items);
            function.parameters[token.0].variables.push(terminal);
        }
    }
    for function in program.functions.iter_mut() {
        let own_position = function.own_position();
        function.visit_mut(&mut |block| redirect(block, &merged, own_position));
    }
    let roots = program.states.iter().flatten().copied().collect();
    program.remove_unreachable(roots);
}

/// Makes the call that ends `block` go to the merged function, with the terminal.
fn redirect(block: &mut Block, merged: &IdVec<FunctionId, Option<Merged>>, own: Position) {
    match &mut block.exit {
        Exit::Call(call) => {
            let Some(Merged { into, token }) = merged[call.callee] else {
                return;
            };
            let (position, cell) = (call.base.0 + token.0, &mut call.arguments[token.0]);
            let terminal = Variable::new(position + 1, Field::Terminal, cell.symbol);
            cell.variables.push(terminal);
            call.callee = into;
            if position == own.0 {
                block.ops.push(Op::Let(terminal, Value::TokenTerminal));
            }
        }
        // With one arm for each merged function, later passes copy no choice twice.
        Exit::Match(it) if it.distance == 0 => it.arms = Arm::merge_by(&it.arms, merged_target),
        _ => {}
    }
}

/// The merged function that the arm shifts into, if it does.
fn merged_target(arm: &Arm) -> Option<FunctionId> {
    match (arm.body.ops.last()?, &arm.body.exit) {
        (Op::Let(_, Value::TokenTerminal), Exit::Call(call)) => Some(call.callee),
        _ => None,
    }
}

fn compare_levels(program: &mut Program, facts: &Facts<'_>, family: &[Member], terminal: Variable) {
    let members = Vec::from_iter(family.iter().map(|it| (it.terminal, it.last_state())));
    let floor = levels::floor(program, facts, &members, terminal);
    let id = program.function_of(family[0].last_state());
    if let Exit::Match(it) = &mut program.functions[id].body.exit {
        it.floor = floor;
    }
}

/// Replaces the reduction of the first member by a choice among those of all.
fn choose_action(program: &mut Program, family: &[Member], terminal: Variable) {
    let last = |member: &Member| program.function_of(member.last_state());
    let case = |member: &Member| {
        let code = reduction(&program.functions[last(member)], member.production)?;
        Some((member.terminal, code))
    };
    // Precedence can take the reduction away, and then it does so from all members.
    let Some(cases) = family.iter().map(case).collect::<Option<Vec<_>>>() else {
        return;
    };
    if cases.iter().all(|case| case.1 == cases[0].1) {
        return;
    }
    let id = last(&family[0]);
    let function = &mut program.functions[id];
    let code = choice(terminal, cases, function.first_local());
    function.body.visit_mut(&mut |block| {
        if block.reduction(family[0].production).is_some() {
            block.replace_reduction(code.clone());
        }
    });
}

fn reduction(function: &Function, production: ProductionId) -> Option<Sequence> {
    let mut found = None;
    function
        .body
        .visit(&mut |block| found = block.reduction(production).or(found.take()));
    found
}

fn choice(
    terminal: Variable,
    mut cases: Vec<(TerminalId, Sequence)>,
    first_local: usize,
) -> Sequence {
    let mut code = cases[0].1.clone();
    let choose = |results, cases| Op::Choose {
        terminal,
        results,
        cases,
    };
    // If only the first value differs, as with an inlined rule of operators, the compiler gets one
    // action and a choice that it can tabulate.
    if let Some(varying) = sole_varying_value(&cases) {
        for (_, case) in &mut cases {
            case.ops.truncate(1);
            case.results = vec![varying];
        }
        code.ops[0] = choose(vec![varying], cases);
        return code;
    }
    let results = Vec::from_iter(code.results.iter().map(|it| it.renumbered(first_local)));
    let ops = vec![choose(results.clone(), cases)];
    Sequence { ops, results }
}

/// The variable that all cases bind first, if they agree on everything after that.
fn sole_varying_value(cases: &[(TerminalId, Sequence)]) -> Option<Variable> {
    let first = &cases[0].1;
    let (&Op::Let(varying, _), rest) = first.ops.split_first()? else {
        return None;
    };
    let agrees = |(_, case): &(TerminalId, Sequence)| match case.ops.split_first() {
        Some((Op::Let(variable, _), others)) => {
            *variable == varying && others == rest && case.results == first.results
        }
        _ => false,
    };
    cases.iter().all(agrees).then_some(varying)
}

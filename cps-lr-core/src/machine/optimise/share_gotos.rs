//! Moves the gotos that take a nonterminal through the rules that start with it into one function.
//!
//! All states that expect an expression go through the same states with a name, then a call, then
//! an operand. So one function does that for them all, and answers with the expression.
//!
//! ```text
//! before   state_1:  join name@1(name2): state_4(call@1; name2)
//!                    join call@1(call2): state_5(expr@1, call@1; call2)
//!                    join expr@1(expr2): state_6(expr@0; "(", expr2)
//! after    state_1:  join name@1(name2): goto_name_9(expr@1; name2)
//!                    join expr@1(expr2): state_6(expr@0; "(", expr2)
//!          goto_name_9(expr@0; name1): name@0(name1)
//!                    join name@0(name2): state_4(call@0; name2)
//!                    join call@0(call2): state_5(expr@0, call@0; call2)
//! ```
//!
//! Such joins are *corners*: their states need no symbol but the left corner that was just reduced.

use std::collections::HashMap;

use crate::automaton::StateId;
use crate::ids::{IdVec, define_ids};
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Block, Call, Continuation, Exit, Function, FunctionId, Goal, Join, Position, Program, Role,
    Variable,
};
use crate::sorting::Sorting;

/// How many joins in a row a function keeps if their states only reduce.
const MOST_UNITS: usize = 2;
/// With a rule for each of very many levels, the shared functions would take quadratic code. Once
/// they have this many joins and two for each state, a longer one calls a shorter one first.
const MOST_JOINS: usize = 1000;

define_ids!(RequestId);

/// A shared function that some join is to call.
struct Request {
    /// The first function that asked for it, and the index of that join.
    donor: (FunctionId, usize),
    /// The states that it goes through, sorted.
    states: Vec<StateId>,
    /// The continuations that it takes, sorted.
    signature: Vec<Continuation>,
}

#[derive(Default)]
struct Requests {
    all: IdVec<RequestId, Request>,
    /// By the first state and all states.
    ids: HashMap<(StateId, Vec<StateId>), RequestId>,
    /// Each join that is to call a shared function.
    calls: Vec<(FunctionId, usize, RequestId)>,
}

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    let mut requests = Requests::default();
    for id in program.functions.ids() {
        requests.collect(program, facts, id);
    }
    let mut order = Vec::from_iter(requests.all.ids());
    order.order_by_key(|&id| requests.all[id].states.len());
    let mut room = MOST_JOINS + 2 * facts.states.len();
    let mut ids = requests.all.map(|_| None);
    // The functions so far that begin in each state, the shortest first.
    let mut made = facts.states.map(|_| Vec::<(&Request, FunctionId)>::new());
    for id in order {
        let request = &requests.all[id];
        let donor = &program.functions[request.donor.0];
        let first = &donor.joins[request.donor.1];
        let Some(state) = first.target else { continue };
        let is_part = |(part, _): &&(&Request, FunctionId)| {
            (part.states.iter()).all(|state| request.states.binary_search(state).is_ok())
        };
        let shorter = (room == 0).then(|| made[state].iter().rfind(is_part));
        let function = shared_function(program, facts, request, state, shorter.flatten());
        room = room.saturating_sub(function.joins.len());
        let function = program.functions.push(function);
        made[state].push((request, function));
        ids[id] = Some(function);
    }
    for &(caller, index, request) in &requests.calls {
        let Some(callee) = ids[request] else { continue };
        program.functions[caller].joins[index]
            .body
            .visit_mut(&mut |block| {
                if let Exit::Call(call) = &mut block.exit {
                    call.callee = callee;
                    call.pass(&requests.all[request].signature);
                }
            });
    }
}

impl Requests {
    /// Goes through the joins that will still be used once the others are shared.
    fn collect(&mut self, program: &Program, facts: &Facts<'_>, id: FunctionId) {
        let function = &program.functions[id];
        let mut seen = vec![false; function.joins.len()];
        // Each has the number of joins at its position that lead to it, itself included.
        let roots = function.joins_used_by(&function.body).into_iter();
        let mut pending = Vec::from_iter(roots.rev().map(|index| (index, 1)));
        while let Some((index, run)) = pending.pop() {
            if std::mem::replace(&mut seen[index], true) {
                continue;
            }
            let join = &function.joins[index];
            let position = join.continuation.position;
            let mut next = join.body.continuations();
            if should_share(program, facts, id, join, run) {
                let request = self.request(facts, function, (id, index));
                self.calls.push((id, index, request));
                next.clear();
                join.body.visit(&mut |block| {
                    if let Exit::Apply(skipped_to, _) = block.exit {
                        next.push(skipped_to);
                    }
                });
                let signature = self.all[request].signature.iter();
                next.extend(signature.map(|it| it.in_caller(position)));
            }
            for &next in next.iter().rev() {
                let run = if next.position == position {
                    run + 1
                } else {
                    1
                };
                pending.extend(function.join_index(next).map(|index| (index, run)));
            }
        }
    }

    fn request(
        &mut self,
        facts: &Facts<'_>,
        function: &Function,
        donor: (FunctionId, usize),
    ) -> RequestId {
        let first = function.joins[donor.1].continuation;
        let (mut states, mut signature) = (Vec::new(), Vec::new());
        let (mut pending, mut seen) = (vec![first], vec![false; function.joins.len()]);
        while let Some(continuation) = pending.pop() {
            match corner(facts, function, continuation) {
                None => signature.push(continuation.rebased(first.position, Position::OLDEST)),
                Some((index, _)) if seen[index] => {}
                Some((index, state)) => {
                    seen[index] = true;
                    states.push(state);
                    pending.append(&mut successors(facts, &function.joins[index], state));
                }
            }
        }
        let first_state = states[0];
        states.order();
        signature.order();
        signature.dedup();
        let known = self.ids.entry((first_state, states));
        *known.or_insert_with_key(|(_, states)| {
            self.all.push(Request {
                donor,
                states: states.clone(),
                signature,
            })
        })
    }
}

/// The index and the state of the join for `continuation`, if that is a corner.
fn corner(
    facts: &Facts<'_>,
    function: &Function,
    continuation: Continuation,
) -> Option<(usize, StateId)> {
    let index = function.join_index(continuation)?;
    let state = function.joins[index].target?;
    (facts.states[state].depth() == 1).then_some((index, state))
}

/// What a corner uses, and the item groups of its state, which a later pass may jump to.
fn successors(facts: &Facts<'_>, corner: &Join, state: StateId) -> Vec<Continuation> {
    let mut successors = corner.body.continuations();
    for group in &facts.item_groups[state] {
        successors.push(group.in_caller(corner.continuation.position));
    }
    successors
}

/// Whether `join` is a corner that leads on to more corners than a state should have code for.
fn should_share(
    program: &Program,
    facts: &Facts<'_>,
    id: FunctionId,
    join: &Join,
    run: usize,
) -> bool {
    let function = &program.functions[id];
    let Some((_, state)) = corner(facts, function, join.continuation) else {
        return false;
    };
    // The shared function would come round to this one by a call, where it now has a loop.
    if let (Some(recursion), [only], Goal::Rule(rule)) = (
        &facts.left_recursion,
        &function.parameters[..],
        join.continuation.goal,
    ) && join.continuation.position == Position::OLDEST
        && recursion.connects(only.symbol, rule)
    {
        return false;
    }
    let callee = program.function_of(state);
    if program.functions[callee].only_reduces() {
        return run > MOST_UNITS;
    }
    let is_corner = |it: &Continuation| {
        corner(facts, function, it.in_caller(join.continuation.position)).is_some()
    };
    let loops = callee == id && join.continuation.position == Position::OLDEST;
    !loops
        && program.functions[callee]
            .continuations
            .iter()
            .any(is_corner)
}

/// It starts in `state`, or by calling `shorter`.
fn shared_function(
    program: &Program,
    facts: &Facts<'_>,
    request: &Request,
    state: StateId,
    shorter: Option<&(&Request, FunctionId)>,
) -> Function {
    let donor = &program.functions[request.donor.0];
    let first = &donor.joins[request.donor.1];
    let position = first.continuation.position;
    let rename = |it: Variable| it.renumbered(it.number + 2 - donor.first_local());
    let (mut joins, mut seen) = (Vec::new(), vec![false; donor.joins.len()]);
    let mut pending = vec![first.continuation];
    while let Some(continuation) = pending.pop() {
        let Some((index, state)) = corner(facts, donor, continuation).filter(|it| !seen[it.0])
        else {
            continue;
        };
        seen[index] = true;
        let mut join = donor.joins[index].clone();
        match shorter.filter(|_| index == request.donor.1) {
            Some(&(shorter, callee)) => {
                let (below, top) = (&donor.parameters[..position.0], join.parameter.clone());
                join.body = Exit::Call(Call::new(callee, &shorter.signature, 1, below, top)).into();
                pending.append(&mut join.body.continuations());
            }
            None => pending.append(&mut successors(facts, &join, state)),
        }
        join.continuation = continuation.rebased(position, Position::OLDEST);
        join.parameter.rename(&rename);
        join.body.relocate(position, Position::OLDEST, &rename);
        joins.push(join);
    }
    let first = joins[0].continuation;
    let parameter = facts.fields.cell(joins[0].parameter.symbol, 1);
    let body = Block::from(Exit::Apply(first, parameter.clone()));
    let lookahead = program.goal_types.of(first.goal).lookahead;
    joins.order_by_key(|join| join.continuation);
    Function {
        continuations: request.signature.clone(),
        joins,
        ..Function::new(Role::Gotos, state, lookahead, vec![parameter], body)
    }
}

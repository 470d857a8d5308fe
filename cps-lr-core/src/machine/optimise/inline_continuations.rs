//! Replaces a continuation parameter by its code, where that is the same for every caller:
//! Horspool and Whitney's direct goto.
//!
//! ```text
//! before   state_4(e@0, e@1; "(", e2):
//!            match  "+": shift; state_5(e@1; e2, "+")
//! after    state_4(e@0; "(", e2):
//!            match  "+": shift; state_5(e@1; e2, "+")
//!            join e@1(e3): state_4(e@0; "(", e3)
//! ```
//!
//! The function then takes the continuations that the inlined code uses, in place of that one.

use std::collections::{HashMap, HashSet};

use crate::automaton::StateId;
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::{IdSet, IdVec};
use crate::machine::analysis::Facts;
use crate::machine::ir::{
    Call, Continuation, Exit, Function, FunctionId, Goal, Join, Position, Program, Role,
};
use crate::sorting::Sorting;

/// What becomes of the continuations that a function needs.
#[derive(Default)]
struct Outcome {
    /// Those that it is to take, sorted.
    taken: Vec<Continuation>,
    /// Those that it is to make, each with the state that it enters.
    inlined: Vec<(Position, NonterminalId, StateId)>,
    /// For shared shifts that begin rules, the callers that can get each answer.
    origins: HashMap<Continuation, IdSet<StateId>>,
}

type Outcomes = IdVec<FunctionId, Outcome>;

pub fn run(program: &mut Program, facts: &Facts<'_>) {
    // Shared shifts come last among the functions, and so see the outcomes of all states.
    let mut outcomes = Outcomes::new();
    for function in program.functions.iter() {
        let mut outcome = match &function.role {
            Role::Shifts { callers, targets } if function.parameters.is_empty() => {
                resolve_beginnings(program, facts, (callers, targets), &outcomes)
            }
            Role::Shifts { .. } => resolve_operators(function, &outcomes),
            _ => resolve_state(facts, function),
        };
        outcome.taken.order();
        outcome.taken.dedup();
        outcomes.push(outcome);
    }
    for (id, outcome) in outcomes.with_ids() {
        let joins = outcome.inlined.iter();
        let mut joins = Vec::from_iter(joins.map(|&it| join(program, facts, id, it)));
        let function = &mut program.functions[id];
        function.joins.append(&mut joins);
        function.joins.order_by_key(|join| join.continuation);
        function.continuations.clone_from(&outcome.taken);
        pass_continuations(function, &outcomes);
    }
}

/// The call in it gets its continuations later.
fn join(
    program: &Program,
    facts: &Facts<'_>,
    id: FunctionId,
    (position, rule, target): (Position, NonterminalId, StateId),
) -> Join {
    let (function, depth) = (&program.functions[id], facts.states[target].depth());
    let parameter = (facts.fields).cell(Symbol::Nonterminal(rule), function.first_local());
    let below = &function.parameters[..position.0];
    let call = Call::new(
        program.function_of(target),
        &[],
        depth,
        below,
        parameter.clone(),
    );
    Join {
        continuation: Continuation::of_rule(position, rule),
        parameter,
        target: Some(target),
        body: Exit::Call(call).into(),
    }
}

/// Makes each call pass what its callee now takes. Only for shared shifts can one be missing.
fn pass_continuations(function: &mut Function, outcomes: &Outcomes) {
    let mut in_scope = function.continuations.clone();
    in_scope.extend(function.joins.iter().map(|join| join.continuation));
    in_scope.order();
    let state = function.state;
    function.for_each_call_mut(&mut |call| {
        let callee = &outcomes[call.callee];
        call.pass(&callee.taken);
        for (passed, taken) in call.continuations.iter_mut().zip(&callee.taken) {
            let can_come = callee
                .origins
                .get(taken)
                .is_none_or(|it| it.contains(state));
            *passed = passed.filter(|it| can_come && in_scope.binary_search(it).is_ok());
        }
    });
}

/// A state's origins include those of its callers, so it inlines nothing that they cannot. Each
/// caller thus has all that the state takes.
fn resolve_state(facts: &Facts<'_>, function: &Function) -> Outcome {
    let (mut outcome, mut seen) = (Outcome::default(), HashSet::new());
    let mut pending = function.continuations.clone();
    while let Some(continuation) = pending.pop() {
        if !seen.insert(continuation) {
            continue;
        }
        let Some((rule, target)) = known_goto(facts, function, continuation) else {
            outcome.taken.push(continuation);
            continue;
        };
        outcome.inlined.push((continuation.position, rule, target));
        let base = Position(continuation.position.0 + 1 - facts.states[target].depth());
        pending.extend(
            facts.item_groups[target]
                .iter()
                .map(|it| it.in_caller(base)),
        );
    }
    outcome
}

/// The continuation's rule and the state that it enters, if the function should enter that itself.
fn known_goto(
    facts: &Facts<'_>,
    function: &Function,
    Continuation { position, goal }: Continuation,
) -> Option<(NonterminalId, StateId)> {
    let Goal::Rule(rule) = goal else { return None };
    // A corner goes on with its oldest rule, since that can come round to it in a loop. In any
    // other state, a copy of that goto would only add code.
    let symbols = &function.parameters[..];
    let is_corner = matches!(symbols, [only] if matches!(only.symbol, Symbol::Nonterminal(_)));
    // A state that only reduces is better inlined itself.
    if function.only_reduces() || position == Position::OLDEST && !is_corner {
        return None;
    }
    let target = (facts.origins).goto(function.state, symbols.len() - position.0, rule)?;
    let has_arguments = facts.states[target].depth() <= position.0 + 1;
    // In a direct parser, a goto back round a left-recursive cycle is left to a caller, unless it
    // leads straight to this function and so makes a loop.
    let closes_cycle = (facts.left_recursion.as_ref()).is_some_and(|it| {
        it.leads_back(symbols[position.0].symbol, rule) && target != function.state
    });
    (has_arguments && !closes_cycle).then_some((rule, target))
}

/// Shared shifts of operators only pass on what their targets take.
fn resolve_operators(function: &Function, outcomes: &Outcomes) -> Outcome {
    let mut outcome = Outcome::default();
    for call in function.calls() {
        let taken = outcomes[call.callee].taken.iter();
        outcome
            .taken
            .extend(taken.map(|it| it.in_caller(call.base)));
    }
    outcome
}

/// The origins of a rule in shared shifts are the callers that send a token which can begin it.
fn resolve_beginnings(
    program: &Program,
    facts: &Facts<'_>,
    (callers, targets): (&[StateId], &[StateId]),
    outcomes: &Outcomes,
) -> Outcome {
    let states = facts.states;
    let signature = |state| &outcomes[program.function_of(state)].taken;
    let callers = IdSet::of(states.len(), callers.iter().copied());
    let (mut pending, mut seen) = (Vec::new(), HashSet::new());
    for &target in targets {
        if seen.insert((facts.origins.predecessor_set(target), signature(target))) {
            let predecessors = facts.origins.predecessors(target).iter().copied();
            let mut origins = IdSet::of(states.len(), predecessors);
            origins.intersect_with(&callers);
            pending.extend(signature(target).iter().map(|&it| (it, origins.clone())));
        }
    }
    let corner = |continuation: Continuation, origins: &IdSet<StateId>| {
        let Goal::Rule(rule) = continuation.goal else {
            return None;
        };
        let mut targets = origins.iter().map(|origin| states[origin].goto(rule));
        let target = targets.next()?.filter(|&it| states[it].depth() == 1)?;
        targets
            .all(|it| it == Some(target))
            .then_some((rule, target))
    };
    let mut outcome = Outcome::default();
    while let Some((continuation, more)) = pending.pop() {
        let origins = outcome.origins.entry(continuation);
        let origins = origins.or_insert_with(|| IdSet::new(states.len()));
        if origins.union_with(&more)
            && let Some((_, target)) = corner(continuation, origins)
        {
            let needed = facts.item_groups[target].iter().chain(signature(target));
            pending.extend(needed.map(|&it| (it, origins.clone())));
        }
    }
    for (&continuation, origins) in &outcome.origins {
        match corner(continuation, origins) {
            Some((rule, target)) => outcome.inlined.push((Position::OLDEST, rule, target)),
            None => outcome.taken.push(continuation),
        }
    }
    outcome
}

//! Puts each recipe that can meet a failure inside a guard.

use super::catchers::Catcher;
use super::flow::{Flow, Handling, SymbolHandling};
use crate::diagnostic::Diagnostic;
use crate::grammar::actions::{Plan, Plans};
use crate::grammar::nodes::{Atom, NodeId};
use crate::grammar::report::Report;
use crate::grammar::values::{Value, Values};
use crate::grammar::{
    Attempt, Failure, Guard, GuardId, GuardedValue, Operand, Operation, Recipe, TypeId,
};
use crate::ids::{IdSet, IdVec};

/// Changes the types of the nodes that can fail, and the recipes of the `reached` nodes.
pub fn guard_plans(
    flow: &Flow<'_>,
    reached: &IdSet<NodeId>,
    plans: &mut Plans<'_>,
    values: &mut Values<'_>,
    report: &mut Report<'_>,
) -> IdVec<GuardId, Guard> {
    let mut guards = IdVec::new();
    for id in flow.failing.iter() {
        let value = values.of(Atom::Node(id));
        let ty = values.types.fallible(value.ty);
        values.of_node[id] = Some(Value { ty, ..value });
    }
    for id in reached.iter() {
        let result = values.of(Atom::Node(id)).ty;
        let mut recipes = Vec::new();
        for (index, plan) in plans[id].iter().enumerate() {
            let handling = flow.handling(&plans[id], index);
            warn_of_moved_values(&handling, plan, report);
            let mut recipe = plan.recipe.clone();
            if let Some(position) = passed_on(&handling, plan, result, values) {
                recipe.result = Operand::Symbol(position);
            } else if handling.meets_failure() {
                let guard = guard(flow, &plans[id], index, &handling, result, values);
                let symbols = guard.values.iter().map(|it| Operand::Symbol(it.position));
                let extents = guard.extents.iter().cloned();
                let operands = symbols.chain(extents).collect();
                // What does not fit in a list is its last symbol.
                let first = match guard.failure {
                    Some(Failure::Overflow) => guard.length - 1,
                    _ => 0,
                };
                let operation = Operation::Guard {
                    covers: first..guard.length,
                    id: guards.push(guard),
                };
                recipe = Recipe::single(operation, operands, result);
            } else if flow.failing.contains(id) {
                recipe.wrap(Operation::Ok, result);
            }
            recipes.push(recipe);
        }
        for (plan, recipe) in plans[id].iter_mut().zip(recipes) {
            plan.recipe = recipe;
        }
    }
    guards
}

/// The position of the one symbol whose value or failure is the alternative's, unchanged. Such
/// an alternative needs no guard, and a unit rule stays one that the machine can skip.
fn passed_on(
    handling: &Handling,
    plan: &Plan<'_>,
    result: TypeId,
    values: &mut Values<'_>,
) -> Option<usize> {
    let [
        SymbolHandling {
            position, tried, ..
        },
    ] = &handling.symbols[..]
    else {
        return None;
    };
    let is_passed = [Operand::Symbol(*position), Operand::Unit].contains(&plan.recipe.result);
    let is_unchanged =
        plan.recipe.steps.is_empty() && values.of(plan.atoms[*position]).ty == result;
    (tried.is_empty() && is_passed && is_unchanged).then_some(*position)
}

fn guard(
    flow: &Flow<'_>,
    plans: &[Plan<'_>],
    index: usize,
    handling: &Handling,
    result: TypeId,
    values: &mut Values<'_>,
) -> Guard {
    let plan = &plans[index];
    let recipes = handling.used().map(|it| &it.recipe).chain([&plan.recipe]);
    let recipes = Vec::from_iter(recipes);
    let mut extents = Vec::new();
    for step in recipes.iter().flat_map(|recipe| recipe.steps.iter()) {
        for operand in &step.operands {
            if matches!(operand, Operand::Extent(_) | Operand::NextStart(_))
                && !extents.contains(operand)
            {
                extents.push(operand.clone());
            }
        }
    }
    let failure = recipes.iter().find_map(|it| it.failure(flow.actions));
    let whole = Operand::Extent(0..plan.atoms.len());
    if failure == Some(Failure::UsersError) && !extents.contains(&whole) {
        extents.push(whole);
    }
    let attempt = |catcher: usize| {
        let Catcher { index, recipe, .. } = &handling.catchers[catcher];
        Attempt {
            recipe: recipe.clone(),
            is_recoverable: flow.is_recoverable(&plans[*index]),
        }
    };
    let mut guarded = Vec::new();
    for (position, &atom) in plan.atoms.iter().enumerate() {
        let symbol = handling.symbols.iter().find(|it| it.position == position);
        if symbol.is_some() || recipes.iter().any(|recipe| recipe.takes(position)) {
            let tried = symbol.into_iter().flat_map(|it| &it.tried);
            guarded.push(GuardedValue {
                position,
                ty: match atom {
                    Atom::Error => values.types.syntax_error(),
                    _ => values.of(atom).ty,
                },
                catchers: tried.copied().map(attempt).collect(),
                may_escape: symbol.is_some_and(|it| !it.is_always_caught),
            });
        }
    }
    Guard {
        length: plan.atoms.len(),
        values: guarded,
        extents,
        result,
        failure,
        own: Attempt {
            recipe: plan.recipe.clone(),
            is_recoverable: handling.is_recoverable,
        },
        catcher: handling.of_action.map(attempt),
    }
}

fn warn_of_moved_values(handling: &Handling, plan: &Plan<'_>, report: &mut Report<'_>) {
    let alternative = plan.alternative;
    let is_missed = handling.is_recoverable
        && handling.of_action.is_none()
        && !handling.catchers.is_empty()
        && !plan.atoms.contains(&Atom::Error);
    if is_missed && !alternative.attributes.lints.allows_unused {
        let message = "the `error` alternative of this rule cannot catch this action's error";
        let warning = Diagnostic::warning("uncaught_action_error", alternative.place, message)
            .note("it needs a value that this action takes, so the failure goes to an outer rule")
            .help("move the part that can fail into a rule of its own");
        report.add_once_in(alternative.number, warning);
    }
}

//! Checks a program without running it.
//!
//! | Check | What holds |
//! |---|---|
//! | scopes | Each variable and continuation is in scope where it is used. |
//! | types | Each function, continuation and operation gets variables of the types that it takes. |
//! | single use | Each value is used once, and each path passes or applies a continuation at most once. |
//! | lookahead | A token is fetched once, before it is looked at or shifted. |
//! | depth | After the `stack` stage, each cycle and each long chain of calls has a depth check. In a direct parser, each cycle also pushes an origin. |

mod depth;
mod exits;
mod operations;
mod scope;

use cps_lr_core::machine::ir::{Function, Program};
use cps_lr_core::machine::{self, Machine, Passes, Source};

use exits::FunctionChecker;
use scope::{Checked, Scope, require};

/// Compiles a grammar, and panics after the first step that leaves a faulty program.
pub fn compile_checked(source: Source<'_>, passes: Passes) -> Machine {
    machine::compile(source, passes, &mut |step, program| {
        if let Err(fault) = check(source, program) {
            panic!("after {step:?} of {passes:?}: {fault}");
        }
    })
}

/// The first fault, with the text of its function.
pub fn check(source: Source<'_>, program: &Program) -> Result<(), String> {
    let cfg = &source.rules.cfg;
    for (id, function) in program.functions.with_ids() {
        check_function(source, program, function)
            .map_err(|fault| format!("{fault}, in\n{}", program.show_function(id, cfg)))?;
    }
    if !program.is_bounded {
        return Ok(());
    }
    if source.options.is_direct() {
        depth::check_cycles_push(program, cfg)?;
    }
    depth::check(program, cfg)
}

fn check_function(source: Source<'_>, program: &Program, function: &Function) -> Checked {
    let made = function.joins.iter().map(|join| join.continuation);
    require(
        function.continuations.is_sorted_by(|a, b| a < b)
            && made.clone().is_sorted_by(|a, b| a < b),
        "the continuations are not distinct and in order",
    )?;
    require(
        made.clone()
            .all(|it| function.parameter_index(it).is_none()),
        "a continuation is both taken and made",
    )?;
    let checker = FunctionChecker { program, function };
    let scope = Scope::at(
        source,
        function,
        function.own_position(),
        function.lookahead,
    )?;
    checker.block(&function.body, scope)?;
    for join in &function.joins {
        let ty = program.goal_types.of(join.continuation.goal);
        let mut scope = Scope::at(source, function, join.continuation.position, ty.lookahead)?;
        scope::require_fields(&join.parameter, ty.fields.iter().copied())?;
        scope.define_all(&join.parameter.variables)?;
        checker.block(&join.body, scope)?;
    }
    Ok(())
}

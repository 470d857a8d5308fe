//! Checks calls, applications and the other ways out of a block.

use cps_lr_core::machine::ir::{
    Block, Call, Cell, Continuation, Exit, Function, Goal, Lookahead, Match, Position, Program,
    variables_of,
};

use super::operations;
use super::scope::{Checked, Scope, require, require_fields};

pub struct FunctionChecker<'a> {
    pub program: &'a Program,
    pub function: &'a Function,
}

impl FunctionChecker<'_> {
    pub fn block(&self, block: &Block, mut scope: Scope<'_>) -> Checked {
        operations::check(&block.ops, &mut scope)?;
        let is_for_driver = matches!(
            block.exit,
            Exit::IfOrigin { .. } | Exit::Bounce(_) | Exit::Accept(..)
        );
        require(
            !is_for_driver || self.function.is_reentry(),
            "a state answers without a continuation",
        )?;
        match &block.exit {
            Exit::Call(call) => self.call(call, scope),
            Exit::Apply(continuation, cell) => {
                self.require_in_scope(*continuation, &scope)?;
                self.deliver(continuation.goal, cell, &mut scope)?;
                scope.require_only_under(continuation.position)
            }
            Exit::Repeat(cells) => {
                for &continuation in &self.function.continuations {
                    self.require_in_scope(continuation, &scope)?;
                }
                pass_arguments(cells, self.function, &mut scope)?;
                scope.require_only_under(Position::OLDEST)
            }
            Exit::Accept(entry, cell) => self.deliver(Goal::Start(*entry), cell, &mut scope),
            Exit::Bounce(bounce) => {
                scope.consume_all(&bounce.variables)?;
                scope.require_only_under(Position::OLDEST)
            }
            Exit::IfOrigin { .. } => self.branches(&block.exit, &scope),
            Exit::Match(_) | Exit::Fork(_) | Exit::Reject => {
                scope.require_lookahead(Lookahead::Fetched)?;
                if let Exit::Match(Match {
                    floor: Some(floor), ..
                }) = &block.exit
                {
                    scope.consume(floor.operator)?;
                }
                self.branches(&block.exit, &scope)
            }
        }
    }

    fn branches(&self, exit: &Exit, scope: &Scope<'_>) -> Checked {
        let mut branches = Vec::new();
        exit.for_each_branch(&mut |branch| branches.push(branch));
        (branches.into_iter()).try_for_each(|branch| self.block(branch, scope.clone()))
    }

    fn require_in_scope(&self, continuation: Continuation, scope: &Scope<'_>) -> Checked {
        require(
            self.function.has(continuation) && continuation.position <= scope.top,
            "a continuation is not in scope",
        )
    }

    fn deliver(&self, goal: Goal, cell: &Cell, scope: &mut Scope<'_>) -> Checked {
        let ty = self.program.goal_types.of(goal);
        require_fields(cell, ty.fields.iter().copied())?;
        scope.require_lookahead(ty.lookahead)?;
        scope.consume_all(&cell.variables)
    }

    fn call(&self, call: &Call, mut scope: Scope<'_>) -> Checked {
        let callee = &self.program.functions[call.callee];
        require(
            call.continuations.len() == callee.continuations.len(),
            "a call has the wrong number of continuations",
        )?;
        for (index, taken) in callee.continuations.iter().enumerate() {
            let Some(passed) = call.continuations[index] else {
                require(callee.is_shared_shifts(), "a call lacks a continuation")?;
                continue;
            };
            require(
                !call.continuations[..index].contains(&Some(passed)),
                "a continuation is used twice",
            )?;
            self.require_in_scope(passed, &scope)?;
            require(
                passed == taken.in_caller(call.base),
                "a continuation is for another rule or position",
            )?;
        }
        require(call.base <= scope.top, "a call leaves a gap on the stack")?;
        pass_arguments(&call.arguments, callee, &mut scope)?;
        // The callee may give these back, and they then have their old names.
        let older = call.arguments.split_last().map_or(&[][..], |it| it.1);
        let own = &self.function.parameters[call.base.0..];
        require(
            own.starts_with(older),
            "a call changes the symbols under the top",
        )?;
        scope.require_only_under(call.base)?;
        let mut waiting = variables_of(&self.function.parameters[..call.base.0]);
        waiting.retain(|_| !scope.source.options.is_direct());
        require(
            !self.program.is_bounded || call.waiting.variables == waiting,
            "a bounce would not park what waits in the frame",
        )
    }
}

fn pass_arguments(arguments: &[Cell], callee: &Function, scope: &mut Scope<'_>) -> Checked {
    require(
        arguments.len() == callee.parameters.len(),
        "a call has the wrong number of cells",
    )?;
    for (argument, parameter) in arguments.iter().zip(&callee.parameters) {
        require_fields(argument, parameter.variables.iter().map(|it| it.field))?;
        scope.consume_all(&argument.variables)?;
    }
    scope.require_lookahead(callee.lookahead)
}

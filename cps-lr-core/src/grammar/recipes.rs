//! Builds and joins recipes.

use std::ops::Range;

use super::{Action, ActionId, Failure, Operand, Operation, Recipe, Step, StepId, TypeId};
use crate::ids::{Id, IdSet, IdVec};

impl Recipe {
    pub(super) fn of(result: Operand) -> Self {
        Self {
            steps: IdVec::new(),
            result,
        }
    }

    pub(super) fn single(operation: Operation, operands: Vec<Operand>, ty: TypeId) -> Self {
        let mut steps = IdVec::new();
        let result = Operand::Step(steps.push(Step {
            operation,
            operands,
            ty,
        }));
        Self { steps, result }
    }

    /// Whether it uses the value of the symbol at `position`.
    pub(crate) fn takes(&self, position: usize) -> bool {
        let operands = self.steps.iter().flat_map(|step| &step.operands);
        (operands.chain([&self.result])).any(|operand| *operand == Operand::Symbol(position))
    }

    pub(super) fn has_fallible_action(&self, actions: &IdVec<ActionId, Action>) -> bool {
        self.failure(actions) == Some(Failure::UsersError)
    }

    /// Before inlining, all the actions of a recipe that can fail do so in one way.
    pub(super) fn failure(&self, actions: &IdVec<ActionId, Action>) -> Option<Failure> {
        self.steps.iter().find_map(|step| match step.operation {
            Operation::Action { id, .. } => actions[id].failure,
            _ => None,
        })
    }

    pub(super) fn wrap(&mut self, operation: Operation, ty: TypeId) {
        let operands = vec![self.result.clone()];
        self.result = Operand::Step(self.steps.push(Step {
            operation,
            operands,
            ty,
        }));
    }

    /// Appends the steps of `other`, given what its symbols and positions are here. Returns its
    /// result.
    pub(super) fn splice(
        &mut self,
        other: &Self,
        symbol: &dyn Fn(usize) -> Operand,
        position: &dyn Fn(usize) -> usize,
    ) -> Operand {
        let first_step = self.steps.len();
        let range = |range: &Range<usize>| position(range.start)..position(range.end);
        let operand = |operand: &Operand| match operand {
            Operand::Unit => Operand::Unit,
            Operand::Symbol(at) => symbol(*at),
            Operand::Step(step) => Operand::Step(StepId::new(first_step + step.index())),
            Operand::Extent(symbols) => Operand::Extent(range(symbols)),
            Operand::NextStart(at) => Operand::NextStart(position(*at)),
        };
        for step in other.steps.iter() {
            let mut operation = step.operation.clone();
            if let Operation::Action { covers, .. } | Operation::Guard { covers, .. } =
                &mut operation
            {
                *covers = range(covers);
            }
            let operands = step.operands.iter().map(operand).collect();
            self.steps.push(Step {
                operation,
                operands,
                ty: step.ty,
            });
        }
        operand(&other.result)
    }

    /// Keeps every action, for its effects.
    pub(super) fn remove_unused_steps(&mut self) {
        let mut used = IdSet::new(self.steps.len());
        if let Operand::Step(id) = self.result {
            used.insert(id);
        }
        for (id, step) in self.steps.with_ids().rev() {
            if used.contains(id)
                || matches!(
                    step.operation,
                    Operation::Action { .. } | Operation::Guard { .. }
                )
            {
                used.insert(id);
                for operand in &step.operands {
                    if let Operand::Step(id) = operand {
                        used.insert(*id);
                    }
                }
            }
        }
        let mut new_ids: IdVec<StepId, StepId> = IdVec::new();
        let renumber = |operand: &mut Operand, new_ids: &IdVec<StepId, StepId>| {
            if let Operand::Step(id) = operand {
                *id = new_ids[*id];
            }
        };
        for mut step in std::mem::take(&mut self.steps) {
            if used.contains(new_ids.push(StepId::new(self.steps.len()))) {
                step.operands
                    .iter_mut()
                    .for_each(|operand| renumber(operand, &new_ids));
                self.steps.push(step);
            }
        }
        renumber(&mut self.result, &new_ids);
    }
}

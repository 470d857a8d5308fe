//! Makes the slots of a symbol: from a token, from a handle, or by passing them on.

use std::ops::Range;

use super::path::{Cell, Filled, Path, slot_name};
use crate::automaton::StateId;
use crate::cfg::{ProductionId, Symbol, TerminalId};
use crate::grammar::{Operand, StepId};
use crate::ids::IdVec;
use crate::machine::slots::{End, Slot, failure_extent};
use crate::machine::{Atom, Kind, Name, Op, Token, Value, Variable};

impl Path<'_> {
    /// What the current token carries into `target`.
    pub fn token_slots(&mut self, terminal: TerminalId, target: StateId) -> Filled {
        let slots = self.plan.slots_at(target, 1);
        self.fill(
            &slots,
            Symbol::Terminal(terminal),
            |path, slot| match slot {
                Slot::Value(_) => Value::Token(path.subject, terminal),
                Slot::Before => Value::Atom(Atom::LastEnd(Token::Fetched)),
                Slot::Start => Value::Atom(Atom::TokenStart),
                Slot::End => Value::Atom(Atom::LastEnd(Token::Unfetched)),
                Slot::Terminal => Value::Terminal(path.subject),
                Slot::Count => Value::Counted(None),
            },
        )
    }

    /// Runs the production's recipe on `handle`, and drops the values that nothing takes.
    pub fn reduced_slots(&mut self, id: ProductionId, handle: &[Cell]) -> Filled {
        let source = self.plan.source;
        let (production, recipe) = (&source.rules.cfg.productions[id], &source.rules.recipes[id]);
        let lhs = Symbol::Nonterminal(production.lhs);
        let mut reduction = Reduction {
            rhs: &production.rhs,
            handle,
            steps: IdVec::new(),
            unused: handle.iter().filter_map(Cell::value).collect(),
        };
        for (id, step) in recipe.steps.with_ids() {
            let operands = step
                .operands
                .iter()
                .map(|operand| reduction.atom(self, operand))
                .collect();
            let fails_at = failure_extent(&step.operation, source.surface)
                .map(|run| reduction.atom(self, &run));
            let name = if recipe.result == Operand::Step(id) {
                Name::Of(lhs)
            } else {
                Name::Word("part")
            };
            let value = Value::Build {
                operation: step.operation.clone(),
                operands,
                fails_at,
            };
            let variable = self.bind(Kind::Value(step.ty), name, value);
            reduction.steps.push(variable);
            reduction
                .unused
                .extend((!source.surface.is_unit(step.ty)).then_some(variable));
        }
        let slots = self.fill(self.plan.slots.of(lhs), lhs, |path, slot| {
            Value::Atom(match slot {
                Slot::Value(_) => reduction.atom(path, &recipe.result),
                Slot::Before if handle.is_empty() => path.current_end(),
                Slot::Before => reduction.offset(0, Slot::Before),
                Slot::Start => reduction.start(path, 0..handle.len(), Atom::NoStart),
                _ => path.current_end(),
            })
        });
        self.ops.extend(reduction.unused.into_iter().map(Op::Drop));
        slots
    }

    /// The slots of `symbol`, which unit rules make of the symbol just reduced into `inner`.
    pub fn passed_slots(&mut self, symbol: Symbol, inner: &Cell) -> Filled {
        let slots = self.fill(self.plan.slots.of(symbol), symbol, |path, slot| {
            Value::Atom(
                inner
                    .get(slot)
                    .map_or_else(|| path.current_end(), Atom::Variable),
            )
        });
        let is_passed = |value: &Variable| slots.iter().any(|slot| slot.1 == *value);
        self.ops.extend(
            inner
                .value()
                .filter(|value| !is_passed(value))
                .map(Op::Drop),
        );
        slots
    }

    fn fill(
        &mut self,
        slots: &[Slot],
        symbol: Symbol,
        mut make: impl FnMut(&Self, Slot) -> Value,
    ) -> Filled {
        let variable = |&slot: &Slot| match make(self, slot) {
            Value::Atom(Atom::Variable(variable)) if variable.kind == slot.kind() => {
                (slot, variable)
            }
            value => (
                slot,
                self.bind(slot.kind(), slot_name(slot, Name::Of(symbol)), value),
            ),
        };
        slots.iter().map(variable).collect()
    }

    fn current_end(&self) -> Atom {
        Atom::LastEnd(self.token)
    }
}

struct Reduction<'a> {
    rhs: &'a [Symbol],
    handle: &'a [Cell],
    steps: IdVec<StepId, Variable>,
    unused: Vec<Variable>,
}

impl Reduction<'_> {
    fn atom(&mut self, path: &Path<'_>, operand: &Operand) -> Atom {
        let variable = match operand {
            Operand::Unit => None,
            Operand::Symbol(position) => self.handle[*position].value(),
            Operand::Step(step) => Some(self.steps[*step]),
            Operand::Extent(run) => {
                let end = match End::of(run, self.rhs.len()) {
                    End::Current => path.current_end(),
                    End::Slot(position, slot) => self.offset(position, slot),
                };
                return Atom::Extent(
                    self.start(path, run.clone(), end.clone()).into(),
                    end.into(),
                );
            }
        };
        self.unused.retain(|&unused| Some(unused) != variable);
        variable.map_or(Atom::Unit, Atom::Variable)
    }

    fn offset(&self, position: usize, slot: Slot) -> Atom {
        Atom::Variable(
            self.handle[position]
                .get(slot)
                .expect("the offsets of a span are demanded"),
        )
    }

    /// The start of the first token in `run`, or `otherwise` if it has none.
    fn start(&self, path: &Path<'_>, run: Range<usize>, otherwise: Atom) -> Atom {
        let slots = &path.plan.slots;
        slots
            .leading(self.rhs, run)
            .rev()
            .fold(otherwise, |later, position| {
                let start = self.offset(position, Slot::Start);
                if later != Atom::NoStart && slots.is_nullable(self.rhs[position]) {
                    Atom::StartOr(start.into(), later.into())
                } else {
                    start
                }
            })
    }
}

//! The operations that fill a cell: from a token, from a handle, or through unit rules.

use std::ops::Range;

use crate::cfg::{NonterminalId, ProductionId, Symbol, TerminalId};
use crate::grammar::{Operand, StepId};
use crate::ids::IdVec;
use crate::machine::analysis::Facts;
use crate::machine::analysis::fields::{End, Fields, failure_extent};
use crate::machine::ir::{Atom, Cell, Field, Lookahead, Op, Value, Variable};

/// Writes operations for one place in a function.
pub struct CellBuilder<'a> {
    facts: &'a Facts<'a>,
    lookahead: Lookahead,
    /// The next number that no variable in scope has.
    number: usize,
    pub ops: Vec<Op>,
}

impl<'a> CellBuilder<'a> {
    pub fn new(facts: &'a Facts<'a>, lookahead: Lookahead, first_number: usize) -> Self {
        Self {
            facts,
            lookahead,
            number: first_number,
            ops: Vec::new(),
        }
    }

    /// The cell of the token that was just shifted.
    pub fn token(&mut self, terminal: TerminalId) -> Cell {
        self.fill(Symbol::Terminal(terminal), &mut |field| match field {
            Field::Value(_) => Value::TokenValue(terminal),
            Field::Before => Value::Atom(Atom::BeforeToken),
            Field::Start => Value::Atom(Atom::TokenStart),
            _ => Value::Atom(Atom::LastEnd(Lookahead::Unfetched)),
        })
    }

    /// Runs the production's recipe on `handle`, and drops the values that nothing takes.
    pub fn reduction(&mut self, id: ProductionId, handle: &[Cell]) -> Cell {
        let (source, production) = (self.facts.source, &self.facts.cfg.productions[id]);
        let (recipe, lhs) = (
            &source.rules.recipes[id],
            Symbol::Nonterminal(production.lhs),
        );
        let mut operands = Operands {
            fields: &self.facts.fields,
            last_end: Atom::LastEnd(self.lookahead),
            rhs: &production.rhs,
            handle,
            steps: IdVec::new(),
            unused: handle.iter().filter_map(Cell::value).collect(),
        };
        let mut before = operands.last_end.clone();
        if source.options.empty_spans.moves(handle) && operands.fields.tracks_spans {
            before = self.skip_gap(lhs, before);
        }
        for (id, step) in recipe.steps.with_ids() {
            let failure = failure_extent(&step.operation, source);
            let value = Value::Build {
                operation: step.operation.clone(),
                operands: step.operands.iter().map(|it| operands.atom(it)).collect(),
                fails_at: failure.map(|extent| operands.atom(&extent)),
            };
            let variable = Variable {
                number: self.number,
                field: Field::Value(step.ty),
                symbol: (recipe.result == Operand::Step(id)).then_some(lhs),
            };
            self.number += 1;
            self.ops.push(Op::Let(variable, value));
            operands.steps.push(variable);
            if !source.surface.is_unit(step.ty) {
                operands.unused.push(variable);
            }
        }
        let cell = self.fill(lhs, &mut |field| {
            Value::Atom(match field {
                Field::Value(_) => operands.atom(&recipe.result),
                Field::Before if !handle.is_empty() => operands.offset(0, Field::Before),
                Field::Before => before.clone(),
                Field::Start => operands.start(0..handle.len(), Atom::NoStart),
                _ => operands.last_end.clone(),
            })
        });
        self.ops.extend(operands.unused.into_iter().map(Op::Drop));
        cell
    }

    /// Moves an empty `symbol` to the start of the lookahead. Returns what `last_end` was before.
    fn skip_gap(&mut self, symbol: Symbol, mut last_end: Atom) -> Atom {
        if let Some(before) = self
            .facts
            .fields
            .cell(symbol, self.number)
            .get(Field::Before)
        {
            self.ops.push(Op::Let(before, Value::Atom(last_end)));
            last_end = Atom::Variable(before);
        }
        self.ops.push(Op::SkipGap);
        last_end
    }

    /// The cell of `rule`, which unit rules without actions make of the symbol just reduced.
    pub fn passed_on(&mut self, inner: &Cell, rule: NonterminalId) -> Cell {
        let last_end = Atom::LastEnd(self.lookahead);
        let cell = self.fill(Symbol::Nonterminal(rule), &mut |field| {
            Value::Atom(inner.get(field).map_or(last_end.clone(), Atom::Variable))
        });
        let unused = inner.value().filter(|&value| cell.value() != Some(value));
        self.ops.extend(unused.map(Op::Drop));
        cell
    }

    /// A field whose value is already in a variable needs no new one.
    fn fill(&mut self, symbol: Symbol, value_of: &mut dyn FnMut(Field) -> Value) -> Cell {
        let mut cell = self.facts.fields.cell(symbol, self.number);
        for variable in &mut cell.variables {
            match value_of(variable.field) {
                Value::Atom(Atom::Variable(known)) if known.field == variable.field => {
                    *variable = known;
                }
                value => self.ops.push(Op::Let(*variable, value)),
            }
        }
        cell
    }
}

/// What the operands of a recipe refer to.
struct Operands<'a> {
    fields: &'a Fields,
    last_end: Atom,
    rhs: &'a [Symbol],
    handle: &'a [Cell],
    steps: IdVec<StepId, Variable>,
    /// The values that no operand has taken so far.
    unused: Vec<Variable>,
}

impl Operands<'_> {
    fn atom(&mut self, operand: &Operand) -> Atom {
        let variable = match operand {
            Operand::Unit => None,
            Operand::Symbol(position) => self.handle[*position].value(),
            Operand::Step(step) => Some(self.steps[*step]),
            Operand::Extent(run) => {
                let end = match End::of(run, self.rhs.len()) {
                    End::Current => self.last_end.clone(),
                    End::Field(position, field) => self.offset(position, field),
                };
                return Atom::Extent(self.start(run.clone(), end.clone()).into(), end.into());
            }
            Operand::NextStart(position) => {
                let start = self.start(*position..self.rhs.len(), Atom::LookaheadStart);
                return Atom::Extent(start.clone().into(), start.into());
            }
        };
        self.unused.retain(|&unused| Some(unused) != variable);
        variable.map_or(Atom::Unit, Atom::Variable)
    }

    fn offset(&self, position: usize, field: Field) -> Atom {
        let variable = self.handle[position].get(field);
        Atom::Variable(variable.expect("the offsets of a span are demanded"))
    }

    /// The start of the first token in `run`, or `otherwise` if it has none.
    fn start(&self, run: Range<usize>, otherwise: Atom) -> Atom {
        let candidates = self.fields.leading(self.rhs, run);
        candidates.rev().fold(otherwise, |later, position| {
            let start = self.offset(position, Field::Start);
            if later != Atom::NoStart && self.fields.is_nullable(self.rhs[position]) {
                Atom::StartOr(start.into(), later.into())
            } else {
                start
            }
        })
    }
}

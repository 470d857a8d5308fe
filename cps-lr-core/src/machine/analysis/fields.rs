//! What each symbol carries: its value if something uses it, and the offsets that spans need.

use std::ops::Range;

use crate::cfg::{NonterminalId, Symbol, TerminalId};
use crate::grammar::{Operand, Operation, Recipe};
use crate::ids::{IdSet, IdVec};
use crate::machine::ir::{Cell, Field, Variable};
use crate::machine::source::Source;

pub struct Fields {
    terminals: IdVec<TerminalId, Vec<Field>>,
    nonterminals: IdVec<NonterminalId, Vec<Field>>,
    nullable: IdSet<NonterminalId>,
    pub tracks_spans: bool,
}

/// Where the end of a run of a production's symbols is found.
pub enum End {
    /// The run reaches the production's end, so it ends with the last token shifted.
    Current,
    Field(usize, Field),
}

impl End {
    pub fn of(run: &Range<usize>, length: usize) -> Self {
        match run.end {
            end if end == length => Self::Current,
            0 => Self::Field(0, Field::Before),
            end => Self::Field(end - 1, Field::End),
        }
    }
}

impl Fields {
    pub fn of(&self, symbol: Symbol) -> &[Field] {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id],
            Symbol::Nonterminal(id) => &self.nonterminals[id],
        }
    }

    /// A cell for `symbol`, whose variables have this number.
    pub fn cell(&self, symbol: Symbol, number: usize) -> Cell {
        let variable = |&field: &Field| Variable::new(number, field, symbol);
        let variables = self.of(symbol).iter().map(variable).collect();
        Cell { symbol, variables }
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable.contains(id))
    }

    /// The positions in `run` that may hold its first token.
    pub fn leading(&self, rhs: &[Symbol], run: Range<usize>) -> Range<usize> {
        let first_not_nullable = run
            .clone()
            .find(|&position| !self.is_nullable(rhs[position]));
        run.start..first_not_nullable.map_or(run.end, |position| position + 1)
    }
}

pub fn demanded(source: Source<'_>) -> Fields {
    let rules = source.rules;
    let cfg = &rules.cfg;
    let mut fields = Fields {
        terminals: cfg.terminals.map(|_| Vec::new()),
        nonterminals: cfg.nonterminals.map(|_| Vec::new()),
        nullable: cfg.nullable(),
        tracks_spans: false,
    };
    let value = |symbol| {
        let ty = match symbol {
            Symbol::Terminal(id) => rules.terminal_types[id],
            Symbol::Nonterminal(id) => rules.nonterminal_types[id],
        };
        ty.map(|ty| (symbol, Field::Value(ty)))
    };

    let mut demands: Vec<_> = cfg
        .entries
        .iter()
        .filter_map(|&rule| value(Symbol::Nonterminal(rule)))
        .collect();
    for (id, production) in cfg.productions.with_ids() {
        let (recipe, rhs) = (&rules.recipes[id], &production.rhs);
        for operand in operands(recipe, source) {
            match operand {
                Operand::Symbol(position) => demands.extend(value(rhs[position])),
                Operand::Extent(run) => {
                    fields.tracks_spans = true;
                    if let End::Field(position, field) = End::of(&run, rhs.len()) {
                        demands.push((rhs[position], field));
                    }
                    demands.extend(
                        fields
                            .leading(rhs, run)
                            .map(|position| (rhs[position], Field::Start)),
                    );
                }
                Operand::NextStart(position) => {
                    fields.tracks_spans = true;
                    let candidates = fields.leading(rhs, position..rhs.len());
                    demands.extend(candidates.map(|position| (rhs[position], Field::Start)));
                }
                Operand::Unit | Operand::Step(_) => {}
            }
        }
    }

    while let Some((symbol, field)) = demands.pop() {
        let carried = match symbol {
            Symbol::Terminal(id) => &mut fields.terminals[id],
            Symbol::Nonterminal(id) => &mut fields.nonterminals[id],
        };
        let Err(index) = carried.binary_search(&field) else {
            continue;
        };
        carried.insert(index, field);
        let Symbol::Nonterminal(rule) = symbol else {
            continue;
        };
        for &production in &cfg.nonterminals[rule].productions {
            let rhs = &cfg.productions[production].rhs;
            let sources = match field {
                Field::Before => 0..rhs.len().min(1),
                Field::Start => fields.leading(rhs, 0..rhs.len()),
                _ => 0..0,
            };
            demands.extend(rhs[sources].iter().map(|&from| (from, field)));
        }
    }
    fields
}

/// The extent that the error of `operation` gets, if it can fail.
pub fn failure_extent(operation: &Operation, source: Source<'_>) -> Option<Operand> {
    source.rules.failure_of(operation, source.surface)?;
    match operation {
        Operation::Action { covers, .. } | Operation::Guard { covers, .. } => {
            Some(Operand::Extent(covers.clone()))
        }
        _ => None,
    }
}

fn operands(recipe: &Recipe, source: Source<'_>) -> Vec<Operand> {
    let mut operands = vec![recipe.result.clone()];
    for step in recipe.steps.iter() {
        operands.extend_from_slice(&step.operands);
        operands.extend(failure_extent(&step.operation, source));
    }
    operands
}

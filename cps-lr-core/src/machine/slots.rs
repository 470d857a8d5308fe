//! What each symbol carries: its value if something uses it, and the offsets that spans need.

use std::ops::Range;

use super::{Kind, Source};
use crate::cfg::{NonterminalId, Symbol, TerminalId};
use crate::grammar::{Operand, Operation, Recipe, Surface, TypeId};
use crate::ids::{IdSet, IdVec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Value(TypeId),
    /// The end of the token before the symbol.
    Before,
    /// The start of its first token, if it has one.
    Start,
    /// The end of its last token, or of the token before it.
    End,
    /// In a state with twins, which token it was.
    Terminal,
    /// How many tokens in a row it stands for.
    Count,
}

impl Slot {
    pub fn kind(self) -> Kind {
        match self {
            Self::Value(ty) => Kind::Value(ty),
            _ => Kind::Number,
        }
    }

    fn rank(self) -> u8 {
        match self {
            Self::Value(_) => 0,
            Self::Before => 1,
            Self::Start => 2,
            Self::End => 3,
            Self::Terminal | Self::Count => 4,
        }
    }
}

pub struct Slots {
    terminals: IdVec<TerminalId, Vec<Slot>>,
    nonterminals: IdVec<NonterminalId, Vec<Slot>>,
    nullable: IdSet<NonterminalId>,
    pub tracks_spans: bool,
}

/// Where the end of a run of a production's symbols is found.
pub enum End {
    /// The run reaches the production's end, so it ends with the last token shifted.
    Current,
    Slot(usize, Slot),
}

impl End {
    pub fn of(run: &Range<usize>, length: usize) -> Self {
        match run.end {
            end if end == length => Self::Current,
            0 => Self::Slot(0, Slot::Before),
            end => Self::Slot(end - 1, Slot::End),
        }
    }
}

impl Slots {
    pub fn of(&self, symbol: Symbol) -> &[Slot] {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id],
            Symbol::Nonterminal(id) => &self.nonterminals[id],
        }
    }

    pub fn kinds(&self, symbol: Symbol) -> Vec<Kind> {
        self.of(symbol).iter().map(|slot| slot.kind()).collect()
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable.contains(id))
    }

    /// The positions in `run` that may hold its first token.
    pub fn leading(&self, rhs: &[Symbol], run: Range<usize>) -> Range<usize> {
        let solid = run
            .clone()
            .find(|&position| !self.is_nullable(rhs[position]));
        run.start..solid.map_or(run.end, |position| position + 1)
    }
}

pub fn demanded(source: Source<'_>) -> Slots {
    let Source { rules, surface, .. } = source;
    let cfg = &rules.cfg;
    let mut slots = Slots {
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
        ty.map(|ty| (symbol, Slot::Value(ty)))
    };

    let mut demands: Vec<_> = cfg
        .entries
        .iter()
        .filter_map(|&rule| value(Symbol::Nonterminal(rule)))
        .collect();
    for (id, production) in cfg.productions.with_ids() {
        let (recipe, rhs) = (&rules.recipes[id], &production.rhs);
        for operand in operands(recipe, surface) {
            match operand {
                Operand::Symbol(position) => demands.extend(value(rhs[position])),
                Operand::Extent(run) => {
                    slots.tracks_spans = true;
                    if let End::Slot(position, slot) = End::of(&run, rhs.len()) {
                        demands.push((rhs[position], slot));
                    }
                    demands.extend(
                        slots
                            .leading(rhs, run)
                            .map(|position| (rhs[position], Slot::Start)),
                    );
                }
                Operand::Unit | Operand::Step(_) => {}
            }
        }
    }

    while let Some((symbol, slot)) = demands.pop() {
        let carried = match symbol {
            Symbol::Terminal(id) => &mut slots.terminals[id],
            Symbol::Nonterminal(id) => &mut slots.nonterminals[id],
        };
        let Err(place) = carried.binary_search_by_key(&slot.rank(), |slot| slot.rank()) else {
            continue;
        };
        carried.insert(place, slot);
        let Symbol::Nonterminal(rule) = symbol else {
            continue;
        };
        for &production in &cfg.nonterminals[rule].productions {
            let rhs = &cfg.productions[production].rhs;
            let givers = match slot {
                Slot::Before => 0..rhs.len().min(1),
                Slot::Start => slots.leading(rhs, 0..rhs.len()),
                _ => 0..0,
            };
            demands.extend(rhs[givers].iter().map(|&giver| (giver, slot)));
        }
    }
    slots
}

/// The extent that the error of `operation` gets, if it can fail.
pub fn failure_extent(operation: &Operation, surface: &Surface) -> Option<Operand> {
    match operation {
        Operation::Action { id, covers } if surface.actions[*id].is_fallible => {
            Some(Operand::Extent(covers.clone()))
        }
        _ => None,
    }
}

fn operands(recipe: &Recipe, surface: &Surface) -> Vec<Operand> {
    let mut operands = vec![recipe.result.clone()];
    for step in recipe.steps.iter() {
        operands.extend_from_slice(&step.operands);
        operands.extend(failure_extent(&step.operation, surface));
    }
    operands
}

//! Jumps over chains of unit rules, as in a grammar with a rule for each precedence level.
//!
//! How far a value climbs such a chain depends only on its origin and the next token, so a table
//! gives the state at the top (Horspool and Whitney's unit-rule elimination).

use super::origins::{Origins, goto};
use super::passes::Pass;
use super::slots::{Slot, Slots};
use super::tables::terminal_width;
use super::{FamilyId, Source};
use crate::automaton::{State, StateId};
use crate::cfg::{NonterminalId, ProductionId, Symbol, TerminalId};
use crate::ids::{Id, IdVec};

/// How many states that look at the token a chain must pass through to be worth a table.
const SHORTEST: usize = 3;
const MOST_CELLS: usize = 1 << 15;
/// Bounds the work on all tables together. Rules that come after it is spent get none.
const MOST_STEPS: usize = 1 << 20;

pub struct Chains {
    pub families: IdVec<FamilyId, Family>,
    pub tables: IdVec<NonterminalId, Option<ChainTable>>,
}

/// Nonterminals that carry the same slots share one function.
pub struct Family {
    pub slots: Vec<Slot>,
    /// The states where their chains end, by arm.
    pub tops: Vec<StateId>,
}

pub struct ChainTable {
    pub family: FamilyId,
    /// For each origin, its row of `arms`.
    pub rows: Vec<u8>,
    /// Rows of `width` arms, one for each terminal.
    pub arms: Vec<u8>,
    pub width: usize,
}

impl Chains {
    pub fn new(source: Source<'_>, slots: &Slots, origins: &Origins) -> Self {
        let cfg = &source.rules.cfg;
        let mut chains = Self {
            families: IdVec::new(),
            tables: IdVec::new(),
        };
        // A trace has to show every reduction.
        let is_on = Pass::Chains.is_on() && source.options.trace.is_none();
        let mut steps_left = MOST_STEPS;
        for rule in cfg.nonterminals.ids() {
            let from = &origins.resumed[rule];
            let cells = from.len() * cfg.terminals.len();
            let mut table = None;
            if is_on && cells <= MOST_CELLS && steps_left > 0 {
                let lengths = from
                    .iter()
                    .map(|&origin| skipped_by_table(source, origin, rule));
                if let Some(longest) = lengths.max().filter(|&longest| longest >= SHORTEST) {
                    steps_left = steps_left.saturating_sub(cells * longest);
                    table = chains.tabulate(source, slots, origins, rule);
                }
            }
            chains.tables.push(table);
        }
        chains
    }

    fn tabulate(
        &mut self,
        source: Source<'_>,
        slots: &Slots,
        origins: &Origins,
        rule: NonterminalId,
    ) -> Option<ChainTable> {
        let cfg = &source.rules.cfg;
        let carried = slots.of(Symbol::Nonterminal(rule));
        let known = self
            .families
            .ids()
            .find(|&family| self.families[family].slots == carried);
        let mut tops = known
            .map(|family| self.families[family].tops.clone())
            .unwrap_or_default();

        let width = terminal_width(cfg);
        let mut distinct: Vec<Vec<u8>> = Vec::new();
        let mut rows = vec![0; origins.states.len()];
        for &origin in &origins.resumed[rule] {
            let arm = |index| {
                let terminal = (index < cfg.terminals.len()).then(|| TerminalId::new(index));
                intern(&mut tops, climb(source, origin, rule, terminal).0)
            };
            let row = (0..width).map(arm).collect::<Option<_>>()?;
            rows[origins.number(origin).index()] = intern(&mut distinct, row)?;
        }

        let family = known.unwrap_or_else(|| {
            self.families.push(Family {
                slots: carried.to_vec(),
                tops: Vec::new(),
            })
        });
        self.families[family].tops = tops;
        Some(ChainTable {
            family,
            rows,
            arms: distinct.concat(),
            width,
        })
    }
}

/// Whether a table beats walking the chain.
pub fn is_long(source: Source<'_>, origin: StateId, rule: NonterminalId) -> bool {
    skipped_by_table(source, origin, rule) >= SHORTEST
}

/// A first step that needs no token is fused instead, and then the next rule has the table.
fn skipped_by_table(source: Source<'_>, origin: StateId, rule: NonterminalId) -> usize {
    match source.automaton.states[goto(source.automaton, origin, rule)].sole_reduction() {
        Some(_) => 0,
        None => climb(source, origin, rule, None).1,
    }
}

/// The index of `item`, if it fits in a byte.
fn intern<T: PartialEq>(items: &mut Vec<T>, item: T) -> Option<u8> {
    let index = items
        .iter()
        .position(|known| *known == item)
        .unwrap_or_else(|| {
            items.push(item);
            items.len() - 1
        });
    u8::try_from(index).ok()
}

/// The state where `rule` stops being passed on, and how many that look at the token it skips.
/// `None` is a token that no state names.
fn climb(
    source: Source<'_>,
    origin: StateId,
    rule: NonterminalId,
    terminal: Option<TerminalId>,
) -> (StateId, usize) {
    let Source {
        rules, automaton, ..
    } = source;
    let (mut top, mut skipped) = (goto(automaton, origin, rule), 0);
    while let Some(id) = reduction_on(source, &automaton.states[top], terminal) {
        let production = &rules.cfg.productions[id];
        let recipe = &rules.recipes[id];
        let passes_on = match production.rhs[..] {
            [Symbol::Nonterminal(inner)] => {
                recipe.steps.is_empty()
                    && rules.nonterminal_types[inner] == rules.nonterminal_types[production.lhs]
            }
            _ => false,
        };
        if !passes_on {
            break;
        }
        skipped += usize::from(automaton.states[top].sole_reduction().is_none());
        top = goto(automaton, origin, production.lhs);
    }
    (top, skipped)
}

fn reduction_on(
    source: Source<'_>,
    state: &State,
    terminal: Option<TerminalId>,
) -> Option<ProductionId> {
    let Some(terminal) = terminal else {
        return state.default;
    };
    let is_otherwise_claimed = state.shift(terminal).is_some()
        || state.refused.contains(terminal)
        || state
            .decisions
            .iter()
            .any(|decision| decision.0 == terminal)
        || state.accepts.is_some() && terminal == source.rules.cfg.end;
    let named = state
        .reductions
        .iter()
        .find(|reduction| reduction.1.contains(terminal));
    named
        .map(|reduction| reduction.0)
        .or(state.default)
        .filter(|_| !is_otherwise_claimed)
}

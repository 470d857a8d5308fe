//! Which parts of a few tokens of lookahead each symbol can derive, and how cheaply.
//!
//! A position lies between two tokens of the word. A symbol leads from one position to a later one
//! if it derives just the tokens between them. The last position absorbs whatever comes after.

use super::digraph;
use super::items::{ItemId, Items};
use crate::cfg::{Cfg, NonterminalId, Symbol, TerminalId};
use crate::ids::{Id, IdVec};
use crate::options::MAX_LOOKAHEAD;

/// The size of a derivation: mostly its tokens, and then its rules.
pub type Cost = u64;

pub const RULE: Cost = 1;
pub const TOKEN: Cost = 64;
/// `error` is no input, so examples avoid it.
const ERROR: Cost = 16 * TOKEN;
pub const IMPOSSIBLE: Cost = Cost::MAX;

const POSITIONS: usize = MAX_LOOKAHEAD + 1;

/// The cost of getting to each position.
pub type Costs = [Cost; POSITIONS];

/// A shortest sentence can be exponentially long, so no nonterminal is said to cost more.
const MAX_COST: Cost = 1 << 24;

#[inline(always)]
pub fn add(a: Cost, b: Cost) -> Cost {
    a.saturating_add(b)
}

pub struct Word {
    pub tokens: Vec<TerminalId>,
    error: Option<TerminalId>,
    /// By the position that it starts from.
    costs: IdVec<NonterminalId, [Costs; POSITIONS]>,
}

impl Word {
    pub fn new(cfg: &Cfg, tokens: &[TerminalId]) -> Self {
        let mut word = Self {
            tokens: tokens.to_vec(),
            error: cfg.error,
            costs: cfg
                .nonterminals
                .map(|_| [[IMPOSSIBLE; POSITIONS]; POSITIONS]),
        };
        let uses = cfg.nonterminals.map(|rule| {
            let symbols = rule
                .productions
                .iter()
                .flat_map(|&id| &cfg.productions[id].rhs);
            let used = symbols.filter_map(|symbol| match symbol {
                Symbol::Nonterminal(id) => Some(id.index()),
                Symbol::Terminal(_) => None,
            });
            used.collect()
        });
        for component in digraph::components(&uses) {
            // Both ways round, so that a long chain settles in a few rounds whichever way it runs.
            let round = component.iter().rev().chain(component[1..].iter());
            let round: Vec<_> = round.map(|&index| NonterminalId::new(index)).collect();
            while (round.iter()).fold(false, |changed, &id| word.improve(cfg, id) | changed) {}
        }
        word
    }

    fn improve(&mut self, cfg: &Cfg, id: NonterminalId) -> bool {
        let mut changed = false;
        for &production in &cfg.nonterminals[id].productions {
            for from in 0..=self.end() {
                let found = self.across(cfg.productions[production].rhs.iter().copied(), from);
                for (to, &cost) in found[..=self.end()].iter().enumerate() {
                    if cost == IMPOSSIBLE {
                        continue;
                    }
                    let cost = MAX_COST.min(cost + RULE);
                    if cost < self.costs[id][from][to] {
                        self.costs[id][from][to] = cost;
                        changed = true;
                    }
                }
            }
        }
        changed
    }

    /// The last position.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.tokens.len()
    }

    pub fn cost(&self, symbol: Symbol, from: usize, to: usize) -> Cost {
        let terminal = match symbol {
            Symbol::Nonterminal(id) => return self.costs[id][from][to],
            Symbol::Terminal(terminal) => terminal,
        };
        let fits = match self.tokens.get(from) {
            Some(&due) => due == terminal && to == from + 1,
            None => to == from,
        };
        match fits {
            false => IMPOSSIBLE,
            true if self.error == Some(terminal) => ERROR,
            true => TOKEN,
        }
    }

    /// Where `symbols` lead from the position `from`.
    pub fn across(&self, symbols: impl Iterator<Item = Symbol>, from: usize) -> Costs {
        let mut costs = [IMPOSSIBLE; POSITIONS];
        costs[from] = 0;
        for symbol in symbols {
            costs = self.step(&costs, symbol);
        }
        costs
    }

    pub fn step(&self, costs: &Costs, symbol: Symbol) -> Costs {
        let mut next = [IMPOSSIBLE; POSITIONS];
        let (mut from, end) = (0, self.end());
        while from <= end {
            let mut to = from;
            while to <= end && costs[from] != IMPOSSIBLE {
                let cost = add(costs[from], self.cost(symbol, from, to));
                if cost < next[to] {
                    next[to] = cost;
                }
                to += 1;
            }
            from += 1;
        }
        next
    }

    /// The positions that the rest of `item` can lead to from `from`, with their costs.
    pub fn exits(
        &self,
        items: &Items,
        item: ItemId,
        from: usize,
    ) -> impl Iterator<Item = (usize, Cost)> + use<> {
        let costs = self.across(items.rest(item), from).into_iter().enumerate();
        costs.filter(|&(_, cost)| cost != IMPOSSIBLE)
    }
}

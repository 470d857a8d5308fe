//! Which rules can begin with each other.

use crate::cfg::{Cfg, NonterminalId, Symbol};
use crate::digraph::components;
use crate::ids::{Id, IdVec};

/// For each rule, a number that it shares with exactly those that it is left-recursive through.
pub struct LeftRecursion(IdVec<NonterminalId, usize>);

impl LeftRecursion {
    pub fn new(cfg: &Cfg) -> Self {
        let mut left_corners = vec![Vec::new(); cfg.nonterminals.len()];
        for production in cfg.productions.iter() {
            if let Some(Symbol::Nonterminal(first)) = production.rhs.first() {
                left_corners[production.lhs.index()].push(first.index());
            }
        }
        let mut numbers = cfg.nonterminals.map(|_| 0);
        for (number, component) in components(&left_corners).into_iter().enumerate() {
            for rule in component {
                numbers[NonterminalId::new(rule)] = number;
            }
        }
        Self(numbers)
    }

    /// Whether `symbol` is `rule`, or each of the two can begin with the other.
    pub fn connects(&self, symbol: Symbol, rule: NonterminalId) -> bool {
        matches!(symbol, Symbol::Nonterminal(other) if self.0[other] == self.0[rule])
    }
}

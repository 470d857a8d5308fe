//! Which rules can begin with each other, and an order among those.

use crate::cfg::{Cfg, NonterminalId, Symbol};
use crate::digraph::components;
use crate::ids::{Id, IdVec};

pub struct LeftRecursion {
    /// Two rules have the same number exactly if each can begin with the other.
    cycles: IdVec<NonterminalId, usize>,
    /// The length of each rule's shortest production that begins outside its cycle. An input most
    /// likely enters a cycle by the shortest.
    entrances: IdVec<NonterminalId, usize>,
}

impl LeftRecursion {
    pub fn new(cfg: &Cfg) -> Self {
        let mut left_corners = vec![Vec::new(); cfg.nonterminals.len()];
        for production in cfg.productions.iter() {
            if let Some(Symbol::Nonterminal(first)) = production.rhs.first() {
                left_corners[production.lhs.index()].push(first.index());
            }
        }
        let mut cycles = cfg.nonterminals.map(|_| 0);
        for (number, component) in components(&left_corners).into_iter().enumerate() {
            for rule in component {
                cycles[NonterminalId::new(rule)] = number;
            }
        }
        let mut entrances = cfg.nonterminals.map(|_| usize::MAX);
        for production in cfg.productions.iter() {
            let (rule, rhs) = (production.lhs, &production.rhs);
            if !matches!(rhs.first(), Some(&Symbol::Nonterminal(it)) if cycles[it] == cycles[rule])
            {
                entrances[rule] = entrances[rule].min(rhs.len());
            }
        }
        Self { cycles, entrances }
    }

    /// Whether `symbol` is `rule`, or each of the two can begin with the other.
    pub fn connects(&self, symbol: Symbol, rule: NonterminalId) -> bool {
        matches!(symbol, Symbol::Nonterminal(other) if self.cycles[other] == self.cycles[rule])
    }

    /// Whether `rule` is `first`, or comes before it in a cycle of both. Each way round a cycle has
    /// at least one such step, from a rule's `first` symbol to the rule.
    pub fn leads_back(&self, first: Symbol, rule: NonterminalId) -> bool {
        let order = |rule: NonterminalId| (self.entrances[rule], rule);
        self.connects(first, rule)
            && matches!(first, Symbol::Nonterminal(it) if order(rule) <= order(it))
    }
}

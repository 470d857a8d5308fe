//! Derivation trees that are expanded only as far as an example needs.

use super::Explanation;
use crate::automaton::word::{Cost, RULE, TOKEN, Word, add};
use crate::cfg::{Cfg, ProductionId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// A terminal, or a nonterminal whose text does not matter.
    Leaf(Symbol),
    /// The point of decision.
    Point,
    /// A child for each symbol of the production, and perhaps the point among them.
    Rule(ProductionId, Vec<Derivation>),
}

/// A symbol that takes more than this to spell a word is not expanded. It bounds the recursion.
const MAX_COST: Cost = 40 * TOKEN;

impl Derivation {
    /// The symbols at the leaves of `trees`, with `None` for the point.
    pub fn leaves(trees: &[Self]) -> Vec<Option<Symbol>> {
        let (mut leaves, mut pending) = (Vec::new(), Vec::from_iter(trees.iter().rev()));
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Leaf(symbol) => leaves.push(Some(*symbol)),
                Self::Point => leaves.push(None),
                Self::Rule(_, children) => pending.extend(children.iter().rev()),
            }
        }
        leaves
    }

    /// The cheapest way for `symbols` to lead from one position of `word` to another.
    pub(super) fn spelling(
        cfg: &Cfg,
        word: &Word,
        symbols: &[Symbol],
        from: usize,
        mut to: usize,
    ) -> Option<Vec<Self>> {
        let mut costs = vec![word.across(std::iter::empty(), from)];
        for (at, &symbol) in symbols.iter().enumerate() {
            costs.push(word.step(&costs[at], symbol));
        }
        let mut trees = Vec::new();
        for (at, &symbol) in symbols.iter().enumerate().rev() {
            let total = |&start: &usize| add(costs[at][start], word.cost(symbol, start, to));
            let start = (from..=to).min_by_key(total)?;
            trees.push(Self::expansion(cfg, word, symbol, start, to)?);
            to = start;
        }
        trees.reverse();
        Some(trees)
    }

    fn expansion(cfg: &Cfg, word: &Word, symbol: Symbol, from: usize, to: usize) -> Option<Self> {
        let cost = word.cost(symbol, from, to);
        let rule = match symbol {
            Symbol::Nonterminal(id) if from < word.end() && cost <= MAX_COST => id,
            _ => return Some(Self::Leaf(symbol)),
        };
        let rhs = |id: ProductionId| &cfg.productions[id].rhs;
        let is_cheapest = |id| add(word.across(rhs(id).iter().copied(), from)[to], RULE) == cost;
        let mut productions = cfg.nonterminals[rule].productions.iter().copied();
        let id = productions.find(|&id| is_cheapest(id))?;
        Some(Self::Rule(
            id,
            Self::spelling(cfg, word, rhs(id), from, to)?,
        ))
    }
}

impl Explanation {
    /// The derivations of the examples, without the outer rules in which they agree.
    pub(super) fn essentials(&self) -> Vec<&[Derivation]> {
        let mut parts: Vec<_> = self.examples.iter().map(|it| &*it.derivation).collect();
        while let Some(inner) = agreed_inner(&parts) {
            parts = inner;
        }
        parts
    }
}

fn agreed_inner<'a>(parts: &[&'a [Derivation]]) -> Option<Vec<&'a [Derivation]>> {
    let (mut inner, mut outer) = (Vec::new(), None);
    for &part in parts {
        let [Derivation::Rule(production, children)] = part else {
            return None;
        };
        let holds_point = |child: &Derivation| {
            matches!(child, Derivation::Rule(..))
                && Derivation::leaves(std::slice::from_ref(child)).contains(&None)
        };
        let at = children.iter().position(holds_point)?;
        let ours = (production, &children[..at], &children[at + 1..]);
        if *outer.get_or_insert(ours) != ours {
            return None;
        }
        inner.push(&children[at..=at]);
    }
    outer.map(|_| inner)
}

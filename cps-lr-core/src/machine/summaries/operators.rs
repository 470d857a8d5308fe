//! Tells the operators of a grammar from its other tokens.
//!
//! `sum = sum "+" term` and `list = list "," item` have the same shape, so separators are known
//! by their names.

use crate::cfg::{
    Cfg, NonterminalId, NonterminalKind, Production, ProductionId, Symbol, Terminal, TerminalSet,
};
use crate::digraph::components;
use crate::ids::{Id, IdSet, IdVec};

/// In lower case, and without underscores.
#[rustfmt::skip]
const SEPARATORS: &[&str] = &[
    ",", ";", "\\n", "\\r\\n", "comma", "semi", "semicolon", "newline", "nl", "eol",
];

pub struct Operators {
    pub separators: TerminalSet,
    /// The rules that have a binary operator.
    pub rules: IdSet<NonterminalId>,
    /// The productions whose second symbol is an operator, binary or not.
    pub productions: IdSet<ProductionId>,
}

impl Operators {
    pub fn new(cfg: &Cfg, first: &IdVec<NonterminalId, TerminalSet>) -> Self {
        let separators = cfg.terminals.ids();
        let separators = separators.filter(|&id| is_separator(&cfg.terminals[id]));
        let separators = IdSet::of(cfg.terminals.len(), separators);
        let continuing = Vec::from_iter(continuing_productions(cfg).into_iter().filter(|&id| {
            match cfg.productions[id].rhs[..] {
                [_, Symbol::Terminal(second), ..] => !separators.contains(second),
                // In `list = list key value`, the second symbol is no operator but the next item.
                [
                    Symbol::Nonterminal(left),
                    Symbol::Nonterminal(second),
                    _,
                    ..,
                ] => !first[second].intersects(&separators) && first[second] != first[left],
                _ => false,
            }
        }));
        let is_binary = |production: &&Production| match production.rhs[..] {
            [Symbol::Nonterminal(left), _, .., Symbol::Nonterminal(right)] => {
                first[left].is_subset(&first[right]) || first[right].is_subset(&first[left])
            }
            _ => false,
        };
        let binary = continuing
            .iter()
            .map(|&id| &cfg.productions[id])
            .filter(is_binary);
        let rules = IdSet::of(cfg.nonterminals.len(), binary.map(|it| it.lhs));
        let productions = continuing.into_iter();
        let productions = productions.filter(|&id| rules.contains(cfg.productions[id].lhs));
        Self {
            separators,
            productions: IdSet::of(cfg.productions.len(), productions),
            rules,
        }
    }
}

fn is_separator(terminal: &Terminal) -> bool {
    SEPARATORS.contains(&terminal.name.to_lowercase().replace('_', "").as_str())
}

/// The productions of named rules that go on from something of their own kind. Either the rule
/// can begin that symbol, or the symbol alone is one of the rule's alternatives.
fn continuing_productions(cfg: &Cfg) -> Vec<ProductionId> {
    let left_corner = |id: ProductionId| match cfg.productions[id].rhs.first() {
        Some(&Symbol::Nonterminal(rule)) => Some(rule),
        _ => None,
    };
    let edges = Vec::from_iter(cfg.nonterminals.iter().map(|rule| {
        let corners = rule.productions.iter().filter_map(|&id| left_corner(id));
        Vec::from_iter(corners.map(Id::index))
    }));
    let mut component = cfg.nonterminals.map(|_| 0);
    for (number, members) in components(&edges).into_iter().enumerate() {
        for member in members {
            component[NonterminalId::new(member)] = number;
        }
    }
    let mut continuing = Vec::new();
    for (lhs, rule) in cfg.nonterminals.with_ids() {
        if rule.kind == NonterminalKind::Derived {
            continue;
        }
        let productions = rule.productions.iter().copied();
        let units = (productions.clone()).filter(|&id| cfg.productions[id].rhs.len() == 1);
        let units = IdSet::of(cfg.nonterminals.len(), units.filter_map(left_corner));
        continuing.extend(productions.filter(|&id| {
            left_corner(id).is_some_and(|it| component[it] == component[lhs] || units.contains(it))
        }));
    }
    continuing
}

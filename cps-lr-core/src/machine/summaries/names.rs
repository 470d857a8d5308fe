//! Chooses the rules whose names can stand for the tokens that begin them.
//!
//! The outermost rule is best: `expr` says more than `term`. But the name of a list, of an optional
//! part or of the whole file says little, so those give way to the rules that they begin with.

use std::cmp::Reverse;

use crate::cfg::{Cfg, NonterminalId, NonterminalKind, Symbol, TerminalSet};
use crate::grammar::{InlinedRule, Rules};
use crate::ids::{Id, IdSet, IdVec};
use crate::sorting::Sorting;

/// Fewer tokens than this are clearer than a name.
const FEWEST_TOKENS: usize = 3;
/// A message has no room for more names than this.
const MOST_NAMES: usize = 6;

pub struct RuleName<'a> {
    pub text: &'a str,
    pub first: TerminalSet,
}

pub struct Names<'a> {
    cfg: &'a Cfg,
    /// Each rule's name, then those of the inlined rules.
    pub all: Vec<RuleName<'a>>,
    inlined: &'a [InlinedRule],
    /// The symbols that each rule's productions begin with, but for the rule itself.
    beginnings: IdVec<NonterminalId, Vec<Symbol>>,
    useful: IdSet<NonterminalId>,
}

impl<'a> Names<'a> {
    pub fn new(
        rules: &'a Rules,
        first: &IdVec<NonterminalId, TerminalSet>,
        operator_rules: &IdSet<NonterminalId>,
    ) -> Self {
        let cfg = &rules.cfg;
        let name = |text: &'a str, beginnings: &[Symbol]| {
            let mut first = cfg.first_of_any(beginnings, first);
            cfg.error.into_iter().for_each(|error| first.remove(error));
            RuleName { text, first }
        };
        let kept = cfg.nonterminals.with_ids();
        let kept = kept.map(|(id, rule)| name(&rule.name, &[Symbol::Nonterminal(id)]));
        let inlined = rules
            .inlined
            .iter()
            .map(|it| name(&it.name, &it.beginnings));
        let beginnings = cfg.nonterminals.ids().map(|id| beginnings(cfg, id));
        let mut names = Self {
            cfg,
            all: kept.chain(inlined).collect(),
            inlined: &rules.inlined,
            beginnings: beginnings.collect(),
            useful: IdSet::new(cfg.nonterminals.len()),
        };
        names.find_useful(operator_rules);
        names
    }

    /// The indices of the names for a place where the symbols of `due` can come, the widest first.
    pub fn of(&self, mut due: Vec<Symbol>) -> Vec<usize> {
        let mut seen = IdSet::new(self.cfg.nonterminals.len());
        let (mut named, mut next) = (Vec::new(), 0);
        while let Some(&symbol) = due.get(next) {
            next += 1;
            match symbol {
                Symbol::Nonterminal(rule) if seen.insert(rule) => {
                    match self.useful.contains(rule) {
                        true => named.push(rule.index()),
                        false => due.extend(&self.beginnings[rule]),
                    }
                }
                _ => {}
            }
        }
        due.order();
        let is_due = |symbol| due.binary_search(symbol).is_ok();
        let inlined = (self.cfg.nonterminals.len()..).zip(self.inlined);
        let inlined = inlined.filter(|(_, rule)| {
            rule.beginnings.len() > 1 && rule.beginnings.iter().all(is_due) && is_plain(&rule.name)
        });
        let mut names = Vec::from_iter(inlined.map(|(index, _)| index).chain(named));
        names.retain(|&index| self.all[index].first.len() >= FEWEST_TOKENS);
        names.order_by_key(|&index| Reverse(self.all[index].first.len()));
        names.truncate(MOST_NAMES);
        names
    }

    fn find_useful(&mut self, operator_rules: &IdSet<NonterminalId>) {
        let (cfg, nullable) = (self.cfg, self.cfg.nullable());
        let mut used = IdSet::new(cfg.nonterminals.len());
        for symbol in cfg.productions.iter().flat_map(|it| &it.rhs) {
            if let Symbol::Nonterminal(rule) = *symbol {
                used.insert(rule);
            }
        }
        let mut users = cfg.nonterminals.map(|_| Vec::new());
        let mut pending = Vec::new();
        for (id, rule) in cfg.nonterminals.with_ids() {
            if rule.kind == NonterminalKind::Derived || !is_plain(&rule.name) {
                continue;
            }
            let beginnings = &self.beginnings[id];
            let inner_rules = beginnings
                .iter()
                .filter(|it| matches!(it, Symbol::Nonterminal(_)));
            let has_many_kinds = inner_rules.count() > MOST_NAMES;
            let is_vague = !used.contains(id) || nullable.contains(id);
            if operator_rules.contains(id) {
                pending.push(id);
            } else if is_list(cfg, id) || is_vague && !has_many_kinds {
                continue;
            } else if let [Symbol::Nonterminal(inner)] = beginnings[..] {
                // `name = word` is as useful as `word` is. `branch = expr "then" block` is not.
                let mut productions = rule.productions.iter();
                if productions.any(|&it| cfg.productions[it].rhs.len() == 1) {
                    users[inner].push(id);
                }
            } else {
                pending.push(id);
            }
        }
        while let Some(id) = pending.pop() {
            self.useful.insert(id);
            pending.append(&mut users[id]);
        }
    }
}

/// It is not the name of an instance, such as `pair<Name, expr>`.
fn is_plain(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn beginnings(cfg: &Cfg, rule: NonterminalId) -> Vec<Symbol> {
    let productions = cfg.nonterminals[rule].productions.iter();
    let firsts = productions.filter_map(|&id| cfg.productions[id].rhs.first().copied());
    let mut symbols = Vec::from_iter(firsts.filter(|&it| it != Symbol::Nonterminal(rule)));
    symbols.order();
    symbols.dedup();
    symbols
}

/// Whether the rule is one item, or else that item beside the rule itself or before a repetition.
fn is_list(cfg: &Cfg, rule: NonterminalId) -> bool {
    let productions = cfg.nonterminals[rule].productions.iter();
    let sides = productions.map(|&id| &cfg.productions[id].rhs[..]);
    let mut items = Vec::from_iter(sides.clone().filter(|rhs| rhs.len() == 1).map(|rhs| rhs[0]));
    items.order();
    let is_item = |symbol| items.binary_search(&symbol).is_ok();
    let is_repetition = |symbol| matches!(symbol, Symbol::Nonterminal(id) if cfg.nonterminals[id].kind == NonterminalKind::Derived);
    let own = Symbol::Nonterminal(rule);
    sides.into_iter().any(|rhs| match *rhs {
        [first, .., last] => {
            first == own && is_item(last)
                || is_item(first) && (last == own || is_repetition(rhs[1]))
        }
        _ => false,
    })
}

//! Knuth's LR(k) test, with whole sets of items and strings of lookahead.

use std::collections::{BTreeMap, BTreeSet};

use cps_lr_core::cfg::{Cfg, NonterminalId, ProductionId, Symbol, TerminalId};
use cps_lr_core::ids::IdVec;

type Word = Vec<TerminalId>;
/// A production, or none for an entry's; what is left of it; and the lookahead.
type Item<'a> = (Option<ProductionId>, &'a [Symbol], Word);

const MAX_ITEMS: usize = 3000;

/// `None` if the automaton is too large for this method.
pub fn is_lr(cfg: &Cfg, k: usize) -> Option<bool> {
    let first = First::new(cfg, k);
    let entries = (cfg.entries).map(|&rule| [Symbol::Nonterminal(rule), Symbol::Terminal(cfg.end)]);
    let start = |rhs| BTreeSet::from([(None, rhs, Word::new())]);
    let mut pending: Vec<_> = entries.iter().map(|rhs| start(&rhs[..])).collect();
    let (mut seen, mut item_count) = (BTreeSet::new(), 0);
    while let Some(kernel) = pending.pop() {
        if !seen.insert(kernel.clone()) {
            continue;
        }
        let mut successors = BTreeMap::<_, BTreeSet<Item>>::new();
        let mut actions = BTreeMap::new();
        for (production, rest, lookahead) in closure(cfg, &first, kernel) {
            item_count += 1;
            if !matches!(rest.first(), Some(Symbol::Nonterminal(_))) {
                let action = production.filter(|_| rest.is_empty());
                for word in first.of(rest, &lookahead) {
                    if *actions.entry(word).or_insert(action) != action {
                        return Some(false);
                    }
                }
            }
            if let Some((next, rest)) = rest.split_first() {
                let moved = (production, rest, lookahead);
                successors.entry(*next).or_default().insert(moved);
            }
        }
        if item_count > MAX_ITEMS {
            return None;
        }
        pending.extend(successors.into_values());
    }
    Some(true)
}

fn closure<'a>(cfg: &'a Cfg, first: &First, mut items: BTreeSet<Item<'a>>) -> BTreeSet<Item<'a>> {
    let mut pending: Vec<_> = items.iter().cloned().collect();
    while let Some((_, rest, lookahead)) = pending.pop() {
        let [Symbol::Nonterminal(next), after @ ..] = rest else {
            continue;
        };
        for word in first.of(after, &lookahead) {
            for &id in &cfg.nonterminals[*next].productions {
                let item = (Some(id), &cfg.productions[id].rhs[..], word.clone());
                if items.insert(item.clone()) {
                    pending.push(item);
                }
            }
        }
    }
    items
}

struct First {
    k: usize,
    sets: IdVec<NonterminalId, BTreeSet<Word>>,
}

impl First {
    fn new(cfg: &Cfg, k: usize) -> Self {
        let sets = cfg.nonterminals.map(|_| BTreeSet::new());
        let (mut first, mut grew) = (Self { k, sets }, true);
        while std::mem::take(&mut grew) {
            for production in cfg.productions.iter().rev() {
                for word in first.of(&production.rhs, &[]) {
                    grew |= first.sets[production.lhs].insert(word);
                }
            }
        }
        first
    }

    fn of(&self, symbols: &[Symbol], lookahead: &[TerminalId]) -> BTreeSet<Word> {
        let join = |head: &[_], tail: &[_]| head.iter().chain(tail).take(self.k).copied().collect();
        let mut words = BTreeSet::from([Word::new()]);
        for symbol in symbols {
            for head in std::mem::take(&mut words) {
                match *symbol {
                    _ if head.len() == self.k => words.extend([head]),
                    Symbol::Terminal(id) => words.extend([join(&head, &[id])]),
                    Symbol::Nonterminal(id) => {
                        words.extend(self.sets[id].iter().map(|tail| join(&head, tail)));
                    }
                }
            }
        }
        words.iter().map(|head| join(head, lookahead)).collect()
    }
}

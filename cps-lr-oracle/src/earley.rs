//! Earley's recogniser ("An efficient context-free parsing algorithm", 1970).
//!
//! It ignores precedence and preferences. Its refusals are exact if every rule derives a sentence.

use std::collections::HashSet;

use cps_lr_core::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol, TerminalId};

use crate::Refusal;

/// Whether `sentence` is one of `entry`, and otherwise where it stops being the start of one.
pub fn recognise(cfg: &Cfg, entry: EntryId, sentence: &[TerminalId]) -> Result<(), Refusal> {
    let mut chart = Chart::new(cfg, entry);
    let position = sentence.iter().take_while(|&&it| chart.scan(it)).count();
    if position == sentence.len() && chart.accepts() {
        return Ok(());
    }
    let expected = chart.expected();
    Err(Refusal { position, expected })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

impl Item {
    fn advanced(self) -> Self {
        let dot = self.dot + 1;
        Self { dot, ..self }
    }
}

/// The recogniser, a token at a time.
#[derive(Clone)]
pub struct Chart<'a> {
    cfg: &'a Cfg,
    start: NonterminalId,
    /// One before each token, and one after the last.
    sets: Vec<Vec<Item>>,
}

impl<'a> Chart<'a> {
    pub fn new(cfg: &'a Cfg, entry: EntryId) -> Self {
        let (start, sets) = (cfg.entries[entry], Vec::new());
        let mut chart = Self { cfg, start, sets };
        chart.add_set(chart.predictions(start, 0));
        chart
    }

    /// Takes `terminal` if the input can go on with it. Otherwise nothing changes.
    pub fn scan(&mut self, terminal: TerminalId) -> bool {
        let items = self.moved_over(Symbol::Terminal(terminal), self.sets.len() - 1);
        let is_taken = !items.is_empty();
        if is_taken {
            self.add_set(items);
        }
        is_taken
    }

    /// Whether the tokens so far are a sentence.
    pub fn accepts(&self) -> bool {
        self.last_set().any(|item| {
            item.origin == 0 && self.next_symbol(item).is_none() && self.lhs(item) == self.start
        })
    }

    /// As [`Refusal::expected`], for the tokens so far.
    pub fn expected(&self) -> Vec<TerminalId> {
        let mut expected = crate::tokens(self.cfg);
        expected.retain(|&token| {
            self.last_set()
                .any(|item| self.next_symbol(item) == Some(Symbol::Terminal(token)))
        });
        expected.extend(self.accepts().then_some(self.cfg.end));
        expected
    }

    /// Predicts and completes until a whole pass adds nothing, which takes care of empty rules.
    fn add_set(&mut self, items: Vec<Item>) {
        let here = self.sets.len();
        let mut seen: HashSet<_> = items.iter().copied().collect();
        self.sets.push(items);
        loop {
            let (size_before, mut index) = (seen.len(), 0);
            while let Some(&item) = self.sets[here].get(index) {
                let mut found = match self.next_symbol(item) {
                    Some(Symbol::Nonterminal(rule)) => self.predictions(rule, here),
                    Some(Symbol::Terminal(_)) => Vec::new(),
                    None => self.moved_over(Symbol::Nonterminal(self.lhs(item)), item.origin),
                };
                found.retain(|&item| seen.insert(item));
                self.sets[here].append(&mut found);
                index += 1;
            }
            if seen.len() == size_before {
                return;
            }
        }
    }

    fn predictions(&self, rule: NonterminalId, origin: usize) -> Vec<Item> {
        let productions = self.cfg.nonterminals[rule].productions.iter();
        Vec::from_iter(productions.map(|&production| Item {
            production,
            dot: 0,
            origin,
        }))
    }

    fn moved_over(&self, symbol: Symbol, set: usize) -> Vec<Item> {
        let items = self.sets[set].iter();
        let waiting = items.filter(|&&item| self.next_symbol(item) == Some(symbol));
        waiting.map(|item| item.advanced()).collect()
    }

    fn last_set(&self) -> impl Iterator<Item = Item> {
        self.sets[self.sets.len() - 1].iter().copied()
    }

    fn next_symbol(&self, item: Item) -> Option<Symbol> {
        let rhs = &self.cfg.productions[item.production].rhs;
        rhs.get(item.dot).copied()
    }

    fn lhs(&self, item: Item) -> NonterminalId {
        self.cfg.productions[item.production].lhs
    }
}

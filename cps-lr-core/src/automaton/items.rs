//! The grammar as densely numbered items, with a production `start = entry end` for each entry.

use crate::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol, TerminalSet};
use crate::ids::{Id, IdSet, IdVec, define_ids};

// The items of a production are consecutive.
define_ids!(ItemId);

impl ItemId {
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Production(ProductionId),
    Entry(EntryId),
}

/// A dot and a left side. The items of a state that agree in these have the same prefix and the
/// same lookaheads.
pub type Group = (usize, Option<NonterminalId>);

pub struct Items<'a> {
    pub cfg: &'a Cfg,
    /// The symbol after the dot.
    pub next: IdVec<ItemId, Option<Symbol>>,
    pub dot: IdVec<ItemId, usize>,
    pub owner: IdVec<ItemId, Owner>,
    /// The item with the dot in front.
    pub initial: IdVec<ProductionId, ItemId>,
    pub starts: IdVec<EntryId, ItemId>,
    /// For each nonterminal, its initial items whose next symbol is a nonterminal.
    pub corners: IdVec<NonterminalId, Vec<(ItemId, NonterminalId)>>,
    pub nullable: IdSet<NonterminalId>,
    pub first: IdVec<NonterminalId, TerminalSet>,
}

impl<'a> Items<'a> {
    pub fn new(cfg: &'a Cfg) -> Self {
        let mut items = Self {
            cfg,
            next: IdVec::new(),
            dot: IdVec::new(),
            owner: IdVec::new(),
            initial: IdVec::new(),
            starts: IdVec::new(),
            corners: cfg.nonterminals.map(|_| Vec::new()),
            nullable: cfg.nullable(),
            first: cfg.first_sets(),
        };
        for (entry, &rule) in cfg.entries.with_ids() {
            let rhs = [Symbol::Nonterminal(rule), Symbol::Terminal(cfg.end)];
            let start = items.add(Owner::Entry(entry), &rhs);
            items.starts.push(start);
        }
        for (id, production) in cfg.productions.with_ids() {
            let initial = items.add(Owner::Production(id), &production.rhs);
            items.initial.push(initial);
            if let Some(&Symbol::Nonterminal(corner)) = production.rhs.first() {
                items.corners[production.lhs].push((initial, corner));
            }
        }
        items
    }

    fn add(&mut self, owner: Owner, rhs: &[Symbol]) -> ItemId {
        let initial = ItemId::new(self.next.len());
        for dot in 0..=rhs.len() {
            self.next.push(rhs.get(dot).copied());
            self.dot.push(dot);
            self.owner.push(owner);
        }
        initial
    }

    pub fn production(&self, item: ItemId) -> Option<ProductionId> {
        match self.owner[item] {
            Owner::Production(production) => Some(production),
            Owner::Entry(_) => None,
        }
    }

    /// An entry's production has no left side.
    pub fn lhs(&self, item: ItemId) -> Option<NonterminalId> {
        Some(self.cfg.productions[self.production(item)?].lhs)
    }

    pub fn group(&self, item: ItemId) -> Group {
        (self.dot[item], self.lhs(item))
    }

    pub fn at(&self, production: ProductionId, dot: usize) -> ItemId {
        ItemId::new(self.initial[production].index() + dot)
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: ItemId) -> impl Iterator<Item = Symbol> + Clone + '_ {
        (*self.next)[item.index()..].iter().map_while(|&next| next)
    }

    /// Adds the terminals that can begin what follows the dot. Returns whether that can be empty.
    pub fn add_first(&self, mut item: ItemId, set: &mut TerminalSet) -> bool {
        while let Some(symbol) = self.next[item] {
            if !self.add_first_of(symbol, set) {
                return false;
            }
            item = item.advanced();
        }
        true
    }

    pub fn add_first_of(&self, symbol: Symbol, set: &mut TerminalSet) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => {
                set.insert(terminal);
                false
            }
            Symbol::Nonterminal(id) => {
                set.union_with(&self.first[id]);
                self.nullable.contains(id)
            }
        }
    }

    /// The nonterminals whose initial items are in the closure of `kernel`, sorted.
    pub fn predicted(&self, kernel: &[ItemId]) -> Vec<NonterminalId> {
        let mut seen = IdSet::new(self.cfg.nonterminals.len());
        let mut found = Vec::new();
        for &item in kernel {
            if let Some(Symbol::Nonterminal(id)) = self.next[item]
                && seen.insert(id)
            {
                found.push(id);
            }
        }
        if found.is_empty() {
            return found;
        }
        while let Some(id) = found.pop() {
            for &(_, corner) in &self.corners[id] {
                if seen.insert(corner) {
                    found.push(corner);
                }
            }
        }
        seen.iter().collect()
    }
}

//! The oracle: every parse of a sentence by dynamic programming over rules and spans.
//!
//! It knows nothing of LR states, so it honours ranks but not precedence.

use std::collections::BTreeSet;

use cps_lr_core::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol, TerminalId};
use cps_lr_core::ids::{IdSet, IdVec};
use cps_lr_oracle::interpreter::Tree;

/// A symbol, and the tokens from one index up to another.
pub type Piece = (Symbol, usize, usize);

pub type Division = (ProductionId, Vec<Piece>);

pub struct Chart<'a> {
    cfg: &'a Cfg,
    sentence: &'a [TerminalId],
    nullable: IdSet<NonterminalId>,
    /// What `count_from` has found, by dot, start and end.
    counts: IdVec<ProductionId, Vec<Option<u128>>>,
}

impl<'a> Chart<'a> {
    pub fn new(cfg: &'a Cfg, sentence: &'a [TerminalId]) -> Self {
        Self {
            cfg,
            sentence,
            nullable: cfg.nullable(),
            counts: (cfg.productions)
                .map(|it| vec![None; it.rhs.len() * (sentence.len() + 1).pow(2)]),
        }
    }

    pub fn root(&self, entry: EntryId) -> Piece {
        (
            Symbol::Nonterminal(self.cfg.entries[entry]),
            0,
            self.sentence.len(),
        )
    }

    pub fn count(&mut self, piece @ (symbol, start, end): Piece) -> u128 {
        if let Symbol::Terminal(terminal) = symbol {
            return (self.sentence[start..end] == [terminal]).into();
        }
        let winners = self.winners(piece).into_iter();
        winners.map(|id| self.count_from(id, 0, start, end)).sum()
    }

    /// The productions that match, less those that a greater rank beats.
    fn winners(&mut self, (symbol, start, end): Piece) -> Vec<ProductionId> {
        let Symbol::Nonterminal(rule) = symbol else {
            return Vec::new();
        };
        let mut matching = self.cfg.nonterminals[rule].productions.clone();
        matching.retain(|&id| self.count_from(id, 0, start, end) > 0);
        let rank = |id: &ProductionId| self.cfg.productions[*id].rank;
        let best = matching.iter().filter_map(rank).max();
        matching.retain(|id| rank(id).is_none() || rank(id) == best);
        matching
    }

    /// The ways in which the symbols of `production` from `dot` on match `start..end`.
    fn count_from(
        &mut self,
        production: ProductionId,
        dot: usize,
        start: usize,
        end: usize,
    ) -> u128 {
        let Some((&first, rest)) = self.cfg.productions[production].rhs[dot..].split_first() else {
            return (start == end).into();
        };
        let width = self.sentence.len() + 1;
        let cell = (dot * width + start) * width + end;
        if let Some(known) = self.counts[production][cell] {
            return known;
        }
        let mut total = 0;
        for middle in start..=end {
            // Without a cycle, these two tests keep a piece from depending on itself.
            if middle == start && !self.vanishes(&[first]) || middle == end && !self.vanishes(rest)
            {
                continue;
            }
            let left = self.count((first, start, middle));
            if left > 0 {
                total += left * self.count_from(production, dot + 1, middle, end);
            }
        }
        self.counts[production][cell] = Some(total);
        total
    }

    fn vanishes(&self, symbols: &[Symbol]) -> bool {
        let vanishes =
            |symbol| matches!(symbol, Symbol::Nonterminal(id) if self.nullable.contains(id));
        symbols.iter().copied().all(vanishes)
    }

    /// Each production that matches, with each way to divide the piece among its symbols.
    pub fn divisions(&mut self, piece @ (_, start, end): Piece) -> Vec<Division> {
        let mut divisions = Vec::new();
        for id in self.winners(piece) {
            let mut beginnings = vec![(Vec::new(), start)];
            for (dot, &symbol) in self.cfg.productions[id].rhs.iter().enumerate() {
                for (pieces, from) in std::mem::take(&mut beginnings) {
                    for to in from..=end {
                        let next = (symbol, from, to);
                        if self.count_from(id, dot + 1, to, end) > 0 && self.count(next) > 0 {
                            beginnings.push(([&pieces[..], &[next]].concat(), to));
                        }
                    }
                }
            }
            divisions.extend(beginnings.into_iter().map(|(pieces, _)| (id, pieces)));
        }
        divisions
    }

    pub fn trees(&mut self, piece: Piece) -> Vec<Tree> {
        if let (Symbol::Terminal(terminal), index, _) = piece {
            return vec![Tree::Leaf(terminal, index)];
        }
        let mut trees = Vec::new();
        for (production, pieces) in self.divisions(piece) {
            let mut rows = vec![Vec::new()];
            for piece in pieces {
                let children = self.trees(piece);
                let extend = |row: &Vec<Tree>| {
                    Vec::from_iter(children.chunks(1).map(|child| [row, child].concat()))
                };
                rows = rows.iter().flat_map(extend).collect();
            }
            trees.extend(rows.into_iter().map(|row| Tree::Node(production, row)));
        }
        trees
    }

    /// The pieces of the parses of `root` that have several divisions.
    pub fn ambiguities(&mut self, root: Piece) -> Vec<Piece> {
        let (mut seen, mut pending) = (BTreeSet::from([root]), vec![root]);
        let mut ambiguous = Vec::new();
        while let Some(piece) = pending.pop() {
            let divisions = self.divisions(piece);
            ambiguous.extend((divisions.len() > 1).then_some(piece));
            let pieces = divisions.into_iter().flat_map(|division| division.1);
            pending.extend(pieces.filter(|&piece| seen.insert(piece)));
        }
        ambiguous
    }
}

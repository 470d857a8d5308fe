//! Where LALRPOP puts an inlined symbol of which nothing is left, such as an `@L`.
//!
//! Such a symbol lies in the gap between two others, so each of its edges is either the end of the
//! one before or the start of the one after. It takes them from the neighbours that it has at the
//! moment when it is inlined. A neighbour that is inlined later counts even if it vanishes then.

use cps_lr_core::ids::IdVec;

use super::expansion::{Expansion, NodeId};
use super::inlining::Inlining;

/// Each doubles the cases of a symbol beside it.
const MAX_OPTIONAL_NEIGHBOURS: usize = 10;

#[derive(Clone, Copy)]
pub enum Edge {
    Start,
    End,
}

/// Which of the two ends of a gap are sure to be LALRPOP's location.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fit {
    pub last_end: bool,
    pub next_start: bool,
    /// The last end is right only with `empty_spans = next`.
    pub follows_empty_rule: bool,
}

/// One way in which the neighbours of a symbol can vanish.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Case {
    /// The positions that matter, each with whether its symbol has vanished.
    pub vanished: Vec<(usize, bool)>,
    pub fit: Fit,
}

pub struct Gaps<'a> {
    inlining: &'a Inlining,
    /// For each edge of each node that has vanished, what fits wherever the node is used.
    edges: IdVec<NodeId, [Fit; 2]>,
}

impl Fit {
    pub const BOTH: Self = Self::new(true, true);
    const NEITHER: Self = Self::new(false, false);

    const fn new(last_end: bool, next_start: bool) -> Self {
        Self {
            last_end,
            next_start,
            follows_empty_rule: false,
        }
    }

    /// What fits in two cases.
    pub fn and(self, other: Self) -> Self {
        Self {
            last_end: self.last_end && other.last_end,
            next_start: self.next_start && other.next_start,
            follows_empty_rule: self.follows_empty_rule || other.follows_empty_rule,
        }
    }
}

impl<'a> Gaps<'a> {
    pub fn new(expansion: &Expansion<'_>, inlining: &'a Inlining) -> Self {
        // An empty production lies at the next start, and moves the last end there.
        let reduced = Fit {
            follows_empty_rule: true,
            ..Fit::BOTH
        };
        let nodes = &expansion.nodes;
        let edges = nodes.map(|it| [if it.is_inlined { Fit::BOTH } else { reduced }; 2]);
        let mut gaps = Self { inlining, edges };
        let kept = nodes.ids().filter(|&id| !nodes[id].is_inlined);
        for parent in kept.chain(inlining.order.iter().rev().copied()) {
            for symbols in nodes[parent].productions.iter().map(|it| &it.symbols) {
                for (position, &id) in symbols.iter().enumerate() {
                    if !inlining.may_vanish.contains(id) {
                        continue;
                    }
                    for edge in [Edge::Start, Edge::End] {
                        let cases = gaps.cases(parent, symbols, position, edge);
                        let fit = &mut gaps.edges[id][edge as usize];
                        *fit = cases.iter().fold(*fit, |fit, case| fit.and(case.fit));
                    }
                }
            }
        }
        gaps
    }

    /// The cases for an edge of the symbol at `position` in a production of `parent`, where that
    /// symbol has vanished.
    pub fn cases(
        &self,
        parent: NodeId,
        symbols: &[NodeId],
        position: usize,
        edge: Edge,
    ) -> Vec<Case> {
        let Inlining {
            may_vanish,
            may_remain,
            ..
        } = self.inlining;
        let is_kept = |&at: &usize| !may_vanish.contains(symbols[at]);
        let first = (0..position).rfind(is_kept).unwrap_or(0);
        let last = (position + 1..symbols.len())
            .find(is_kept)
            .unwrap_or(symbols.len() - 1);
        let is_optional =
            |at: &usize| *at != position && !is_kept(at) && may_remain.contains(symbols[*at]);
        let optional = Vec::from_iter((first..=last).filter(is_optional));
        if optional.len() > MAX_OPTIONAL_NEIGHBOURS || last - first > 4 * MAX_OPTIONAL_NEIGHBOURS {
            return vec![Case {
                vanished: Vec::new(),
                fit: Fit::NEITHER,
            }];
        }
        let case = |choices: usize| {
            let has_vanished = |at: usize| match optional.iter().position(|&it| it == at) {
                Some(bit) => choices >> bit & 1 == 1,
                None => !is_kept(&at),
            };
            let row = Vec::from_iter((first..=last).map(|at| (symbols[at], has_vanished(at))));
            let neighbours = (first..=last).filter(|&at| at != position);
            Case {
                vanished: neighbours.map(|at| (at, has_vanished(at))).collect(),
                fit: self.fit(parent, &row, position - first, edge),
            }
        };
        (0..1 << optional.len()).map(case).collect()
    }

    /// `row` has each symbol, with whether it vanishes.
    fn fit(&self, parent: NodeId, row: &[(NodeId, bool)], position: usize, edge: Edge) -> Fit {
        let rank = |at: usize| self.inlining.ranks[row[at].0];
        let is_there = |&at: &usize| !row[at].1 || rank(at) > rank(position);
        let before = (0..position).rfind(is_there).map(|at| (at, Edge::End));
        let after = (position + 1..row.len())
            .find(is_there)
            .map(|at| (at, Edge::Start));
        let neighbour = match edge {
            Edge::Start => before.or(after),
            Edge::End => after.or(before),
        };
        match neighbour {
            None => self.edges[parent][edge as usize],
            Some((at, edge)) if row[at].1 => self.fit(parent, row, at, edge),
            Some((_, Edge::Start)) => Fit::new(false, true),
            Some((at, Edge::End)) => Fit {
                follows_empty_rule: self.inlining.may_end_empty.contains(row[at].0),
                ..Fit::new(true, false)
            },
        }
    }
}

//! Every parse of a run of terminals, from the tables alone.

#![allow(missing_docs)]

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::{ProductionId, Tables, TerminalId};

use super::arena::{Arena, Choice, Family, NodeId, Part};
use super::derivation::{Move, Picks, Walker};
use super::memo::Memo;
use super::node::ForestNode;
use super::recogniser::{Limits, Recogniser, Stop};
use super::stack::{Frame, Recorder};
use crate::present::present;

pub struct TableForest<'t> {
    pub(super) tables: &'t Tables<'t>,
    pub(super) arena: Arena,
    pub(super) terminals: Vec<TerminalId>,
    pub(super) root: NodeId,
    pub(super) acceptance: Choice,
}

/// One parse.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tree {
    /// In LR order, which is the tree's postorder.
    pub moves: Vec<Move>,
    /// What `Input::choose` has to answer at each fork.
    pub choices: Vec<u32>,
}

impl<'t> TableForest<'t> {
    /// `terminals` leaves out the end of the input, and is read no further than an error.
    pub fn parse(
        tables: &'t Tables<'t>,
        entry: usize,
        terminals: impl IntoIterator<Item = TerminalId>,
        limits: Limits,
    ) -> Result<Self, Stop> {
        Self::parse_with(Memo::new(tables, &[]), entry, terminals, limits)
    }

    #[inline]
    pub fn parse_with(
        memo: Memo<'t>,
        entry: usize,
        terminals: impl IntoIterator<Item = TerminalId>,
        limits: Limits,
    ) -> Result<Self, Stop> {
        let mut read = Vec::new();
        let mut recogniser = Recogniser::new(memo, entry, limits, Symbols(vec![Part::NOTHING]));
        let terminals = terminals.into_iter().inspect(|&each| read.push(each));
        let acceptance = recogniser.run(terminals)?;
        Ok(Self {
            tables: memo.tables,
            root: present(recogniser.recorder.0.pop().and_then(Part::node)),
            arena: recogniser.arena,
            terminals: read,
            acceptance,
        })
    }

    /// `spans` has one span for each token.
    pub fn root<'f>(&'f self, spans: &'f [Range<usize>]) -> ForestNode<'f> {
        ForestNode::new(self, spans, Some(self.root), self.arena.tokens(self.root))
    }

    /// Each parse once, in time proportional to its size.
    pub fn trees(&self) -> impl Iterator<Item = Tree> {
        let mut walker = Walker::default();
        Picks::each(&self.arena, move |picks| {
            let mut tree = Tree::default();
            let root = Part::rule(self.root);
            walker.walk(&self.arena, root, picks, |each, choice| {
                tree.moves.push(each);
                tree.choices.extend(choice.index());
            });
            tree.choices.extend(self.acceptance.index());
            tree
        })
    }

    /// The number of parses, or `None` if that is past `u128`.
    pub fn count(&self) -> Option<u128> {
        let arena = &self.arena;
        // Every node has a derivation, so zero can mean "not yet counted".
        let mut counts = vec![0_u128; arena.node_count()];
        let mut pending = vec![(self.root, arena.first(self.root), 0_u128)];
        while let Some((node, next, sum)) = pending.last_mut() {
            let Some(family) = *next else {
                counts[node.index()] = *sum;
                pending.pop();
                continue;
            };
            let count = |part: Part| match part.node() {
                Some(child) if counts[child.index()] == 0 => Err(child),
                Some(child) => Ok(counts[child.index()]),
                None => Ok(1),
            };
            match (count(arena[family].left), count(arena[family].right)) {
                (Ok(left), Ok(right)) => {
                    *sum = sum.checked_add(left.checked_mul(right)?)?;
                    *next = arena.next(family);
                }
                (Err(child), _) | (_, Err(child)) => pending.push((child, arena.first(child), 0)),
            }
        }
        Some(counts[self.root.index()])
    }
}

/// The symbol that led into each frame of the plain stack.
struct Symbols(Vec<Part>);

impl Recorder for Symbols {
    #[inline]
    fn shifted(&mut self) {
        self.0.push(Part::token(Choice::FORCED));
    }

    #[inline]
    fn reduced(&mut self, arena: &mut Arena, production: ProductionId, frames: &[Frame]) {
        let (length, end) = (frames.len() - 1, present(frames.last()).level);
        let mut pop = |is_due: bool| match is_due {
            true => present(self.0.pop()),
            false => Part::NOTHING,
        };
        let mut family = Family {
            production,
            choice: Choice::FORCED,
            right: pop(length > 1),
            left: pop(length > 0),
        };
        for origin in frames[..length.saturating_sub(1)].iter().skip(1).rev() {
            family.right = Part::rest(arena.node(origin.level..end, family));
            family.left = pop(true);
        }
        let node = arena.node(frames[0].level..end, family);
        self.0.push(Part::rule(node));
    }

    #[inline]
    fn stacked(&mut self, _: &mut Arena, index: usize, _: Range<u32>) -> Part {
        self.0[index]
    }

    fn joined(&mut self, _: &mut Arena, kept: usize, parts: &[Part]) {
        self.0.truncate(kept);
        self.0.extend_from_slice(parts);
    }
}

//! A derivation that the caller chooses piece by piece, while its actions run.
//!
//! The walk goes only as far as the fork that the typed parser has come to. So a node is entered
//! after the actions of all that precedes it have run, and before any on which its readings differ.

#![allow(missing_docs)]

use alloc::vec::Vec;
use core::ops::Range;

use super::arena::{FamilyId, NodeId, Part, Shape};
use super::derivation::Walker;
use super::forest::TableForest;
use super::node::{Alternative, ForestNode};
use super::replay::Forks;
use crate::present::present;

pub struct Choosing<'f, F> {
    forest: &'f TableForest<'f>,
    spans: &'f [Range<usize>],
    chooser: F,
    walker: Walker,
    /// The families that are chosen for nodes not yet entered. The next is last.
    chosen: Vec<FamilyId>,
    /// The node for which the chooser gave no alternative.
    pub(super) undecided: Option<NodeId>,
}

impl<'f, F> Choosing<'f, F> {
    pub fn new(forest: &'f TableForest<'f>, spans: &'f [Range<usize>], chooser: F) -> Self {
        let mut walker = Walker::default();
        walker.start(Part::rule(forest.root));
        Self {
            forest,
            spans,
            chooser,
            walker,
            chosen: Vec::new(),
            undecided: None,
        }
    }
}

impl<'f, F, Context> Forks<Context> for &mut Choosing<'f, F>
where
    F: FnMut(ForestNode<'f>, &mut Context) -> Option<Alternative<'f>>,
{
    fn choose(&mut self, context: &mut Context) -> Option<u32> {
        let (forest, arena) = (self.forest, &self.forest.arena);
        let mut pick = |shape, node| {
            let is_open = matches!(shape, Shape::Rule(_)) && arena.is_ambiguous(node);
            if is_open && self.undecided.is_none() {
                let view = ForestNode::new(forest, self.spans, Some(node), arena.tokens(node));
                match (self.chooser)(view, context) {
                    Some(alternative) => {
                        let division = (alternative.into_division_of(view))
                            .expect("cps-lr: the chosen alternative is not one of the node's");
                        self.chosen.extend(division.families.iter().rev());
                    }
                    None => self.undecided = Some(node),
                }
            }
            let first = arena.first(node).filter(|_| self.undecided.is_none())?;
            match arena.next(first) {
                Some(_) => Some(present(self.chosen.pop())),
                None => Some(first),
            }
        };
        let mut moves = core::iter::from_fn(|| self.walker.next_move(arena, &mut pick));
        let index = moves.find_map(|(_, choice)| choice.index());
        (index.or(forest.acceptance.index())).filter(|_| self.undecided.is_none())
    }
}

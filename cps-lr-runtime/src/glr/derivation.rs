//! Picks one derivation after another out of the arena, and follows each in LR order.

#![allow(missing_docs)]

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::tables::ProductionId;

use super::arena::{Arena, Choice, FamilyId, NodeId, Part, Shape};
use crate::present::present;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    Shift,
    Reduce(ProductionId),
}

/// An odometer: the family taken at each ambiguous node, in the order in which they are met.
#[derive(Clone, Default)]
pub struct Picks {
    families: Vec<FamilyId>,
    used: usize,
}

impl Picks {
    #[inline]
    fn pick(&mut self, arena: &Arena, node: NodeId) -> Option<FamilyId> {
        let first = arena.first(node)?;
        if arena.next(first).is_none() {
            return Some(first);
        }
        if self.used == self.families.len() {
            self.families.push(first);
        }
        self.used += 1;
        Some(self.families[self.used - 1])
    }

    /// Whether any node so far has had several families.
    #[inline]
    pub fn met_ambiguity(&self) -> bool {
        !self.families.is_empty()
    }

    /// Turns to the next derivation, or returns `false` after the last.
    fn advance(&mut self, arena: &Arena) -> bool {
        self.used = 0;
        while let Some(last) = self.families.pop() {
            if let Some(next) = arena.next(last) {
                self.families.push(next);
                return true;
            }
        }
        false
    }

    /// What `read` makes of each setting of the odometer.
    pub fn each<T>(arena: &Arena, mut read: impl FnMut(&mut Self) -> T) -> impl Iterator<Item = T> {
        let mut next = Some(Self::default());
        core::iter::from_fn(move || {
            let mut picks = next.take()?;
            let item = read(&mut picks);
            next = picks.advance(arena).then_some(picks);
            Some(item)
        })
    }
}

#[derive(Clone, Copy)]
enum Task {
    Derive(Part),
    Reduce(FamilyId),
}

/// The stack of a walk, kept to be used again.
#[derive(Clone, Default)]
pub struct Walker(Vec<Task>);

impl Walker {
    /// Shows `visit` the moves by which an LR parser derives `root`.
    #[inline]
    pub fn walk(
        &mut self,
        arena: &Arena,
        root: Part,
        picks: &mut Picks,
        mut visit: impl FnMut(Move, Choice),
    ) {
        self.start(root);
        while let Some((each, choice)) = self.next_move(arena, |_, node| picks.pick(arena, node)) {
            visit(each, choice);
        }
    }

    #[inline]
    pub fn start(&mut self, root: Part) {
        self.0.push(Task::Derive(root));
    }

    /// Goes on to the next move. `pick` gives the family of each node that is entered on the way.
    #[inline]
    pub fn next_move(
        &mut self,
        arena: &Arena,
        mut pick: impl FnMut(Shape, NodeId) -> Option<FamilyId>,
    ) -> Option<(Move, Choice)> {
        let mut next = None;
        loop {
            let part = match next.take().or_else(|| self.0.pop())? {
                Task::Derive(part) => part,
                Task::Reduce(id) => {
                    return Some((Move::Reduce(arena[id].production), arena[id].choice));
                }
            };
            if let Shape::Token(choice) = part.shape() {
                return Some((Move::Shift, choice));
            }
            if let Some(id) = part.node().and_then(|node| pick(part.shape(), node)) {
                let family = arena[id];
                if let Shape::Rule(_) = part.shape() {
                    self.0.push(Task::Reduce(id));
                }
                if family.right != Part::NOTHING {
                    self.0.push(Task::Derive(family.right));
                }
                next = Some(Task::Derive(family.left));
            }
        }
    }
}

/// One production of a rule's node, with the tokens of each of its symbols.
#[derive(Clone)]
pub struct Division {
    pub production: ProductionId,
    /// A token has no node.
    pub symbols: Vec<(Option<NodeId>, Range<usize>)>,
    /// The family that it takes wherever the rule's node, or a rest of it, has several.
    pub families: Vec<FamilyId>,
}

/// Undoes the binarisation of `node`, lazily: a long production can be divided in many ways.
pub fn divisions(arena: &Arena, node: NodeId) -> impl Iterator<Item = Division> {
    Picks::each(arena, move |picks| {
        let mut family = arena[present(picks.pick(arena, node))];
        let mut parts = alloc::vec![family.left];
        while let Shape::Rest(rest) = family.right.shape() {
            family = arena[present(picks.pick(arena, rest))];
            parts.push(family.left);
        }
        parts.push(family.right);
        parts.retain(|&part| part != Part::NOTHING);

        let mut end = arena.tokens(node).start;
        let symbols = parts.into_iter().map(|part| {
            let start = end;
            end = part.node().map_or(start + 1, |node| arena.tokens(node).end);
            (part.node(), start..end)
        });
        Division {
            production: family.production,
            symbols: symbols.collect(),
            families: picks.families.clone(),
        }
    })
}

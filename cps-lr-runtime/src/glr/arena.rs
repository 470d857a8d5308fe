//! The shared packed forest, binarised from the right (Scott, Johnstone and Economopoulos,
//! "BRNGLR: a cubic Tomita-style GLR parsing algorithm", 2007).
//!
//! A node belongs to one link of the stack graph, not to a rule and a span: precedence can allow
//! a rule different derivations after different states.

use alloc::vec::Vec;
use core::ops::{Index, Range};

use cps_lr_base::tables::ProductionId;
use cps_lr_base::typed::language::saturated;

/// Keeps every id within the thirty bits that a `Part` has for it.
pub const MAX_SIZE: usize = saturated(1 << 28);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FamilyId(u32);

impl FamilyId {
    const NONE: Self = Self(u32::MAX);

    #[inline]
    fn get(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

/// Which move of a fork was made, if the move was made at a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice(u32);

impl Choice {
    pub const FORCED: Self = Self(0);

    #[inline]
    pub fn of(index: usize) -> Self {
        Self(index as u32 + 1)
    }

    #[inline]
    pub fn index(self) -> Option<u32> {
        self.0.checked_sub(1)
    }
}

/// A `Shape` in one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part(u32);

#[derive(Clone, Copy)]
pub enum Shape {
    Nothing,
    /// The token that comes next.
    Token(Choice),
    Rule(NodeId),
    /// The last two or more symbols of a production.
    Rest(NodeId),
}

impl Part {
    pub const NOTHING: Self = Self(0);

    #[inline]
    pub fn token(choice: Choice) -> Self {
        Self(choice.0 << 2 | 1)
    }

    #[inline]
    pub fn rule(node: NodeId) -> Self {
        Self(node.0 << 2 | 2)
    }

    #[inline]
    pub fn rest(node: NodeId) -> Self {
        Self(node.0 << 2 | 3)
    }

    #[inline]
    pub fn shape(self) -> Shape {
        match self.0 & 3 {
            0 => Shape::Nothing,
            1 => Shape::Token(Choice(self.0 >> 2)),
            2 => Shape::Rule(NodeId(self.0 >> 2)),
            _ => Shape::Rest(NodeId(self.0 >> 2)),
        }
    }

    #[inline]
    pub fn node(self) -> Option<NodeId> {
        (self.0 & 2 != 0).then_some(NodeId(self.0 >> 2))
    }
}

#[derive(Clone, Copy)]
struct Node {
    start: u32,
    end: u32,
    /// A node without a family stands for a symbol whose derivation is settled and forgotten.
    first: FamilyId,
}

/// One way to derive a node: a symbol, and all that follows it in the production.
#[derive(Clone, Copy)]
pub struct Family {
    pub production: ProductionId,
    pub choice: Choice,
    pub left: Part,
    pub right: Part,
}

#[derive(Clone, Default)]
pub struct Arena {
    nodes: Vec<Node>,
    /// Each with the next of its node.
    families: Vec<(Family, FamilyId)>,
    /// Work that left no family behind, but counts towards the limit.
    charged: usize,
}

impl Arena {
    /// What `max_forest` limits.
    #[inline]
    pub fn size(&self) -> usize {
        self.families.len() + self.charged
    }

    #[inline]
    pub fn charge(&mut self) {
        self.charged += 1;
    }

    #[inline]
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.families.clear();
        self.charged = 0;
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn settled_node(&mut self, tokens: Range<u32>) -> NodeId {
        self.push_node(tokens, FamilyId::NONE)
    }

    #[inline]
    pub fn node(&mut self, tokens: Range<u32>, family: Family) -> NodeId {
        let first = FamilyId(self.families.len() as u32);
        self.families.push((family, FamilyId::NONE));
        self.push_node(tokens, first)
    }

    #[inline]
    fn push_node(&mut self, Range { start, end }: Range<u32>, first: FamilyId) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(Node { start, end, first });
        id
    }

    #[inline]
    pub fn add_family(&mut self, node: NodeId, family: Family) {
        let id = FamilyId(self.families.len() as u32);
        let next = core::mem::replace(&mut self.nodes[node.index()].first, id);
        self.families.push((family, next));
    }

    /// Unlinks the families of `node` that `keep` refuses.
    pub fn retain(&mut self, node: NodeId, keep: impl Fn(&Family) -> bool) {
        let mut kept = FamilyId::NONE;
        let mut next = self.first(node);
        while let Some(id) = next {
            next = self.next(id);
            if keep(&self[id]) {
                self.families[id.0 as usize].1 = core::mem::replace(&mut kept, id);
            }
        }
        self.nodes[node.index()].first = kept;
    }

    #[inline]
    pub fn first(&self, node: NodeId) -> Option<FamilyId> {
        self.nodes[node.index()].first.get()
    }

    #[inline]
    pub fn next(&self, family: FamilyId) -> Option<FamilyId> {
        self.families[family.0 as usize].1.get()
    }

    pub fn families(&self, node: NodeId) -> impl Iterator<Item = &Family> {
        core::iter::successors(self.first(node), |&id| self.next(id)).map(|id| &self[id])
    }

    /// The indices of the tokens that `node` covers.
    pub fn tokens(&self, node: NodeId) -> Range<usize> {
        let Node { start, end, .. } = self.nodes[node.index()];
        start as usize..end as usize
    }

    /// Whether a rule's node can be divided among its children in more than one way.
    pub fn is_ambiguous(&self, mut node: NodeId) -> bool {
        while let Some(family) = self.first(node) {
            match self[family].right.shape() {
                _ if self.next(family).is_some() => return true,
                Shape::Rest(rest) => node = rest,
                _ => break,
            }
        }
        false
    }
}

impl Index<FamilyId> for Arena {
    type Output = Family;

    #[inline]
    fn index(&self, id: FamilyId) -> &Family {
        &self.families[id.0 as usize].0
    }
}

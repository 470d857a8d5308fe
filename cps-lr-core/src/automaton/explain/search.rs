//! A* search within a budget.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::hash::Hash;

use crate::automaton::word::{Cost, add};

/// What it costs to visit a node.
const NODE_STEPS: usize = 16;

/// A way to `node`, which `label` describes.
#[derive(Clone)]
pub struct Edge<Node, Label> {
    pub node: Node,
    pub label: Label,
    pub cost: Cost,
}

pub trait Search {
    type Node: Hash + Eq + Clone;
    type Label: Clone;

    /// An edge is one step.
    const MAX_STEPS: usize;

    fn is_goal(&self, node: &Self::Node) -> bool;

    /// Of edges that cost the same, the first is tried first.
    fn edges(&self, node: &Self::Node) -> Vec<Edge<Self::Node, Self::Label>>;

    /// A cost that is still to come.
    fn estimate(&self, _: &Self::Node) -> Cost {
        0
    }

    /// Of nodes with the same key, only the first is visited.
    fn key(&self, node: &Self::Node) -> Self::Node {
        node.clone()
    }

    /// The edges from one of `starts` to a goal.
    fn run(
        &self,
        starts: Vec<Edge<Self::Node, Self::Label>>,
    ) -> Option<Vec<(Self::Node, Self::Label)>> {
        let (mut found, mut queue, mut done) = (Vec::new(), BinaryHeap::new(), HashSet::new());
        let (mut edges, mut parent, mut so_far) = (starts, None, 0);
        while found.len() + done.len() * NODE_STEPS < Self::MAX_STEPS {
            // The newest of equals goes first, so that a run of ties is followed to its end.
            for mut edge in edges.drain(..).rev() {
                edge.cost = add(so_far, edge.cost);
                queue.push((
                    Reverse(add(edge.cost, self.estimate(&edge.node))),
                    found.len(),
                ));
                found.push((edge, parent));
            }
            let (_, index) = queue.pop()?;
            let Edge { node, cost, .. } = &found[index].0;
            if self.is_goal(node) {
                let back = std::iter::successors(Some(index), |&at| found[at].1);
                let step = |at: usize| (found[at].0.node.clone(), found[at].0.label.clone());
                let mut steps: Vec<_> = back.map(step).collect();
                steps.reverse();
                return Some(steps);
            }
            if done.insert(self.key(node)) {
                (edges, parent, so_far) = (self.edges(node), Some(index), *cost);
            }
        }
        None
    }
}

//! Finds a stack on which each of some choices can go on with a word: the shortest
//! lookahead-sensitive path of Isradisaikul and Myers, for several items at once.

use super::Explainer;
use super::search::{Edge, Search};
use crate::automaton::items::{Group, ItemId};
use crate::automaton::word::{Cost, Word};
use crate::automaton::{Choice, Conflict, StateId};
use crate::sorting::Sorting;

impl Explainer<'_> {
    /// The states from a start state to the conflict's.
    pub(super) fn path(
        &self,
        conflict: &Conflict,
        word: &Word,
        choices: &[Choice],
    ) -> Option<Vec<StateId>> {
        let search = PathSearch {
            explainer: self,
            conflict,
            word,
            choices,
        };
        let node = Node {
            state: conflict.state,
            begun: 0,
            newest: (0, None),
            open: Vec::new(),
        };
        let (label, cost) = (None, 0);
        let steps = search.run(vec![Edge { node, label, cost }])?;
        let (last, _) = steps.last()?;
        let mut path = self.contexts.stack(last.state, last.newest)?;
        path.extend(steps.iter().rev().filter_map(|step| step.1));
        Some(path)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    state: StateId,
    /// How many choices have been given an item.
    begun: usize,
    /// For each that has not yet matched the word, its outermost item and how far that gets.
    open: Vec<(ItemId, usize)>,
    /// The group of the last item to be added, if that is in this state, or else of an open one.
    newest: Group,
}

struct PathSearch<'a> {
    explainer: &'a Explainer<'a>,
    conflict: &'a Conflict,
    word: &'a Word,
    choices: &'a [Choice],
}

/// The label is the state that a step back leaves.
type Edges = Vec<Edge<Node, Option<StateId>>>;

impl PathSearch<'_> {
    /// Adds `item`, of which `rest` matches the word from the position `from`.
    fn enter(&self, base: &Node, item: ItemId, rest: ItemId, from: usize, edges: &mut Edges) {
        for (position, cost) in self.word.exits(&self.explainer.items, rest, from) {
            let mut node = base.clone();
            node.newest = self.explainer.items.group(item);
            if position < self.word.end() {
                node.open.push((item, position));
                node.open.order();
            }
            let label = None;
            edges.push(Edge { node, label, cost });
        }
    }
}

impl Search for PathSearch<'_> {
    type Node = Node;
    type Label = Option<StateId>;

    const MAX_STEPS: usize = 1_000_000;

    fn is_goal(&self, node: &Node) -> bool {
        node.begun == self.choices.len() && node.open.is_empty()
    }

    fn estimate(&self, node: &Node) -> Cost {
        match node.begun {
            0 => 0,
            _ => self.explainer.contexts.cost(node.state, node.newest),
        }
    }

    fn edges(&self, node: &Node) -> Edges {
        let Explainer { items, walk, .. } = self.explainer;
        let (mut base, mut edges) = (node.clone(), Vec::new());
        if let Some(&choice) = self.choices.get(node.begun) {
            base.begun += 1;
            for item in walk.items_behind(items, self.conflict, choice) {
                self.enter(&base, item, item, 0, &mut edges);
            }
        } else if let Some(at) = node.open.iter().position(|open| items.dot[open.0] == 0) {
            let (item, from) = base.open.remove(at);
            for parent in walk.parents(items, node.state, item) {
                self.enter(&base, parent, parent.advanced(), from, &mut edges);
            }
        } else {
            base.open
                .iter_mut()
                .for_each(|open| open.0 = open.0.retreated());
            base.newest = items.group(base.open[0].0);
            let (label, cost) = (Some(node.state), self.explainer.entering_cost(node.state));
            for &state in &walk.predecessors[node.state] {
                let node = Node {
                    state,
                    ..base.clone()
                };
                edges.push(Edge { node, label, cost });
            }
        }
        edges
    }
}

//! The items that are open at the point of decision, found for a given stack.

use super::search::{Edge, Search};
use super::{Derivation, Explainer};
use crate::automaton::StateId;
use crate::automaton::items::{ItemId, Items, Owner};
use crate::automaton::word::{RULE, Word, add};
use crate::cfg::{EntryId, Symbol};

/// Derivations are walked by recursion, so deeper ones are not made.
const MAX_DEPTH: usize = 1000;

#[derive(Default)]
pub struct Spine {
    /// The innermost first. Each later one stands before the left side of the one before it.
    pub items: Vec<ItemId>,
    /// A derivation for each symbol that is still to come in those items, in order.
    pub rest: Vec<Derivation>,
}

impl Spine {
    /// The outermost item must be an entry's.
    pub fn assemble(self, items: &Items) -> Option<(EntryId, Vec<Derivation>)> {
        let (mut rest, mut inner) = (self.rest.into_iter(), vec![Derivation::Point]);
        for (depth, &item) in self.items.iter().enumerate().take(MAX_DEPTH) {
            let initial = (0..items.dot[item]).fold(item, |at, _| at.retreated());
            let prefix = items.rest(initial).take(items.dot[item]);
            let mut children: Vec<_> = prefix.map(Derivation::Leaf).collect();
            children.append(&mut inner);
            let to_come = items.rest(item).count() - usize::from(depth > 0);
            children.extend(rest.by_ref().take(to_come));
            let production = match items.owner[item] {
                Owner::Production(production) => production,
                Owner::Entry(entry) => {
                    children.pop();
                    return Some((entry, children));
                }
            };
            // The point goes outside a rule that ends or begins at it.
            let after = children.pop_if(|last| *last == Derivation::Point);
            if children.first() == Some(&Derivation::Point) {
                inner.push(children.remove(0));
            }
            inner.push(Derivation::Rule(production, children));
            inner.extend(after);
        }
        None
    }
}

impl Explainer<'_> {
    /// The cheapest spine over `path` that begins with one of `innermost` and goes on with `word`.
    pub(super) fn spine_along(
        &self,
        word: &Word,
        innermost: &[ItemId],
        path: &[StateId],
    ) -> Option<Spine> {
        let search = SpineSearch {
            explainer: self,
            word,
            path,
        };
        let enter = |&item| search.enter(path.len() - 1, item, item, 0);
        search.spine(innermost.iter().flat_map(enter).collect())
    }

    /// The cheapest spine around `item`, whose production begins at the end of `path`.
    pub(super) fn context_along(&self, item: ItemId, path: &[StateId]) -> Option<Spine> {
        if self.items.lhs(item).is_none() {
            return Some(Spine::default());
        }
        let search = SpineSearch {
            explainer: self,
            word: &self.shortest,
            path,
        };
        search.spine(search.edges(&Node {
            height: path.len() - 1,
            item,
            position: 0,
        }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// Where on the path the item's production begins.
    height: usize,
    item: ItemId,
    /// How much of the word is matched at its end.
    position: usize,
}

/// The label is what is left of the item, and the position where that starts.
type Edges = Vec<Edge<Node, (ItemId, usize)>>;

struct SpineSearch<'a> {
    explainer: &'a Explainer<'a>,
    word: &'a Word,
    path: &'a [StateId],
}

impl SpineSearch<'_> {
    fn enter(&self, height: usize, item: ItemId, rest: ItemId, from: usize) -> Edges {
        let items = &self.explainer.items;
        let height = height - items.dot[item];
        let edge = |(position, cost)| Edge {
            node: Node {
                height,
                item,
                position,
            },
            label: (rest, from),
            cost: add(cost, RULE),
        };
        self.word.exits(items, rest, from).map(edge).collect()
    }

    fn spine(&self, starts: Edges) -> Option<Spine> {
        let items = &self.explainer.items;
        let mut spine = Spine::default();
        for (node, (rest, from)) in self.run(starts)? {
            let symbols: Vec<Symbol> = items.rest(rest).collect();
            spine.items.push(node.item);
            let derived = Derivation::spelling(items.cfg, self.word, &symbols, from, node.position);
            spine.rest.extend(derived?);
        }
        Some(spine)
    }
}

impl Search for SpineSearch<'_> {
    type Node = Node;
    type Label = (ItemId, usize);

    const MAX_STEPS: usize = 1_000_000;

    fn is_goal(&self, node: &Node) -> bool {
        node.position == self.word.end() && self.explainer.items.lhs(node.item).is_none()
    }

    fn edges(&self, node: &Node) -> Edges {
        let Explainer { items, walk, .. } = self.explainer;
        let parents = walk.parents(items, self.path[node.height], node.item);
        let enter = |it: ItemId| self.enter(node.height, it, it.advanced(), node.position);
        parents.flat_map(enter).collect()
    }
}

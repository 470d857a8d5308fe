//! Looks for one sentence with two parses: the unifying counterexample of Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts".
//!
//! Two parses grow outwards from the point of decision. To the left they share a stack, which is
//! chosen as late as can be. To the right each has symbols to come, which are expanded until they
//! match. The search ends where both are whole derivations of one nonterminal.

use std::cell::Cell;

use super::search::{Edge, Search};
use super::spine::Spine;
use super::{Derivation, Explainer};
use crate::automaton::items::{ItemId, Items};
use crate::automaton::word::{Cost, TOKEN, add};
use crate::automaton::{Choice, Conflict, StateId};
use crate::cfg::{Cfg, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};

/// Keeps the search from wandering among rules that add no token.
const STEP: Cost = TOKEN / 4;
/// A parse with more symbols to come is given up.
const MAX_REST: usize = 48;
/// And so is one of more steps, which bounds the depth of its derivation.
const MAX_LENGTH: usize = 1000;

pub struct Unified {
    /// From where both derivations begin to the conflict's.
    pub states: Vec<StateId>,
    pub spines: [Spine; 2],
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// The lowest state of the shared stack so far.
    state: StateId,
    /// Each parse's outermost item, as it stands in that state.
    items: [ItemId; 2],
    /// The conflict's terminal, until it is matched.
    due: Option<TerminalId>,
    /// The symbols to come that are not yet matched.
    rests: [Vec<Symbol>; 2],
}

#[derive(Clone, Copy)]
enum Step {
    Begin,
    Match,
    /// Goes below this state.
    Retreat(StateId),
    /// Each of these is for one of the two parses.
    Wrap(usize, ItemId),
    Expand(usize, ProductionId),
}

type Edges = Vec<Edge<Node, Step>>;

impl Explainer<'_> {
    pub(super) fn unify(&self, conflict: &Conflict, pair: [Choice; 2]) -> Option<Unified> {
        let [ours, theirs] = pair.map(|it| self.walk.items_behind(&self.items, conflict, it));
        let mut starts = Vec::new();
        for items in ours
            .iter()
            .flat_map(|&a| theirs.iter().map(move |&b| [a, b]))
        {
            let node = Node {
                state: conflict.state,
                items,
                due: Some(conflict.terminal),
                rests: items.map(|item| self.items.rest(item).collect()),
            };
            let (label, cost) = (Step::Begin, self.least_cost(node.rests.concat()));
            starts.push(Edge { node, label, cost });
        }
        let search = |sole_state| {
            let unifier = Unifier {
                explainer: self,
                sole_state,
                offers: Cell::new(0),
            };
            unifier.run(starts.clone())
        };
        let steps = search(Some(conflict.state)).or_else(|| search(None))?;
        if steps.len() > MAX_LENGTH {
            return None;
        }
        let mut states = vec![steps.last()?.0.state];
        for (_, step) in steps.iter().rev() {
            if let Step::Retreat(state) = step {
                states.push(*state);
            }
        }
        let spines = [0, 1].map(|side| replay(&self.items, &steps, side));
        Some(Unified { states, spines })
    }
}

struct Unifier<'a> {
    explainer: &'a Explainer<'a>,
    /// If set, all states count as this one, so that two parses are followed only in the cheapest
    /// state that they are met in. That may miss an ambiguity, but finds most far sooner.
    sole_state: Option<StateId>,
    /// Edges that are turned down count too.
    offers: Cell<usize>,
}

impl Search for Unifier<'_> {
    type Node = Node;
    type Label = Step;

    const MAX_STEPS: usize = 60_000;

    fn is_goal(&self, node: &Node) -> bool {
        let items = &self.explainer.items;
        let is_whole =
            |side: usize| node.rests[side].is_empty() && items.dot[node.items[side]] == 0;
        node.due.is_none()
            && is_whole(0)
            && is_whole(1)
            && items.lhs(node.items[0]) == items.lhs(node.items[1])
    }

    /// Every cost is the sum for both parses, of which the shorter must grow to match the longer.
    fn estimate(&self, node: &Node) -> Cost {
        let Explainer {
            items, contexts, ..
        } = self.explainer;
        let context = node
            .items
            .map(|item| contexts.cost(node.state, items.group(item)));
        let whole = |side: usize| {
            context[side] + self.explainer.least_cost(node.rests[side].iter().copied())
        };
        context[0] + context[1] + whole(0).abs_diff(whole(1))
    }

    fn key(&self, node: &Node) -> Node {
        Node {
            state: self.sole_state.unwrap_or(node.state),
            ..node.clone()
        }
    }

    fn edges(&self, node: &Node) -> Edges {
        let mut edges = Vec::new();
        if self.offers.get() > 2 * Self::MAX_STEPS {
            return edges;
        }
        let heads = [node.rests[0].first(), node.rests[1].first()];
        let is_pair = heads[0].is_some() && heads[0] == heads[1];
        if is_pair
            && node
                .due
                .is_none_or(|due| heads[0] == Some(&Symbol::Terminal(due)))
        {
            let node = Node {
                due: None,
                rests: [0, 1].map(|side| node.rests[side][1..].to_vec()),
                ..*node
            };
            self.offer(node, Step::Match, 0, &mut edges);
        }
        for (side, head) in heads.into_iter().enumerate().take(2 - usize::from(is_pair)) {
            if let Some(&Symbol::Nonterminal(head)) = head {
                self.expand(node, side, head, &mut edges);
            }
        }
        if heads.contains(&None) {
            self.grow(node, &mut edges);
        }
        edges
    }
}

impl Unifier<'_> {
    fn expand(&self, node: &Node, side: usize, head: NonterminalId, edges: &mut Edges) {
        let (items, cfg) = (&self.explainer.items, self.explainer.items.cfg);
        let can_vanish =
            |it: &Symbol| matches!(*it, Symbol::Nonterminal(id) if items.nullable.contains(id));
        for &production in &cfg.nonterminals[head].productions {
            let rhs = &cfg.productions[production].rhs;
            // With nothing to match yet, only vanishing can bring the end nearer.
            if node.rests[1 - side].is_empty() && !rhs.iter().all(can_vanish) {
                continue;
            }
            let mut next = node.clone();
            next.rests[side].splice(..1, rhs.iter().copied());
            let cost = add(self.explainer.extra_cost(production), STEP);
            self.offer(next, Step::Expand(side, production), cost, edges);
        }
    }

    /// A parse has run out of symbols, so it needs an outer item. That may take going down the
    /// stack, for which the other parse may need one first.
    fn grow(&self, node: &Node, edges: &mut Edges) {
        let items = &self.explainer.items;
        let is_initial = node.items.map(|item| items.dot[item] == 0);
        if is_initial == [false; 2] {
            let cost = self.explainer.entering_cost(node.state).saturating_mul(2);
            for &state in &self.explainer.walk.predecessors[node.state] {
                let label = Step::Retreat(node.state);
                let node = Node {
                    state,
                    items: node.items.map(ItemId::retreated),
                    ..node.clone()
                };
                edges.push(Edge { node, label, cost });
            }
        }
        for side in (0..2).filter(|&side| is_initial[side]) {
            if is_initial[1 - side] && !node.rests[side].is_empty() {
                continue;
            }
            for parent in self
                .explainer
                .walk
                .parents(items, node.state, node.items[side])
            {
                let (mut next, rest) = (node.clone(), items.rest(parent.advanced()));
                next.items[side] = parent;
                next.rests[side].extend(rest.clone());
                let cost = add(self.explainer.least_cost(rest), STEP);
                self.offer(next, Step::Wrap(side, parent), cost, edges);
            }
        }
    }

    /// Adds the edge unless the two parses can have no next token in common.
    fn offer(&self, node: Node, label: Step, cost: Cost, edges: &mut Edges) {
        self.offers.set(self.offers.get() + 1);
        let [ours, theirs] = &node.rests;
        let is_viable = match (node.due, ours.first(), theirs.first()) {
            (Some(due), ..) => self.admits(ours, due) && self.admits(theirs, due),
            (_, Some(&Symbol::Terminal(next)), _) => self.admits(theirs, next),
            (_, _, Some(&Symbol::Terminal(next))) => self.admits(ours, next),
            _ => self
                .openers(ours)
                .zip(self.openers(theirs))
                .is_none_or(|(a, b)| a.intersects(&b)),
        };
        if is_viable && ours.len() <= MAX_REST && theirs.len() <= MAX_REST {
            edges.push(Edge { node, label, cost });
        }
    }

    /// Whether `symbols` can begin with `terminal`, or else vanish.
    fn admits(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        let items = &self.explainer.items;
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(first) => return first == terminal,
                Symbol::Nonterminal(id) if items.first[id].contains(terminal) => return true,
                Symbol::Nonterminal(id) if !items.nullable.contains(id) => return false,
                Symbol::Nonterminal(_) => {}
            }
        }
        true
    }

    /// The terminals that can begin `symbols`, or `None` if those can vanish.
    fn openers(&self, symbols: &[Symbol]) -> Option<TerminalSet> {
        let items = &self.explainer.items;
        let mut set = items.cfg.no_terminals();
        let mut symbols = symbols.iter();
        let can_vanish = symbols.all(|&symbol| items.add_first_of(symbol, &mut set));
        (!can_vanish).then_some(set)
    }
}

/// The spine that `steps` build for one of the parses.
fn replay(items: &Items, steps: &[(Node, Step)], side: usize) -> Spine {
    let (innermost, mut expansions) = (steps[0].0.items[side], Vec::new());
    let mut spine = Spine::default();
    let mut symbols = Vec::from_iter(items.rest(innermost));
    spine.items.push(innermost);
    for &(_, step) in steps {
        match step {
            Step::Wrap(of, parent) if of == side => {
                spine.items.push(parent);
                symbols.extend(items.rest(parent.advanced()));
            }
            Step::Expand(of, production) if of == side => expansions.push(Some(production)),
            Step::Match => expansions.push(None),
            _ => {}
        }
    }
    spine.rest = trees(items.cfg, &symbols, &mut expansions.into_iter());
    spine
}

/// `expansions` tells, in preorder, by which production each symbol was expanded, if by any.
fn trees(
    cfg: &Cfg,
    symbols: &[Symbol],
    expansions: &mut impl Iterator<Item = Option<ProductionId>>,
) -> Vec<Derivation> {
    let tree = |&symbol| match expansions.next().flatten() {
        Some(id) => Derivation::Rule(id, trees(cfg, &cfg.productions[id].rhs, expansions)),
        None => Derivation::Leaf(symbol),
    };
    symbols.iter().map(tree).collect()
}

//! Spells an example in tokens, so that the parser as it is, resolutions included, builds the
//! example's stack.

use super::search::{Edge, Search};
use super::{Derivation, Explainer, Input};
use crate::automaton::word::{Cost, RULE, TOKEN, add};
use crate::automaton::{Conflict, Move, StateId};
use crate::cfg::{ProductionId, Symbol, TerminalId};

/// A longer example is not spelled out.
const MAX_COST: Cost = 200 * TOKEN;

impl Explainer<'_> {
    pub(super) fn input(
        &self,
        conflict: &Conflict,
        path: &[StateId],
        rest: &[Derivation],
    ) -> Option<Input> {
        let mut after = self.shortest_tokens(Derivation::leaves(rest).into_iter().flatten())?;
        let is_of_conflict = after.first() == Some(&conflict.terminal);
        after.pop();
        let stack = path
            .iter()
            .filter_map(|&id| self.walk.automaton.states[id].symbol);
        if !is_of_conflict || self.least_cost(stack) > MAX_COST {
            return None;
        }
        let node = Node {
            stack: path.to_vec(),
            next: conflict.terminal,
        };
        let (label, cost) = (None, 0);
        let steps = Unparse(self).run(vec![Edge { node, label, cost }])?;
        let before = steps.iter().rev().filter_map(|step| step.1).collect();
        Some(Input { before, after })
    }

    fn shortest_tokens(&self, symbols: impl Iterator<Item = Symbol>) -> Option<Vec<TerminalId>> {
        let cfg = self.items.cfg;
        let (mut pending, mut tokens) = (Vec::from_iter(symbols), Vec::new());
        if self.least_cost(pending.iter().copied()) > MAX_COST {
            return None;
        }
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Nonterminal(id) => {
                    let productions = cfg.nonterminals[id].productions.iter();
                    let best = productions.min_by_key(|&&id| self.extra_cost(id))?;
                    pending.extend(&cfg.productions[*best].rhs);
                }
            }
        }
        tokens.reverse();
        Some(tokens)
    }

    /// How much more a production costs than the cheapest of its nonterminal.
    pub(super) fn extra_cost(&self, id: ProductionId) -> Cost {
        let production = &self.items.cfg.productions[id];
        let cost = add(self.least_cost(production.rhs.iter().copied()), RULE);
        cost.saturating_sub(self.least_cost([Symbol::Nonterminal(production.lhs)]))
    }
}

/// Runs the parser backwards, down to a start state.
struct Unparse<'a>(&'a Explainer<'a>);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    stack: Vec<StateId>,
    next: TerminalId,
}

impl Unparse<'_> {
    /// The stack from which the parser, before `next`, reduces `production` onto `below`.
    fn unreduce(
        &self,
        below: &[StateId],
        production: ProductionId,
        next: TerminalId,
    ) -> Option<Node> {
        let (cfg, states) = (self.0.items.cfg, &self.0.walk.automaton.states);
        let (mut stack, mut top) = (below.to_vec(), *below.last()?);
        for &symbol in &cfg.productions[production].rhs {
            top = states[top].successor(symbol)?;
            stack.push(top);
        }
        let moves = states[top].decision(cfg, next)?.moves();
        (moves.contains(&Move::Reduce(production))).then_some(Node { stack, next })
    }
}

impl Search for Unparse<'_> {
    type Node = Node;
    /// The token that is taken back.
    type Label = Option<TerminalId>;

    const MAX_STEPS: usize = 30_000;

    fn is_goal(&self, node: &Node) -> bool {
        node.stack.len() == 1
    }

    fn edges(&self, node: &Node) -> Vec<Edge<Node, Self::Label>> {
        let (below, top) = node.stack.split_at(node.stack.len() - 1);
        let edge = |node, label, cost| Edge { node, label, cost };
        match self.0.walk.automaton.states[top[0]].symbol {
            Some(Symbol::Terminal(next)) => {
                let stack = below.to_vec();
                vec![edge(Node { stack, next }, Some(next), 0)]
            }
            Some(Symbol::Nonterminal(id)) => {
                let productions = self.0.items.cfg.nonterminals[id].productions.iter();
                let undo = |&production| {
                    let before = self.unreduce(below, production, node.next)?;
                    Some(edge(before, None, self.0.extra_cost(production)))
                };
                productions.filter_map(undo).collect()
            }
            None => Vec::new(),
        }
    }
}

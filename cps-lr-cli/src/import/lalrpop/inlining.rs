//! The order in which LALRPOP inlines, and what inlining can leave of each node.

use cps_lr_core::ids::{IdSet, IdVec};

use super::expansion::{Expansion, NodeId};

pub struct Inlining {
    /// The inlined nodes, each after those that it uses.
    pub order: Vec<NodeId>,
    /// The position of each node in that order. The others come after all of them.
    pub ranks: IdVec<NodeId, usize>,
    /// Inlining can leave no symbol of these.
    pub may_vanish: IdSet<NodeId>,
    /// Inlining can leave some symbol of these.
    pub may_remain: IdSet<NodeId>,
    /// The last reduction within these can be that of an empty production.
    pub may_end_empty: IdSet<NodeId>,
}

impl Inlining {
    pub fn of(expansion: &Expansion<'_>) -> Self {
        let (nodes, order) = (&expansion.nodes, order(expansion));
        let kept = nodes.ids().filter(|&id| !nodes[id].is_inlined);
        let mut inlining = Self {
            order: order.clone(),
            ranks: nodes.map(|_| usize::MAX),
            may_vanish: IdSet::new(nodes.len()),
            may_remain: IdSet::of(nodes.len(), kept),
            may_end_empty: IdSet::new(nodes.len()),
        };
        for (rank, id) in order.into_iter().enumerate() {
            inlining.ranks[id] = rank;
            for production in &nodes[id].productions {
                let symbols = || production.symbols.iter().copied();
                if symbols().all(|it| inlining.may_vanish.contains(it)) {
                    inlining.may_vanish.insert(id);
                }
                if symbols().any(|it| inlining.may_remain.contains(it)) {
                    inlining.may_remain.insert(id);
                }
            }
        }
        inlining.find_empty_ends(expansion);
        inlining
    }

    fn find_empty_ends(&mut self, expansion: &Expansion<'_>) {
        let mut ended_by = expansion.nodes.map(|_| Vec::new());
        let mut pending = Vec::new();
        for (id, node) in expansion.nodes.with_ids() {
            for symbols in node.productions.iter().map(|it| &it.symbols) {
                let last_kept = symbols
                    .iter()
                    .rposition(|&it| !self.may_vanish.contains(it));
                let may_be_last = &symbols[last_kept.unwrap_or(0)..];
                may_be_last.iter().for_each(|&it| ended_by[it].push(id));
                pending.extend((last_kept.is_none() && !node.is_inlined).then_some(id));
            }
        }
        while let Some(id) = pending.pop() {
            if self.may_end_empty.insert(id) {
                pending.append(&mut ended_by[id]);
            }
        }
    }
}

/// LALRPOP goes by name, and before each node takes those that it uses, the last one first.
fn order(expansion: &Expansion<'_>) -> Vec<NodeId> {
    enum Step {
        Enter(NodeId),
        Leave(NodeId),
    }
    let nodes = &expansion.nodes;
    let mut by_name = Vec::from_iter(nodes.ids());
    by_name.sort_by_key(|&id| &nodes[id].name);
    let mut steps = Vec::from_iter(by_name.into_iter().rev().map(Step::Enter));
    let (mut order, mut entered) = (Vec::new(), IdSet::new(nodes.len()));
    while let Some(step) = steps.pop() {
        match step {
            Step::Enter(id) if nodes[id].is_inlined && entered.insert(id) => {
                let used = nodes[id].productions.iter().flat_map(|it| &it.symbols);
                steps.push(Step::Leave(id));
                steps.extend(used.copied().map(Step::Enter));
            }
            Step::Enter(_) => {}
            Step::Leave(id) => order.push(id),
        }
    }
    order
}

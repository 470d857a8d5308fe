//! Arranges the joins of a function for a language without `goto`.
//!
//! A join that is used once stands where it is used. Any other follows a labelled block, and is
//! entered by a `break`. Joins that lead to each other in a cycle share one label and a loop.

use crate::digraph;
use crate::machine::ir::Function;
use crate::sorting::Sorting;

/// How deep joins may stand inside each other, so that the compiler does not run out of stack.
const DEEPEST_IN_PLACE: usize = 32;
/// The same for labels. With more, neighbours share one, as if they formed a cycle.
const MOST_LABELS: usize = 64;

pub struct Arrangement {
    /// Each can be entered from the body and from those before it.
    pub labels: Vec<Label>,
    /// For each join that has a label, the index of that label, and its own among those that share it.
    pub entrances: Vec<Option<(usize, usize)>>,
}

/// The joins that share a label. They all have the same position.
pub struct Label {
    pub joins: Vec<usize>,
    pub is_loop: bool,
}

pub fn arrange(function: &Function) -> Arrangement {
    let joins = &function.joins;
    let edges = Vec::from_iter(joins.iter().map(|join| function.joins_used_by(&join.body)));
    let is_labelled = choose_labelled(function, &edges);
    let mut labels = Vec::new();
    for mut members in digraph::components(&edges).into_iter().rev() {
        let is_loop = members.len() > 1 || edges[members[0]].contains(&members[0]);
        members.retain(|&index| is_labelled[index]);
        members.order();
        if !members.is_empty() {
            labels.push(Label {
                joins: members,
                is_loop,
            });
        }
    }
    let position = |label: &Label| joins[label.joins[0]].continuation.position;
    // No join leads to one at a higher position, so this keeps each label before its successors.
    labels.order_by_key(|label| std::cmp::Reverse(position(label)));
    let share = labels.len().div_ceil(MOST_LABELS);
    labels.dedup_by(|next, label| {
        let is_shared = label.joins.len() < share && position(label) == position(next);
        if is_shared {
            label.joins.append(&mut next.joins);
            label.is_loop = true;
        }
        is_shared
    });
    let mut entrances = vec![None; joins.len()];
    for (number, label) in labels.iter().enumerate() {
        for (index, &join) in label.joins.iter().enumerate() {
            entrances[join] = Some((number, index));
        }
    }
    Arrangement { labels, entrances }
}

/// A join that nothing leads to has no label, and no code.
fn choose_labelled(function: &Function, edges: &[Vec<usize>]) -> Vec<bool> {
    let uses = function.join_uses();
    let mut is_labelled = vec![false; edges.len()];
    let roots = function.joins_used_by(&function.body).into_iter();
    let mut pending = Vec::from_iter(roots.map(|index| (index, 1)));
    while let Some((index, mut depth)) = pending.pop() {
        if uses[index] > 1 || depth > DEEPEST_IN_PLACE {
            if std::mem::replace(&mut is_labelled[index], true) {
                continue;
            }
            depth = 0;
        }
        pending.extend(edges[index].iter().map(|&next| (next, depth + 1)));
    }
    is_labelled
}

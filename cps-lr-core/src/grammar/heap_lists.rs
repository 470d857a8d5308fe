//! Refuses each list of a direct grammar that would have to be a `Vec`.
//!
//! A list without a type of its own is fine as long as its value reaches no action and no entry.
//! The direct parser then drops each item as it comes.

use super::Operation;
use super::actions::{Plan, Plans};
use super::nodes::{Atom, Derived, Node, NodeId, Nodes, Shape};
use super::report::Report;
use super::values::{State, Values};
use crate::diagnostic::{Diagnostic, Place};
use crate::ids::IdSet;

/// A node whose value is needed, because of the symbol at `place` in the `alternative`.
#[derive(Clone, Copy)]
struct Use {
    node: NodeId,
    place: Place,
    alternative: usize,
}

pub fn refuse_heap_lists(
    nodes: &Nodes<'_>,
    plans: &Plans<'_>,
    entries: impl Iterator<Item = NodeId>,
    values: &mut Values<'_>,
    report: &mut Report<'_>,
) {
    let (mut pending, mut is_needed) = (Vec::new(), IdSet::of(nodes.len(), entries));
    for (id, node) in nodes.with_ids() {
        for plan in &plans[id] {
            let mut operations = plan.recipe.steps.iter().map(|step| &step.operation);
            if is_needed.contains(id) || operations.any(|it| matches!(it, Operation::Action { .. }))
            {
                pending.extend(uses(id, node, plan, None));
            }
        }
    }
    let (mut next, mut has_refused) = (0, false);
    while let Some(&used) = pending.get(next) {
        let node = &nodes[used.node];
        match node.shape {
            Shape::Derived(Derived::OneOrMore { .. }, _) if node.collection.is_some() => {}
            Shape::Derived(Derived::OneOrMore { item, .. }, _) => {
                let error = refusal(used.place, values.of(item).state);
                report.add_once_in(used.alternative, error);
                has_refused = true;
            }
            Shape::Written(_) if !is_needed.insert(used.node) => {}
            _ => {
                let plans = plans[used.node].iter();
                pending.extend(plans.flat_map(|plan| uses(used.node, node, plan, Some(used))));
            }
        }
        next += 1;
    }
    if has_refused {
        values.types.forget_lists();
    }
}

/// The other nodes whose values `plan` takes. A derived node has no symbols of its own to blame,
/// and so passes on the `cause` of its own use.
fn uses(id: NodeId, node: &Node<'_>, plan: &Plan<'_>, cause: Option<Use>) -> Vec<Use> {
    let use_at = |(position, &atom): (usize, &Atom)| {
        let used = atom.node().filter(|_| plan.recipe.takes(position))?;
        let own = plan.alternative.number;
        let (place, alternative) = match (&node.shape, cause) {
            (Shape::Written(_), _) => (plan.alternative.items[position].symbol.place, own),
            (Shape::Derived(..), Some(cause)) => (cause.place, cause.alternative),
            (Shape::Derived(..), None) => (node.place, own),
        };
        (used != id).then_some(Use {
            node: used,
            place,
            alternative,
        })
    };
    plan.atoms.iter().enumerate().filter_map(use_at).collect()
}

/// `items` is the state of the values of the list's items.
fn refusal(place: Place, items: State) -> Diagnostic {
    let message = "a list without `-> Type` is a `Vec`, and a `direct` parser has no heap";
    let error = Diagnostic::error(place, message);
    match items {
        State::Pending => error
            .note("an anonymous rule without a type keeps its values until the list ends")
            .help("write `as ()` or `as Type` after that rule, and its actions run as each item is matched"),
        State::Finished | State::Mixed => error
            .help("name a type to collect it into, as in `item* -> heapless::Vec<_, 8>`")
            .help("or fold it with a left-recursive rule, as in `sum: u32 = { => 0, s:sum n:Int => s + n }`")
            .help("if its value is not needed, write `_:` before it"),
    }
}

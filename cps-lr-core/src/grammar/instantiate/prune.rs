//! Removes the alternatives that cannot match, and decides how much is needed of each node.
//!
//! An alternative cannot match if its condition is false, or if it needs an absent token or a node
//! that has no other alternatives. Until here the nodes are as written, so that every name has
//! been checked. From here on nothing that is lost is compiled, and its types need not exist.

use proc_macro2::{Delimiter, TokenTree};

use crate::diagnostic::Diagnostic;
use crate::digraph::components;
use crate::grammar::names::Names;
use crate::grammar::nodes::{
    Branch, Derived, Need, Node, NodeId, Nodes, Role, Shape, Written, closure,
};
use crate::grammar::report::Report;
use crate::ids::{Id, IdSet};
use crate::syntax::trees::flatten;

/// `roots` are the rules that are compiled even if nothing uses them.
pub fn prune(
    nodes: &mut Nodes<'_>,
    mut roots: Vec<NodeId>,
    names: &Names<'_>,
    report: &mut Report<'_>,
) {
    let count = nodes.len();
    for node in nodes.iter_mut() {
        node.lost_children.retain(|id| id.index() < count);
    }
    let is_entry = |&id: &NodeId| {
        nodes[id]
            .rule()
            .is_some_and(|it| names.rule(it).is_public())
    };
    let entries = Vec::from_iter(nodes.ids().filter(is_entry));

    let is_absent = |id| nodes[id].written().is_some_and(|it| it.body.is_absent());
    let as_written = productive(nodes, is_absent, |_| true);
    if !report.has_errors() {
        report_endless_rule(nodes, &entries, &as_written, report);
    }
    // A rule with a mistake keeps its actions.
    let is_faulty =
        |id| !as_written.contains(id) || nodes[id].written().is_some_and(|it| it.body.is_damaged);
    let matching = productive(nodes, is_faulty, |branch| !branch.is_excluded);
    for node in nodes.iter_mut() {
        let can_match =
            |it: &Branch<'_>| !it.is_excluded && it.children().all(|it| matching.contains(it));
        // A node that cannot match keeps what it can, in case its type is needed.
        if !retain_if_any(node, can_match) {
            retain_if_any(node, |branch| !branch.is_excluded);
        }
    }

    roots.retain(|&id| matching.contains(id));
    let compiled = closure(nodes, roots, |node| {
        node.children()
            .into_iter()
            .filter(|&it| matching.contains(it))
            .collect()
    });
    let mut values = entries;
    for id in compiled.iter() {
        values.extend(values_of_code(id, &nodes[id]));
    }
    let typed = closure(nodes, values, parts_of_type);
    for id in nodes.ids() {
        let node = &mut nodes[id];
        node.need = match (compiled.contains(id), typed.contains(id)) {
            (true, _) => continue,
            (false, true) => Need::Type,
            (false, false) => Need::Nothing,
        };
        if node.need == Need::Nothing || !node.written().is_some_and(Written::is_inferred) {
            retain(node, |_| false);
        }
    }
}

/// The nodes that derive a sentence by the branches that `counts` accepts, if those that `is_given`
/// accepts do.
fn productive(
    nodes: &Nodes<'_>,
    is_given: impl Fn(NodeId) -> bool,
    counts: impl Fn(&Branch<'_>) -> bool,
) -> IdSet<NodeId> {
    // Each way to match has its node, and the number of its children that are still in doubt.
    let (mut ways, mut users) = (Vec::new(), nodes.map(|_| Vec::new()));
    let mut pending = Vec::from_iter(nodes.ids().filter(|&id| is_given(id)));
    for (id, node) in nodes.with_ids() {
        let needs: Vec<Vec<NodeId>> = match &node.shape {
            Shape::Written(written) => {
                let branches = written.branches.iter().filter(|it| counts(it));
                branches.map(|it| it.children().collect()).collect()
            }
            Shape::Derived(Derived::OneOrMore { item, .. }, _) => vec![Vec::from_iter(item.node())],
            Shape::Derived(..) => vec![Vec::new()],
        };
        for children in needs {
            pending.extend(children.is_empty().then_some(id));
            children.iter().for_each(|&it| users[it].push(ways.len()));
            ways.push((id, children.len()));
        }
    }
    let mut productive = IdSet::new(nodes.len());
    while let Some(id) = pending.pop() {
        if productive.insert(id) {
            for &way in &users[id] {
                let (user, in_doubt) = &mut ways[way];
                *in_doubt -= 1;
                pending.extend((*in_doubt == 0).then_some(*user));
            }
        }
    }
    productive
}

/// Reports a rule that would match nothing even with all its alternatives. The later check for this
/// sees only those that are kept.
fn report_endless_rule(
    nodes: &Nodes<'_>,
    entries: &[NodeId],
    productive: &IdSet<NodeId>,
    report: &mut Report<'_>,
) {
    let mut endless = closure(nodes, entries.to_vec(), |node| node.written_children());
    endless.subtract(productive);
    let needs = nodes.map(|node| {
        let children = node.children().into_iter();
        children
            .filter(|&it| endless.contains(it))
            .map(Id::index)
            .collect()
    });
    let mut ids = components(&needs).into_iter().flatten().map(NodeId::new);
    if let Some(id) = ids.find(|&id| endless.contains(id) && nodes[id].rule().is_some()) {
        let name = &nodes[id].name;
        report.add(
            Diagnostic::error(
                nodes[id].place,
                format!("`{name}` can never match any input"),
            )
            .note("every alternative leads back into a recursion")
            .help("add an alternative that ends the recursion"),
        );
    }
}

/// Does nothing, and returns `false`, if no branch would be left.
fn retain_if_any(node: &mut Node<'_>, keeps: impl Fn(&Branch<'_>) -> bool) -> bool {
    let has_any = node
        .written()
        .is_some_and(|it| it.branches.iter().any(&keeps));
    if has_any {
        retain(node, keeps);
    }
    has_any
}

fn retain(node: &mut Node<'_>, keeps: impl Fn(&Branch<'_>) -> bool) {
    if let Shape::Written(written) = &mut node.shape {
        let lost = written.branches.extract_if(.., |branch| !keeps(branch));
        lost.for_each(|branch| node.lost_children.extend(branch.children()));
    }
}

/// The nodes whose types the code of a node uses, even if nothing uses its own value.
fn values_of_code(id: NodeId, node: &Node<'_>) -> Vec<NodeId> {
    let Some(written) = node.written() else {
        return Vec::new();
    };
    let is_unit = |ty: &[TokenTree]| matches!(ty, [TokenTree::Group(it)] if it.delimiter() == Delimiter::Parenthesis && it.stream().is_empty());
    let stated = written.body.ty.clone().flatten().map(flatten);
    let mut values = inputs(written, stated.as_deref().is_some_and(|ty| !is_unit(ty)));
    values.extend((stated.is_some() || node.rule().is_some()).then_some(id));
    values
}

fn parts_of_type(node: &Node<'_>) -> Vec<NodeId> {
    match &node.shape {
        Shape::Written(written) if written.is_inferred() => inputs(written, true),
        Shape::Written(written) => written
            .type_arguments
            .iter()
            .filter_map(|it| it.1.node())
            .collect(),
        Shape::Derived(derived, _) => derived.atoms().take(1).filter_map(|it| it.node()).collect(),
    }
}

/// The nodes that the branches bind, and with `passes` also those that they pass on.
fn inputs(written: &Written<'_>, passes: bool) -> Vec<NodeId> {
    let mut inputs = Vec::new();
    for branch in &written.branches {
        let used = branch.elements.iter().filter(|element| match element.role {
            Role::Bound => true,
            Role::Dropped => false,
            Role::Plain | Role::Placeholder => passes && branch.action.is_none(),
        });
        inputs.extend(used.filter_map(|element| element.atom.node()));
    }
    inputs
}

//! Works out the type of each node.

use std::collections::VecDeque;

use proc_macro2::{Ident, Span};

use super::TypeId;
use super::nodes::{
    Atom, Branch, Collection, Derived, Need, NodeId, Nodes, Origin, Role, Shape, Written,
};
use super::report::Report;
use super::terminals::Terminals;
use super::types::{Types, name_placeholders};
use super::values::{State, Value, Values};
use crate::diagnostic::{Diagnostic, Place};
use crate::digraph::components;
use crate::ids::{Id, IdSet, IdVec};

pub fn infer<'a>(
    nodes: &Nodes<'_>,
    terminals: &'a Terminals<'a>,
    types: &'a mut Types,
    report: &mut Report<'_>,
) -> Values<'a> {
    let needs = Vec::from_iter(nodes.iter().map(|node| {
        let needed: Vec<_> = match node.written() {
            Some(written) if written.body.ty.is_some() => written
                .type_arguments
                .iter()
                .filter_map(|(_, atom)| atom.node())
                .collect(),
            _ => {
                let arguments = node.collection.iter().flat_map(|it| &it.type_arguments);
                let arguments = arguments.filter_map(|(_, atom)| atom.node());
                node.children().into_iter().chain(arguments).collect()
            }
        };
        Vec::from_iter(needed.into_iter().map(NodeId::index))
    }));
    let mut users = nodes.map(|_| Vec::new());
    for (user, needed) in nodes.ids().zip(&needs) {
        needed
            .iter()
            .for_each(|&it| users[NodeId::new(it)].push(user));
    }
    let values = Values::new(nodes, terminals, types);
    let mut solver = Solver {
        nodes,
        values,
        report,
        users,
        abroad: used_abroad(nodes),
        open: IdSet::new(nodes.len()),
    };
    for component in components(&needs) {
        solver.solve(&Vec::from_iter(component.into_iter().map(NodeId::new)));
    }
    solver.values
}

/// The groups and anonymous rules that a rule of another module is given as arguments.
fn used_abroad(nodes: &Nodes<'_>) -> IdSet<NodeId> {
    let mut abroad = IdSet::new(nodes.len());
    for (node, written) in nodes.iter().filter_map(|it| Some((it, it.written()?))) {
        let mut pending = node.children();
        while let Some(id) = pending.pop() {
            match &nodes[id].shape {
                Shape::Derived(derived, _) => {
                    pending.extend(derived.atoms().take(1).filter_map(Atom::node))
                }
                Shape::Written(child) if child.body.home != written.body.home => {
                    _ = abroad.insert(id)
                }
                Shape::Written(_) => {}
            }
        }
    }
    abroad
}

struct Solver<'a, 'b, 'r> {
    nodes: &'b Nodes<'b>,
    values: Values<'a>,
    report: &'b mut Report<'r>,
    users: IdVec<NodeId, Vec<NodeId>>,
    abroad: IdSet<NodeId>,
    /// The nodes of the component at hand that have no value yet and are not queued.
    open: IdSet<NodeId>,
}

impl Solver<'_, '_, '_> {
    /// In a cycle, one alternative that stays out of it decides for its rule, or failing that for
    /// its group.
    fn solve(&mut self, component: &[NodeId]) {
        self.propagate(component.iter().copied().collect());
        for &id in component {
            if self.open.contains(id)
                && let Some(written) = self.nodes[id].written()
                && written.body.ty.is_none()
                && written
                    .branches
                    .iter()
                    .all(|branch| branch.action.is_none())
                && let Some(ty) = self.first_passed_type(written)
            {
                self.settle_and_propagate(id, Value::finished(ty));
            }
        }
        let inferred = component.iter().filter_map(|&id| {
            let written = self.nodes[id].written()?;
            (matches!(written.origin, Origin::Rule(_)) && written.body.ty.is_none())
                .then_some((id, written))
        });
        for (id, written) in Vec::from_iter(inferred) {
            if self.open.contains(id) {
                let value = self.ask_for_type(id, "its value would hold itself");
                self.settle_and_propagate(id, value);
            } else if component.len() > 1 || self.users[id].contains(&id) {
                let value = self.values.of(Atom::Node(id));
                self.values.of_node[id] = Some(self.check_agreement(id, written, value.ty));
            }
        }
    }

    fn settle_and_propagate(&mut self, id: NodeId, value: Value) {
        let mut queue = VecDeque::new();
        self.open.remove(id);
        self.settle(id, value, &mut queue);
        self.propagate(queue);
    }

    fn propagate(&mut self, mut queue: VecDeque<NodeId>) {
        while let Some(id) = queue.pop_front() {
            let value = match &self.nodes[id].shape {
                Shape::Derived(derived, _) => self.derived(id, *derived),
                Shape::Written(written) => self.written(id, written),
            };
            match value {
                Some(value) => self.settle(id, value, &mut queue),
                None => _ = self.open.insert(id),
            }
        }
    }

    fn settle(&mut self, id: NodeId, mut value: Value, queue: &mut VecDeque<NodeId>) {
        if std::mem::take(&mut self.values.types.has_overflowed) {
            let error = Diagnostic::error(self.nodes[id].place, "the type of this is too large");
            self.report
                .add_once(error.help("give one of its parts an action, and a type of your own"));
        }
        if value.state == State::Pending && self.abroad.contains(id) {
            let reason =
                "its actions would run inside one of another module, which has other names";
            value = self.ask_for_as(Atom::Node(id), reason);
        }
        if self.values.types.is_unknown(value.ty) {
            value.state = State::Finished;
        }
        self.values.of_node[id] = Some(value);
        for &user in &self.users[id] {
            if self.open.contains(user) {
                self.open.remove(user);
                queue.push_back(user);
            }
        }
    }

    fn derived(&mut self, id: NodeId, derived: Derived) -> Option<Value> {
        match derived {
            Derived::ZeroOrMore { list, .. } => self.values.of_node[list],
            Derived::Optional { item } => {
                let item = self.values.known(item)?;
                Some(Value {
                    ty: self.values.types.option(item.ty),
                    ..item
                })
            }
            Derived::OneOrMore { item, separator } => {
                let (atom, item) = (item, self.values.known(item)?);
                if let Some(separator) = separator
                    && self.nodes[id].need == Need::Code
                    && self.values.known(separator)?.state == State::Pending
                {
                    self.ask_for_as(
                        separator,
                        "nothing uses a separator's value, so its actions would not run",
                    );
                }
                match &self.nodes[id].collection {
                    Some(collection) => self.collected(collection, atom),
                    None => Some(Value {
                        ty: self.values.types.list(item.ty),
                        ..item
                    }),
                }
            }
        }
    }

    fn collected(&mut self, collection: &Collection<'_>, item: Atom) -> Option<Value> {
        let placeholder = Ident::new("__Item", Span::call_site());
        let ty = name_placeholders(collection.ty.clone(), &placeholder);
        let mut arguments = collection.type_arguments.clone();
        arguments.push((placeholder, item));
        let parameters = self.parameter_types(&arguments, "the type of a list is made from it")?;
        let types = &mut *self.values.types;
        if parameters.iter().any(|it| types.is_unknown(it.1)) {
            return Some(Value::finished(types.unknown()));
        }
        let ty = types.written_at(collection.home, &Some(ty), &parameters, self.report);
        Some(Value::finished(ty))
    }

    /// `reason` tells why an argument needs a type that is known here.
    fn parameter_types(
        &mut self,
        arguments: &[(Ident, Atom)],
        reason: &str,
    ) -> Option<Vec<(Ident, TypeId)>> {
        let mut parameters = Vec::new();
        for (parameter, argument) in arguments {
            let mut value = self.values.known(*argument)?;
            if value.is_deferred() {
                value = self.ask_for_as(*argument, reason);
            }
            parameters.push((parameter.clone(), value.ty));
        }
        Some(parameters)
    }

    fn written(&mut self, id: NodeId, written: &Written<'_>) -> Option<Value> {
        let has_actions = written.branches.iter().any(|it| it.action.is_some());
        if self.nodes[id].need == Need::Nothing {
            Some(Value::finished(self.values.unit))
        } else if written.body.ty.is_some() {
            self.stated(id, written)
        } else if written.body.is_damaged || written.is_inferred() && written.branches.is_empty() {
            Some(Value::finished(self.values.types.unknown()))
        } else if !written.is_inferred() {
            Some(Value::finished(self.values.unit))
        } else if written.origin == Origin::Nested {
            self.nested(written, has_actions)
        } else if has_actions {
            Some(self.ask_for_type(
                id,
                "it has an action, and only rustc knows the type of that",
            ))
        } else if let Some(ty) = self.first_passed_type(written) {
            Some(self.check_agreement(id, written, ty))
        } else if written.branches.iter().any(|branch| self.is_known(branch)) {
            Some(self.check_agreement(id, written, self.values.unit))
        } else {
            None
        }
    }

    fn stated(&mut self, id: NodeId, written: &Written<'_>) -> Option<Value> {
        let name = self.nodes[id].name.split('<').next().unwrap_or_default();
        let reason = format!("the type of `{name}` is made from it");
        let parameters = self.parameter_types(&written.type_arguments, &reason)?;
        let ty = self.values.types.written_at(
            written.body.home,
            written.body.ty.as_ref()?,
            &parameters,
            self.report,
        );
        Some(Value::finished(ty))
    }

    fn nested(&mut self, written: &Written<'_>, has_actions: bool) -> Option<Value> {
        let elements = written.branches.iter().flat_map(|branch| &branch.elements);
        let mut is_pending = has_actions;
        for element in elements {
            is_pending |= self.values.known(element.atom)?.state == State::Pending;
        }
        let passed = written
            .branches
            .iter()
            .map(|branch| self.values.passed_type(branch));
        if !has_actions
            && let Some(passed) = passed.collect::<Option<Vec<_>>>()
            && let types = &self.values.types
            && passed
                .iter()
                .all(|&ty| ty == passed[0] || types.show(ty) == types.show(passed[0]))
        {
            return Some(Value::finished(passed[0]));
        }
        let state = if is_pending {
            State::Pending
        } else {
            State::Mixed
        };
        Some(Value {
            ty: self.values.carrier(&written.branches),
            state,
        })
    }

    fn is_known(&mut self, branch: &Branch<'_>) -> bool {
        let mut kept = branch.elements.iter().filter(|it| it.role != Role::Dropped);
        kept.all(|element| self.values.known(element.atom).is_some())
    }

    fn first_passed_type(&mut self, written: &Written<'_>) -> Option<TypeId> {
        let mut branches = written.branches.iter();
        branches.find_map(|branch| {
            self.is_known(branch)
                .then(|| self.values.passed_type(branch))?
        })
    }

    /// Reports what plainly is not `ty`. Two types that are only spelled differently are for rustc.
    fn check_agreement(&mut self, id: NodeId, written: &Written<'_>, ty: TypeId) -> Value {
        let has_actions = written.branches.iter().any(|it| it.action.is_some());
        if self.values.types.is_unknown(ty) || has_actions || written.has_unit_action {
            return Value::finished(ty);
        }
        for branch in &written.branches {
            if !self.is_known(branch) {
                continue;
            }
            let passed = self.values.passed_type(branch);
            let types = &self.values.types;
            let reason = match passed {
                Some(other) if types.is_unknown(other) => return Value::finished(other),
                Some(other) if types.width(other) == types.width(ty) => continue,
                Some(other) if types.show(other) == types.show(ty) => continue,
                Some(other) => format!(
                    "one alternative gives `{}`, and another `{}`",
                    types.show(ty),
                    types.show(other)
                ),
                None if ty != self.values.unit => continue,
                None => "it passes on a value whose type only rustc knows".to_owned(),
            };
            return self.ask_for_type(id, &reason);
        }
        Value::finished(ty)
    }

    fn ask_for_type(&mut self, id: NodeId, reason: &str) -> Value {
        let node = &self.nodes[id];
        let name = node.name.split('<').next().unwrap_or_default();
        let parameters = if name.len() < node.name.len() {
            "<…>"
        } else {
            ""
        };
        self.ask(
            node.place,
            format!("the rule `{name}` needs a type"),
            reason,
            format!("write `{name}{parameters}: Type = {{ … }}`; with `()`, it drops its values"),
        )
    }

    fn ask_for_as(&mut self, atom: Atom, reason: &str) -> Value {
        let mut node = atom.node().map(|id| &self.nodes[id]);
        while let Some(Shape::Derived(derived, _)) = node.map(|node| &node.shape) {
            node = derived
                .atoms()
                .next()
                .and_then(Atom::node)
                .map(|id| &self.nodes[id]);
        }
        let Some(node) = node else {
            return self.values.of(atom);
        };
        self.ask(
            node.place,
            format!("`{}` needs a type", node.name),
            reason,
            "write `as Type` after it".to_owned(),
        )
    }

    fn ask(&mut self, place: Place, message: String, reason: &str, help: String) -> Value {
        self.report
            .add_once(Diagnostic::error(place, message).note(reason).help(help));
        Value::finished(self.values.types.unknown())
    }
}

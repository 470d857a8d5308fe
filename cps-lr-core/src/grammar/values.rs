//! The value of each symbol, and what an alternative needs of its symbols' values.
//!
//! Only rustc can tell the type of an anonymous rule's actions, and only inside one function. So
//! such a rule is *deferred*: its value is what its actions need, and they run in the enclosing
//! action.

use super::nodes::{Atom, Branch, Element, NodeId, Nodes, Role};
use super::terminals::Terminals;
use super::types::Types;
use super::{Operand, TypeId};
use crate::ids::IdVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Finished,
    /// Deferred only because the alternatives' types differ, which matters if the value is used.
    Mixed,
    /// Deferred, with actions that must run even if the value is dropped.
    Pending,
}

#[derive(Clone, Copy)]
pub struct Value {
    pub ty: TypeId,
    pub state: State,
}

/// What the code of a branch needs.
pub enum Input {
    /// The value of the element at this position.
    Value(usize),
    /// What a `span!` asks for.
    Extent(Operand),
}

/// The values of all atoms.
pub struct Values<'a> {
    pub types: &'a mut Types,
    terminals: &'a Terminals<'a>,
    pub of_node: IdVec<NodeId, Option<Value>>,
    pub unit: TypeId,
}

impl Value {
    pub fn finished(ty: TypeId) -> Self {
        Self {
            ty,
            state: State::Finished,
        }
    }

    pub fn is_deferred(self) -> bool {
        self.state != State::Finished
    }
}

impl<'a> Values<'a> {
    /// With no node's value known yet.
    pub fn new(nodes: &Nodes<'_>, terminals: &'a Terminals<'a>, types: &'a mut Types) -> Self {
        Self {
            unit: types.unit(),
            of_node: nodes.map(|_| None),
            types,
            terminals,
        }
    }

    pub fn known(&mut self, atom: Atom) -> Option<Value> {
        Some(Value::finished(match atom {
            Atom::Node(id) => return self.of_node[id],
            Atom::Terminal(id) => self.terminals.tokens[id]
                .value
                .as_ref()
                .map_or(self.unit, |it| it.ty),
            Atom::Error => self.unit,
            Atom::Unknown => self.types.unknown(),
        }))
    }

    /// Asking before the value is known puts the unknown type in the table, which only an error may.
    pub fn of(&mut self, atom: Atom) -> Value {
        self.known(atom)
            .unwrap_or_else(|| Value::finished(self.types.unknown()))
    }

    /// `error` has a value only where it is bound.
    pub fn of_element(&mut self, element: Element) -> Value {
        match element {
            Element {
                atom: Atom::Error,
                role: Role::Bound,
            } => Value::finished(self.types.syntax_error()),
            _ => self.of(element.atom),
        }
    }

    /// The positions whose values a branch without an action passes on.
    pub fn passed(&mut self, branch: &Branch<'_>) -> Vec<usize> {
        let is_passed = |&position: &usize| match branch.elements[position] {
            Element {
                atom,
                role: Role::Plain,
            } => {
                let value = self.of(atom);
                value.ty != self.unit || value.is_deferred()
            }
            Element { role, .. } => role == Role::Placeholder,
        };
        (0..branch.elements.len()).filter(is_passed).collect()
    }

    /// The type of what is passed on, unless a part of it is deferred.
    pub fn passed_type(&mut self, branch: &Branch<'_>) -> Option<TypeId> {
        let mut parts = Vec::new();
        for position in self.passed(branch) {
            let value = self.of(branch.elements[position].atom);
            parts.push((!value.is_deferred()).then_some(value.ty)?);
        }
        Some(self.types.product(parts))
    }

    /// With `passes`, a branch without an action needs the values that it passes on.
    pub fn inputs(&mut self, branch: &Branch<'_>, passes: bool) -> Vec<Input> {
        let passed = if passes && branch.action.is_none() {
            self.passed(branch)
        } else {
            Vec::new()
        };
        let mut inputs = Vec::new();
        for (position, element) in branch.elements.iter().enumerate() {
            if element.role == Role::Bound
                || passed.contains(&position)
                || self.of(element.atom).state == State::Pending
            {
                inputs.push(Input::Value(position));
            }
        }
        let extents = branch.action.iter().flat_map(|action| &action.extents);
        inputs.extend(extents.cloned().map(Input::Extent));
        inputs
    }

    pub fn input_type(&mut self, input: &Input, branch: &Branch<'_>) -> TypeId {
        match input {
            Input::Value(position) => self.of_element(branch.elements[*position]).ty,
            Input::Extent(_) => self.types.extent(),
        }
    }

    /// The value of a deferred node: a balanced tree of choices between tuples of inputs.
    pub fn carrier(&mut self, branches: &[Branch<'_>]) -> TypeId {
        if let [branch] = branches {
            let inputs = self.inputs(branch, true);
            let parts = inputs
                .iter()
                .map(|input| self.input_type(input, branch))
                .collect();
            return self.types.tuple(parts);
        }
        let (first, second) = branches.split_at(branches.len() / 2);
        let (first, second) = (self.carrier(first), self.carrier(second));
        self.types.choice(first, second)
    }
}

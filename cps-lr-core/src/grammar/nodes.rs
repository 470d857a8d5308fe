//! The grammar once names are resolved: a node for each instance of a rule, each group and each
//! repetition. Nothing is inlined yet.

use proc_macro2::{Ident, TokenStream};

use super::body::ActionBody;
use super::names::RuleId;
use crate::cfg::TerminalId;
use crate::diagnostic::Place;
use crate::ids::{IdSet, IdVec, define_ids};
use crate::syntax::{Alternative, Binding, Body, Home};

define_ids!(NodeId);

pub type Nodes<'a> = IdVec<NodeId, Node<'a>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Atom {
    Terminal(TerminalId),
    /// The recovery symbol.
    Error,
    Node(NodeId),
    /// Stands in after a reported error.
    Unknown,
}

pub struct Node<'a> {
    pub name: String,
    /// The rule's name, or else the first use.
    pub place: Place,
    pub is_inlined: bool,
    pub allows_unused: bool,
    pub shape: Shape<'a>,
    /// Only a `Derived::OneOrMore` can have one.
    pub collection: Option<Collection<'a>>,
    pub need: Need,
    /// The nodes in the alternatives that it has lost, to a condition or to an absent token.
    pub lost_children: Vec<NodeId>,
}

/// The type that a list is collected into, in place of a `Vec`.
pub struct Collection<'a> {
    /// In it, `_` stands for the type of the items.
    pub ty: &'a TokenStream,
    /// The parameters that it mentions, with their arguments.
    pub type_arguments: Vec<(Ident, Atom)>,
    pub home: Home,
}

/// How much of a node the generated code holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// It can match, and its actions are compiled.
    Code,
    /// No parser matches it, but a value's type is made from its type, as that of `x?` is. It has
    /// branches only if they decide that type.
    Type,
    /// It has no branches, and counts as `()`.
    Nothing,
}

pub enum Shape<'a> {
    Written(Written<'a>),
    /// With the alternative that first used it.
    Derived(Derived, &'a Alternative),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Derived {
    /// `item?`
    Optional { item: Atom },
    /// `item+` and `separated1`
    OneOrMore { item: Atom, separator: Option<Atom> },
    /// Nothing, or a `OneOrMore`, which the trailer may follow.
    ZeroOrMore { list: NodeId, trailer: Option<Atom> },
}

pub struct Written<'a> {
    pub origin: Origin,
    pub body: &'a Body,
    /// The parameters that its stated type mentions, with their arguments.
    pub type_arguments: Vec<(Ident, Atom)>,
    pub branches: Vec<Branch<'a>>,
    /// An action is `()` or `{}`, perhaps in an alternative that this instance has lost. A body
    /// that has lost all to `#[cfg]` counts as having one.
    pub has_unit_action: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Rule(RuleId),
    /// A group or an anonymous rule.
    Nested,
    /// `{ => action }` without a binding.
    MidRuleAction,
    AbsentToken,
}

/// An alternative in one instance of its rule.
pub struct Branch<'a> {
    pub syntax: &'a Alternative,
    /// One for each of its items.
    pub elements: Vec<Element>,
    pub action: Option<ActionBody>,
    /// Its condition is false in this instance.
    pub is_excluded: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Element {
    pub atom: Atom,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Bound,
    Dropped,
    /// Passed on if it has a value.
    Plain,
    /// A parameter that its rule's type mentions: passed on even as `()`.
    Placeholder,
}

impl Role {
    pub fn of(binding: &Binding) -> Self {
        match binding {
            Binding::None => Self::Plain,
            Binding::Dropped => Self::Dropped,
            Binding::Pattern(_) => Self::Bound,
        }
    }
}

impl Atom {
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(id) => Some(id),
            _ => None,
        }
    }
}

impl Derived {
    pub fn atoms(self) -> impl Iterator<Item = Atom> {
        let (first, second) = match self {
            Self::Optional { item } => (item, None),
            Self::OneOrMore { item, separator } => (item, separator),
            Self::ZeroOrMore { list, trailer } => (Atom::Node(list), trailer),
        };
        std::iter::once(first).chain(second)
    }
}

impl<'a> Written<'a> {
    pub fn new(
        origin: Origin,
        body: &'a Body,
        type_arguments: Vec<(Ident, Atom)>,
        branches: Vec<Branch<'a>>,
    ) -> Self {
        let mut actions = branches.iter().flat_map(|branch| &branch.action);
        Self {
            has_unit_action: body.is_absent() || actions.any(|action| action.is_unit),
            origin,
            body,
            type_arguments,
            branches,
        }
    }

    /// Whether its type is worked out from its branches.
    pub fn is_inferred(&self) -> bool {
        self.body.ty.is_none() && self.origin != Origin::MidRuleAction && !self.has_unit_action
    }
}

impl Branch<'_> {
    pub fn children(&self) -> impl Iterator<Item = NodeId> {
        self.elements
            .iter()
            .filter_map(|element| element.atom.node())
    }
}

impl<'a> Node<'a> {
    pub fn written(&self) -> Option<&Written<'a>> {
        match &self.shape {
            Shape::Written(written) => Some(written),
            Shape::Derived(..) => None,
        }
    }

    pub fn rule(&self) -> Option<RuleId> {
        match self.written()?.origin {
            Origin::Rule(id) => Some(id),
            _ => None,
        }
    }

    /// The nodes in its alternatives, those that it has lost included.
    pub fn written_children(&self) -> Vec<NodeId> {
        [&self.children()[..], &self.lost_children].concat()
    }

    /// The nodes in its alternatives.
    pub fn children(&self) -> Vec<NodeId> {
        match &self.shape {
            Shape::Written(written) => written.branches.iter().flat_map(Branch::children).collect(),
            Shape::Derived(derived, _) => derived.atoms().filter_map(Atom::node).collect(),
        }
    }
}

/// The nodes that can be reached from those in `pending` by steps of `next`.
pub fn closure(
    nodes: &Nodes<'_>,
    mut pending: Vec<NodeId>,
    next: impl Fn(&Node<'_>) -> Vec<NodeId>,
) -> IdSet<NodeId> {
    let mut found = IdSet::of(nodes.len(), pending.iter().copied());
    while let Some(id) = pending.pop() {
        pending.extend(next(&nodes[id]).into_iter().filter(|&it| found.insert(it)));
    }
    found
}

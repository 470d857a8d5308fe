//! The grammar once names are resolved: a node for each instance of a rule, each group and each
//! repetition. Nothing is inlined yet.

use proc_macro2::Ident;

use super::body::ActionBody;
use super::names::RuleId;
use crate::cfg::TerminalId;
use crate::diagnostic::Place;
use crate::ids::{IdVec, define_ids};
use crate::syntax::{Alternative, Binding, Body};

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
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Rule(RuleId),
    /// A group or an anonymous rule.
    Nested,
    /// `{ => action }` without a binding.
    MidRuleAction,
}

/// An alternative in one instance of its rule.
pub struct Branch<'a> {
    pub syntax: &'a Alternative,
    /// One for each of its items.
    pub elements: Vec<Element>,
    pub action: Option<ActionBody>,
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

    /// The nodes in its alternatives.
    pub fn children(&self) -> Vec<NodeId> {
        match &self.shape {
            Shape::Written(written) => {
                let elements = written.branches.iter().flat_map(|branch| &branch.elements);
                elements.filter_map(|element| element.atom.node()).collect()
            }
            Shape::Derived(derived, _) => derived.atoms().filter_map(Atom::node).collect(),
        }
    }
}

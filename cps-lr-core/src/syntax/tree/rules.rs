//! Rules, with their alternatives, symbols and attributes.

use proc_macro2::{Ident, Span, TokenStream};

use super::links::Home;
use super::tokens::{TerminalName, Text, WrittenType};
use crate::cfg::Preference;
use crate::diagnostic::Place;

/// The lint attributes on something and around it.
#[derive(Clone, Default)]
pub struct Lints {
    pub attributes: Vec<syn::Attribute>,
    pub allows_unused: bool,
}

#[derive(Default)]
pub struct Attributes {
    pub lints: Lints,
    pub docs: Vec<syn::Attribute>,
    pub inline: Option<Span>,
    pub recoverable: Option<Span>,
    pub label: Option<(String, Span)>,
    pub prec: Option<TerminalName>,
    pub preference: Preference,
    pub rank: Option<(u16, Span)>,
    pub message: Option<String>,
    /// It is marked `#[cfg(any())]`.
    pub is_absent: bool,
}

pub struct Rule {
    pub attributes: Attributes,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub body: Body,
}

/// What a rule, a group and an anonymous rule have in common.
pub struct Body {
    pub home: Home,
    pub ty: Option<WrittenType>,
    pub alternatives: Vec<Alternative>,
    /// Alternatives may be missing.
    pub is_damaged: bool,
}

pub struct Alternative {
    /// Counts all the alternatives of the grammar, nested ones too, in source order.
    pub number: usize,
    pub home: Home,
    pub attributes: Attributes,
    /// One for each `#[if]`. An instance of the rule has this alternative if all of them hold.
    pub conditions: Vec<Condition>,
    pub items: Vec<Item>,
    pub action: Option<TokenStream>,
    /// The symbols, or the `=>` if there are none.
    pub place: Place,
}

pub enum Condition {
    Test(Test),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// `Parameter`, or `Parameter == symbol`.
pub struct Test {
    pub parameter: Ident,
    pub compared: Option<Symbol>,
}

pub struct Item {
    pub message: Option<String>,
    pub binding: Binding,
    pub symbol: Symbol,
}

pub enum Binding {
    None,
    /// `_:symbol`
    Dropped,
    Pattern(TokenStream),
}

pub struct Symbol {
    pub kind: SymbolKind,
    pub place: Place,
}

pub enum SymbolKind {
    /// A parameter, rule, token or built-in, with its arguments.
    Name(Ident, Vec<Symbol>),
    Text(Text),
    Repeat(Box<Symbol>, Repetition),
    /// `list -> Type`
    Collected(Box<Symbol>, TokenStream),
    /// A group or an anonymous rule.
    Nested(Body),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    /// `x?`
    Optional,
    /// `x*`
    ZeroOrMore,
    /// `x+`
    OneOrMore,
}

impl Rule {
    pub fn is_public(&self) -> bool {
        !matches!(self.visibility, syn::Visibility::Inherited)
    }
}

impl Alternative {
    /// The tests in its conditions.
    pub fn tests(&self) -> Vec<&Test> {
        let mut tests = Vec::new();
        let mut pending = Vec::from_iter(self.conditions.iter().rev());
        while let Some(condition) = pending.pop() {
            match condition {
                Condition::Test(test) => tests.push(test),
                Condition::Not(inner) => pending.push(inner),
                Condition::All(parts) | Condition::Any(parts) => pending.extend(parts.iter().rev()),
            }
        }
        tests
    }
}

impl Body {
    /// Its stated type, unless that could not be read.
    pub fn written_type(&self) -> Option<&TokenStream> {
        self.ty.as_ref()?.as_ref()
    }

    /// Whether `#[cfg]` has removed all its alternatives, so that it matches nothing.
    pub fn is_absent(&self) -> bool {
        self.alternatives.is_empty() && !self.is_damaged
    }

    /// Itself, and each group and anonymous rule in it.
    pub fn with_nested(&self) -> Vec<&Self> {
        let mut bodies = vec![self];
        self.visit(&mut |symbol| {
            if let SymbolKind::Nested(body) = &symbol.kind {
                bodies.push(body);
            }
        });
        bodies
    }

    /// Visits each symbol, at any depth.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Symbol)) {
        for alternative in &self.alternatives {
            for symbol in alternative.tests().iter().flat_map(|test| &test.compared) {
                symbol.visit(visitor);
            }
            for item in &alternative.items {
                item.symbol.visit(visitor);
            }
        }
    }
}

impl Symbol {
    /// Visits this symbol and then each one inside it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Symbol)) {
        visitor(self);
        match &self.kind {
            SymbolKind::Name(_, arguments) => {
                for argument in arguments {
                    argument.visit(visitor);
                }
            }
            SymbolKind::Text(_) => {}
            SymbolKind::Repeat(symbol, _) | SymbolKind::Collected(symbol, _) => {
                symbol.visit(visitor)
            }
            SymbolKind::Nested(body) => body.visit(visitor),
        }
    }
}

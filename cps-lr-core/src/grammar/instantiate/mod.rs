//! Resolves every symbol, and makes a node of each rule for each list of arguments it is given.

mod unnamed;

use std::collections::{HashMap, VecDeque};

use proc_macro2::Ident;

use super::body::ActionBody;
use super::growth::growing_rules;
use super::limits::MAX_NODES;
use super::names::{Meaning, Names, RuleId};
use super::nodes::{
    Atom, Branch, Derived, Element, Node, NodeId, Nodes, Origin, Role, Shape, Written,
};
use super::report::Report;
use crate::diagnostic::{Diagnostic, Place};
use crate::ids::IdSet;
use crate::syntax::trees::{Trees, flatten, mentions, name_of};
use crate::syntax::{Alternative, Binding, Body, Item, Rule, Symbol, SymbolKind, TerminalName};

/// Names that are made of others are cut to this many characters.
const MAX_NAME_LENGTH: usize = 120;

/// Each rule without parameters has a node, whether or not an entry reaches it.
pub fn instantiate<'a>(names: &Names<'a>, report: &mut Report<'_>) -> Nodes<'a> {
    let mut builder = Builder {
        growing: growing_rules(names, report),
        instantiated: IdSet::new(names.grammar.rules.len()),
        names,
        report,
        nodes: Nodes::new(),
        ids: HashMap::new(),
        pending: VecDeque::new(),
    };
    for (id, _) in names.rules().filter(|(_, rule)| rule.parameters.is_empty()) {
        builder.instance(id, Vec::new());
    }
    builder.resolve_pending();
    // A parameterised rule that nothing uses has no types, but its names are still checked.
    let used = builder.nodes.len();
    for (id, rule) in names.rules() {
        if !builder.instantiated.contains(id) {
            builder.instance(id, vec![Atom::Unknown; rule.parameters.len()]);
        }
    }
    builder.resolve_pending();
    let kept = if builder.report.has_errors() {
        usize::MAX
    } else {
        used
    };
    builder.nodes.into_iter().take(kept).collect()
}

/// Equal keys share a node, so that two uses of `(a b)+` do not conflict.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Instance(RuleId, Vec<Atom>),
    Derived(Derived),
    Nested {
        /// The number of its first alternative, unless it is a group of nothing but symbols.
        identity: Option<usize>,
        type_arguments: Vec<Atom>,
        branches: Vec<Vec<Element>>,
    },
}

struct Builder<'a, 'b, 'r> {
    names: &'b Names<'a>,
    report: &'b mut Report<'r>,
    growing: IdSet<RuleId>,
    instantiated: IdSet<RuleId>,
    nodes: Nodes<'a>,
    ids: HashMap<Key, NodeId>,
    /// Instances whose alternatives are yet to be resolved.
    pending: VecDeque<(NodeId, RuleId, Vec<Atom>)>,
}

/// An instance of a rule.
struct Scope<'a> {
    id: RuleId,
    rule: &'a Rule,
    arguments: Vec<Atom>,
    /// The parameters that the rule's type mentions.
    typed: Vec<(Ident, Atom)>,
}

/// Where a symbol is written.
#[derive(Clone, Copy)]
struct Site<'a, 's> {
    scope: &'s Scope<'a>,
    alternative: &'a Alternative,
    item: &'a Item,
}

impl<'a> Builder<'a, '_, '_> {
    fn instance(&mut self, id: RuleId, arguments: Vec<Atom>) -> Atom {
        let key = Key::Instance(id, arguments.clone());
        if let Some(&node) = self.ids.get(&key) {
            return Atom::Node(node);
        }
        let rule = self.names.rule(id);
        let written = Written {
            origin: Origin::Rule(id),
            body: &rule.body,
            type_arguments: type_arguments(&rule.body, rule, &arguments),
            branches: Vec::new(),
        };
        let node = Node {
            name: self.call_name(&name_of(&rule.name), &arguments),
            place: rule.name.span().into(),
            is_inlined: rule.attributes.inline.is_some(),
            allows_unused: rule.attributes.lints.allows_unused,
            shape: Shape::Written(written),
        };
        let atom = self.add(key, node);
        self.instantiated.insert(id);
        self.pending
            .extend(atom.node().map(|node| (node, id, arguments)));
        atom
    }

    fn add(&mut self, key: Key, mut node: Node<'a>) -> Atom {
        if let Some(&id) = self.ids.get(&key) {
            return Atom::Node(id);
        }
        if self.nodes.len() >= MAX_NODES {
            let message = format!("the grammar expands to more than {MAX_NODES} rules");
            self.report.add_once(Diagnostic::error(node.place, message));
            self.pending.clear();
            return Atom::Unknown;
        }
        if let Some((cut, _)) = node.name.char_indices().nth(MAX_NAME_LENGTH) {
            node.name.replace_range(cut.., "…");
        }
        let id = self.nodes.push(node);
        self.ids.insert(key, id);
        Atom::Node(id)
    }

    fn resolve_pending(&mut self) {
        while let Some((node, id, arguments)) = self.pending.pop_front() {
            let rule = self.names.rule(id);
            let typed = type_arguments(&rule.body, rule, &arguments);
            let branches = self.branches(
                &rule.body,
                &Scope {
                    id,
                    rule,
                    arguments,
                    typed,
                },
            );
            if let Shape::Written(written) = &mut self.nodes[node].shape {
                written.branches = branches;
            }
        }
    }

    fn branches(&mut self, body: &'a Body, scope: &Scope<'a>) -> Vec<Branch<'a>> {
        let branch = |alternative: &'a Alternative| {
            let sites = alternative.items.iter().map(|item| Site {
                scope,
                alternative,
                item,
            });
            Branch {
                syntax: alternative,
                elements: sites.map(|site| self.element(site)).collect(),
                action: ActionBody::of(alternative, self.report),
            }
        };
        body.alternatives.iter().map(branch).collect()
    }

    fn element(&mut self, site: Site<'a, '_>) -> Element {
        let symbol = &site.item.symbol;
        let mut role = Role::of(&site.item.binding);
        let atom = match &symbol.kind {
            SymbolKind::Nested(body) if role != Role::Bound && is_lone_action(body) => {
                self.nested(body, Origin::MidRuleAction, symbol.place, site)
            }
            _ => self.symbol(symbol, site),
        };
        if let SymbolKind::Name(name, _) = &symbol.kind
            && role == Role::Plain
            && site
                .scope
                .typed
                .iter()
                .any(|(parameter, _)| parameter == name)
        {
            role = Role::Placeholder;
        }
        Element { atom, role }
    }

    fn symbol(&mut self, symbol: &'a Symbol, site: Site<'a, '_>) -> Atom {
        match &symbol.kind {
            SymbolKind::Name(name, arguments) => {
                let arguments = arguments.iter().map(|it| self.symbol(it, site)).collect();
                self.call(name, arguments, symbol.place, site)
            }
            SymbolKind::Text(text) => {
                let terminals = self.names.terminals;
                let found = terminals.with_text(text);
                let found = found
                    .or_else(|| terminals.resolve(&TerminalName::Text(text.clone()), self.report));
                found.map_or(Atom::Unknown, Atom::Terminal)
            }
            SymbolKind::Repeat(item, repetition) => {
                let item = self.symbol(item, site);
                self.repeat(item, *repetition, symbol.place, site)
            }
            SymbolKind::Nested(body) => self.nested(body, Origin::Nested, symbol.place, site),
        }
    }

    fn call(
        &mut self,
        name: &Ident,
        mut arguments: Vec<Atom>,
        place: Place,
        site: Site<'a, '_>,
    ) -> Atom {
        let Some(meaning) = self.names.find(name, site.scope.rule) else {
            let hint = self.reversed_binding(name, site);
            self.names.report_unknown(
                name,
                site.scope.rule,
                hint,
                !arguments.is_empty(),
                self.report,
            );
            return Atom::Unknown;
        };
        let parameters = match meaning {
            Meaning::Rule(id) => self.names.rule(id).parameters.iter().map(name_of).collect(),
            Meaning::List(_) => vec!["Item".to_owned(), "Separator".to_owned()],
            _ => Vec::new(),
        };
        if parameters.len() != arguments.len() {
            let error = arity_error(name, &parameters, arguments.len(), place);
            self.report.add_once_in(site.alternative.number, error);
            return Atom::Unknown;
        }
        match meaning {
            Meaning::Parameter(position) => site.scope.arguments[position],
            Meaning::Terminal(id) => Atom::Terminal(id),
            Meaning::Error => Atom::Error,
            Meaning::List(kind) => self.separated(kind, [arguments[0], arguments[1]], place, site),
            Meaning::Rule(id) => {
                if self.growing.contains(site.scope.id) {
                    arguments.fill(Atom::Unknown);
                }
                self.instance(id, arguments)
            }
        }
    }

    /// Help for `expr:e`.
    fn reversed_binding(&self, name: &Ident, site: Site<'a, '_>) -> Option<String> {
        let Binding::Pattern(pattern) = &site.item.binding else {
            return None;
        };
        let pattern = flatten(pattern.clone());
        let symbol = pattern
            .ident(0)
            .filter(|_| pattern.len() == 1 && name_of(name).len() < 3)?;
        self.names.find(symbol, site.scope.rule)?;
        Some(format!("the binding comes first: `{name}:{symbol}`"))
    }

    fn name(&self, atom: Atom) -> &str {
        match atom {
            Atom::Terminal(id) => &self.names.terminals.plain[id].spelling,
            Atom::Error => "error",
            Atom::Node(id) => &self.nodes[id].name,
            Atom::Unknown => "_",
        }
    }

    fn call_name(&self, name: &str, arguments: &[Atom]) -> String {
        if arguments.is_empty() {
            return name.to_owned();
        }
        let arguments = Vec::from_iter(arguments.iter().map(|&atom| self.name(atom)));
        format!("{name}<{}>", arguments.join(", "))
    }
}

fn type_arguments(body: &Body, rule: &Rule, arguments: &[Atom]) -> Vec<(Ident, Atom)> {
    let Some(Some(ty)) = &body.ty else {
        return Vec::new();
    };
    let pairs = rule
        .parameters
        .iter()
        .cloned()
        .zip(arguments.iter().copied());
    pairs
        .filter(|(parameter, _)| mentions(ty, parameter))
        .collect()
}

fn is_lone_action(body: &Body) -> bool {
    matches!(&body.alternatives[..], [only] if only.items.is_empty() && only.action.is_some())
}

fn arity_error(name: &Ident, parameters: &[String], given: usize, place: Place) -> Diagnostic {
    let wanted = match parameters.len() {
        0 => return Diagnostic::error(place, format!("`{name}` takes no arguments")),
        1 => "1 argument".to_owned(),
        count => format!("{count} arguments"),
    };
    Diagnostic::error(place, format!("`{name}` takes {wanted}, not {given}"))
        .help(format!("write `{name}<{}>`", parameters.join(", ")))
}

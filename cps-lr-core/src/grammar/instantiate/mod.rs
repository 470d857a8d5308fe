//! Resolves every symbol, and makes a node of each rule for each list of arguments it is given.

mod arguments;
mod prune;
mod unnamed;

use std::collections::{HashMap, VecDeque};

use proc_macro2::Ident;

use super::body::ActionBody;
use super::growth::growing_rules;
use super::limits::MAX_NODES;
use super::names::{Meaning, Names, RuleId};
use super::nodes::{
    Atom, Branch, Derived, Element, Need, Node, NodeId, Nodes, Origin, Role, Shape, Written,
};
use super::report::Report;
use super::terminals::AbsentId;
use crate::diagnostic::{Diagnostic, Place};
use crate::ids::{Id, IdSet};
use crate::syntax::trees::{Trees, flatten, name_of};
use crate::syntax::{
    Alternative, Binding, Body, Home, Item, LIST_TYPE_HELP, Rule, Symbol, SymbolKind, TerminalName,
};

use arguments::Argument;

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
        may_lose_alternatives: false,
    };
    for (id, _) in names.rules().filter(|(_, rule)| rule.parameters.is_empty()) {
        builder.instance(id, Vec::new());
    }
    builder.resolve_pending();
    // A parameterised rule that nothing uses has no types, but its names are still checked.
    let used = builder.nodes.len();
    for (id, rule) in names.rules() {
        if !builder.instantiated.contains(id) {
            builder.instance(id, vec![Argument::UNKNOWN; rule.parameters.len()]);
        }
    }
    builder.resolve_pending();
    let kept = if builder.report.has_errors() {
        usize::MAX
    } else {
        used
    };
    let mut nodes: Nodes<'a> = builder.nodes.into_iter().take(kept).collect();
    if builder.may_lose_alternatives {
        let is_root =
            |id: NodeId, rule| names.rule(rule).parameters.is_empty() || id.index() >= used;
        let roots = nodes
            .ids()
            .filter(|&id| nodes[id].rule().is_some_and(|rule| is_root(id, rule)));
        let roots = roots.collect();
        prune::prune(&mut nodes, roots, names, report);
    }
    nodes
}

/// Equal keys share a node, so that two uses of `(a b)+` do not conflict.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Instance(RuleId, Vec<Argument>),
    Derived(Derived),
    /// A list with the spelling, the home and the arguments of its type.
    Collected(Derived, String, Home, Vec<Atom>),
    Absent(AbsentId),
    /// With no alternative to tell it from others, it goes by its address. Its type may have arguments.
    AbsentBody(usize, Vec<Atom>),
    Nested {
        type_arguments: Vec<Atom>,
        /// Those whose conditions hold, or all if there is none such.
        branches: Vec<BranchKey>,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct BranchKey {
    /// The number of its alternative, unless it is in a group of nothing but symbols.
    identity: Option<usize>,
    is_excluded: bool,
    elements: Vec<Element>,
}

struct Builder<'a, 'b, 'r> {
    names: &'b Names<'a>,
    report: &'b mut Report<'r>,
    growing: IdSet<RuleId>,
    instantiated: IdSet<RuleId>,
    nodes: Nodes<'a>,
    ids: HashMap<Key, NodeId>,
    /// Instances whose alternatives are yet to be resolved.
    pending: VecDeque<(NodeId, RuleId, Vec<Argument>)>,
    /// A condition or an absent token has been met.
    may_lose_alternatives: bool,
}

/// An instance of a rule.
struct Scope<'a> {
    id: RuleId,
    rule: &'a Rule,
    arguments: Vec<Argument>,
    /// The parameters that the rule's type mentions.
    typed: Vec<(Ident, Atom)>,
}

/// Where a symbol is written.
#[derive(Clone, Copy)]
struct Site<'a, 's> {
    scope: &'s Scope<'a>,
    alternative: &'a Alternative,
    /// `None` in a condition.
    item: Option<&'a Item>,
}

impl<'a> Builder<'a, '_, '_> {
    fn instance(&mut self, id: RuleId, arguments: Vec<Argument>) -> Atom {
        let key = Key::Instance(id, arguments.clone());
        if let Some(&node) = self.ids.get(&key) {
            return Atom::Node(node);
        }
        let rule = self.names.rule(id);
        let written = Written::new(Origin::Rule(id), &rule.body, Vec::new(), Vec::new());
        let node = Node {
            name: self.call_name(&name_of(&rule.name), &arguments),
            place: rule.name.span().into(),
            is_inlined: rule.attributes.inline.is_some(),
            allows_unused: rule.attributes.lints.allows_unused,
            shape: Shape::Written(written),
            collection: None,
            need: Need::Code,
            lost_children: Vec::new(),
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
            let scope = Scope {
                typed: self.type_arguments(rule.body.written_type(), rule, &arguments),
                id,
                rule,
                arguments,
            };
            let branches = self.branches(&rule.body, &scope);
            let written = Written::new(Origin::Rule(id), &rule.body, scope.typed, branches);
            self.nodes[node].shape = Shape::Written(written);
        }
    }

    fn branches(&mut self, body: &'a Body, scope: &Scope<'a>) -> Vec<Branch<'a>> {
        self.may_lose_alternatives |= body.is_absent();
        let branch = |alternative: &'a Alternative| {
            let site = Site {
                scope,
                alternative,
                item: None,
            };
            Branch {
                syntax: alternative,
                is_excluded: self.is_excluded(site),
                elements: alternative
                    .items
                    .iter()
                    .map(|item| self.element(item, site))
                    .collect(),
                action: ActionBody::of(alternative, self.report),
            }
        };
        body.alternatives.iter().map(branch).collect()
    }

    fn element(&mut self, item: &'a Item, site: Site<'a, '_>) -> Element {
        let site = Site {
            item: Some(item),
            ..site
        };
        let (symbol, mut role) = (&item.symbol, Role::of(&item.binding));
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
        let argument = self.argument(symbol, site);
        self.require_symbol(argument, symbol, site)
    }

    fn argument(&mut self, symbol: &'a Symbol, site: Site<'a, '_>) -> Argument {
        Argument::Symbol(match &symbol.kind {
            SymbolKind::Name(name, arguments) => {
                return self.call(name, arguments, symbol.place, site);
            }
            SymbolKind::Text(text) => {
                let terminals = self.names.terminals;
                if let Some(id) = terminals.absent.with_text(text) {
                    return Argument::Symbol(self.absent(id, symbol.place, site));
                }
                let found = terminals.with_text(text);
                let found = found
                    .or_else(|| terminals.resolve(&TerminalName::Text(text.clone()), self.report));
                found.map_or(Atom::Unknown, Atom::Terminal)
            }
            SymbolKind::Repeat(item, repetition) => {
                let item = self.symbol(item, site);
                self.repeat(item, *repetition, symbol.place, site)
            }
            SymbolKind::Collected(list, ty) => {
                let list = self.symbol(list, site);
                self.collected(list, ty, symbol.place, site)
            }
            SymbolKind::Nested(body) => self.nested(body, Origin::Nested, symbol.place, site),
        })
    }

    fn call(
        &mut self,
        name: &Ident,
        written: &'a [Symbol],
        place: Place,
        site: Site<'a, '_>,
    ) -> Argument {
        let mut arguments = Vec::from_iter(written.iter().map(|it| self.argument(it, site)));
        let Some(meaning) = self.names.find(name, site.scope.rule) else {
            let hint = match name == "as" {
                true => Some(LIST_TYPE_HELP.to_owned()),
                false => self.reversed_binding(name, site),
            };
            self.names.report_unknown(
                name,
                site.scope.rule,
                hint,
                !arguments.is_empty(),
                self.report,
            );
            return Argument::UNKNOWN;
        };
        let parameters = match meaning {
            Meaning::Rule(id) => self.names.rule(id).parameters.iter().map(name_of).collect(),
            Meaning::List(_) => vec!["Item".to_owned(), "Separator".to_owned()],
            _ => Vec::new(),
        };
        if parameters.len() != arguments.len() {
            let error = arity_error(name, &parameters, arguments.len(), place);
            self.report.add_once_in(site.alternative.number, error);
            return Argument::UNKNOWN;
        }
        Argument::Symbol(match meaning {
            Meaning::Parameter(position) => return site.scope.arguments[position],
            Meaning::Flag(value) => return Argument::Flag(value),
            Meaning::Terminal(id) => Atom::Terminal(id),
            Meaning::Absent(id) => self.absent(id, place, site),
            Meaning::Error => Atom::Error,
            Meaning::List(kind) => {
                let atoms = [0, 1].map(|at| self.require_symbol(arguments[at], &written[at], site));
                self.separated(kind, atoms, place, site)
            }
            Meaning::Rule(id) => {
                if self.growing.contains(site.scope.id) {
                    arguments.fill(Argument::UNKNOWN);
                }
                self.instance(id, arguments)
            }
        })
    }

    /// Help for `expr:e`.
    fn reversed_binding(&self, name: &Ident, site: Site<'a, '_>) -> Option<String> {
        let Binding::Pattern(pattern) = &site.item?.binding else {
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

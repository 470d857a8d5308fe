//! The `pub` rules, and what they reach.

use proc_macro2::{Ident, TokenTree};

use super::names::{Names, RuleId};
use super::nodes::{Need, NodeId, Nodes, closure};
use super::report::Report;
use crate::diagnostic::Diagnostic;
use crate::ids::IdSet;
use crate::syntax::rust::{PRIMITIVE_TYPES, is_keyword, is_reserved};
use crate::syntax::trees::{Trees, flatten, name_of};
use crate::syntax::{Module, Rule};

/// The `pub` rules that can have a module, in source order.
pub fn public_rules<'a>(
    module: &Module,
    names: &Names<'a>,
    nodes: &Nodes<'_>,
    report: &mut Report<'_>,
) -> Vec<(&'a Rule, NodeId)> {
    let grammar = names.grammar;
    if !grammar.rules.iter().any(Rule::is_public) && !names.was_skipped("pub") {
        let first = grammar.rules.first().map(|rule| &rule.name);
        let (place, help) = match first {
            Some(name) => (
                name.span().into(),
                format!("write `pub {name}` to generate `{name}::parse`"),
            ),
            None => (
                grammar.place,
                "write `pub name: Type = { … }` to generate `name::parse`".to_owned(),
            ),
        };
        report.add(Diagnostic::error(place, "this grammar has no `pub` rule").help(help));
    }
    let mut accepted = IdSet::new(grammar.rules.len());
    for (id, rule) in names.rules().filter(|(_, rule)| rule.is_public()) {
        match objection(rule, module) {
            Some(error) => report.add(error),
            None if names.rule_named(&name_of(&rule.name)) == Some(id) => _ = accepted.insert(id),
            None => {}
        }
    }
    let rules = nodes
        .with_ids()
        .filter_map(|(id, node)| Some((node.rule()?, id)));
    rules
        .filter(|&(rule, _)| accepted.contains(rule))
        .map(|(rule, node)| (names.rule(rule), node))
        .collect()
}

fn objection(rule: &Rule, module: &Module) -> Option<Diagnostic> {
    let name = name_of(&rule.name);
    let error = |message| Diagnostic::error(rule.name.span(), message);
    if !rule.parameters.is_empty() {
        let help = format!("use it from one that has none: `pub start = {{ {name}<…> }}`");
        return Some(error("a `pub` rule cannot have parameters".to_owned()).help(help));
    }
    if is_reserved(&name) {
        return Some(error(format!(
            "a `pub` rule makes a module, which cannot be named `{name}`"
        )));
    }
    let declared = module
        .type_names
        .iter()
        .find(|it| name_of(it) == name)
        .cloned();
    let own_type = || find_type(&flatten(rule.body.ty.clone()??), &name);
    let clash = declared.or_else(own_type)?;
    Some(
        error(format!("the name `{name}` is taken by a type or module"))
            .note("a `pub` rule makes a module of its name")
            .help("rename the rule; rules are usually in lower case")
            .related(clash.span(), "the other use of the name"),
    )
}

/// A use of `name` as a whole path, which the rule's module would hide or clash with. It does not
/// hide a primitive type.
fn find_type(trees: &[TokenTree], name: &str) -> Option<Ident> {
    trees.iter().enumerate().find_map(|(at, tree)| match tree {
        TokenTree::Group(group) => find_type(&flatten(group.stream()), name),
        TokenTree::Ident(ident) if name_of(ident) == name && !PRIMITIVE_TYPES.contains(&name) => {
            let is_lifetime = at > 0 && trees.is_punct(at - 1, '\'');
            (!is_lifetime && !trees.follows_path_separator(at)).then(|| ident.clone())
        }
        _ => None,
    })
}

pub fn module_name(rule: &Rule) -> Ident {
    if is_keyword(&rule.name) {
        return Ident::new_raw(&rule.name.to_string(), rule.name.span());
    }
    rule.name.clone()
}

/// The `entries`, and the nodes that their parsers can match.
pub fn reached(nodes: &Nodes<'_>, entries: Vec<NodeId>) -> IdSet<NodeId> {
    closure(nodes, entries, |node| {
        let mut children = node.children();
        children.retain(|&it| node.need == Need::Code && nodes[it].need == Need::Code);
        children
    })
}

/// A rule counts as used even if the alternatives that use it are lost.
pub fn warn_of_unreached(
    names: &Names<'_>,
    nodes: &Nodes<'_>,
    reached: &IdSet<NodeId>,
    report: &mut Report<'_>,
) {
    let used = closure(nodes, reached.iter().collect(), |node| {
        node.written_children()
    });
    let used = used.iter().filter_map(|id| nodes[id].rule());
    let used: IdSet<RuleId> = IdSet::of(names.grammar.rules.len(), used);
    for (id, rule) in names.rules() {
        let name = name_of(&rule.name);
        if !used.contains(id) && !rule.attributes.lints.allows_unused && !name.starts_with('_') {
            let message = format!("no `pub` rule reaches `{name}`");
            let help = "use it, remove it, or mark it `#[allow(unused)]`";
            report.add(Diagnostic::warning("unused_rule", rule.name.span(), message).help(help));
        }
    }
}

//! Finds parameterised rules that would have endless instances.
//!
//! An argument flows from parameter to parameter. Expansion ends unless it can flow in a circle
//! and be wrapped in something on the way.

use super::names::{Meaning, Names, RuleId};
use super::report::Report;
use crate::diagnostic::Diagnostic;
use crate::digraph::components;
use crate::ids::{Id, IdSet};
use crate::syntax::trees::mentions;
use crate::syntax::{Body, Rule, Symbol, SymbolKind};

/// The rules that pass a growing argument.
pub fn growing_rules(names: &Names<'_>, report: &mut Report<'_>) -> IdSet<RuleId> {
    let mut first_vertex = vec![0];
    for (id, rule) in names.rules() {
        first_vertex.push(first_vertex[id.index()] + rule.parameters.len());
    }
    let mut edges = vec![Vec::new(); first_vertex[first_vertex.len() - 1]];
    let mut wrappings = Vec::new();
    for (id, rule) in names
        .rules()
        .filter(|(_, rule)| !rule.parameters.is_empty())
    {
        for (callee, position, argument) in arguments_in(rule, names) {
            let to = first_vertex[callee.index()] + position;
            let is_bare = matches!(&argument.kind, SymbolKind::Name(_, inner) if inner.is_empty());
            for parameter in parameters_in(argument, rule) {
                let from = first_vertex[id.index()] + parameter;
                edges[from].push(to);
                wrappings.extend((!is_bare).then_some((from, to, id, argument)));
            }
        }
    }
    let mut component_of = vec![0; edges.len()];
    for (number, component) in components(&edges).into_iter().enumerate() {
        component
            .into_iter()
            .for_each(|vertex| component_of[vertex] = number);
    }
    let mut growing = IdSet::new(names.grammar.rules.len());
    for (from, to, id, argument) in wrappings {
        if component_of[from] == component_of[to] && growing.insert(id) {
            let name = &names.rule(id).name;
            report.add(
                Diagnostic::error(
                    argument.place,
                    format!("this argument grows each time `{name}` uses itself"),
                )
                .note(
                    "each argument makes a new copy of the rule, so there would be no end of them",
                )
                .help("pass the parameter on as it is"),
            );
        }
    }
    growing
}

/// Each argument that `rule` gives to a rule, with that rule and the argument's position.
fn arguments_in<'a>(rule: &'a Rule, names: &Names<'_>) -> Vec<(RuleId, usize, &'a Symbol)> {
    let mut found = Vec::new();
    rule.body.visit(&mut |symbol| {
        if let SymbolKind::Name(name, arguments) = &symbol.kind
            && let Some(Meaning::Rule(callee)) = names.find(name, rule)
            && names.rule(callee).parameters.len() == arguments.len()
        {
            found.extend(
                arguments
                    .iter()
                    .enumerate()
                    .map(|(at, it)| (callee, at, it)),
            );
        }
    });
    found
}

fn parameters_in(argument: &Symbol, rule: &Rule) -> Vec<usize> {
    let mut found = Vec::new();
    argument.visit(&mut |symbol| {
        for (position, parameter) in rule.parameters.iter().enumerate() {
            let is_used = match &symbol.kind {
                SymbolKind::Name(name, _) => name == parameter,
                SymbolKind::Nested(Body {
                    ty: Some(Some(ty)), ..
                })
                | SymbolKind::Collected(_, ty) => mentions(ty, parameter),
                _ => false,
            };
            found.extend(is_used.then_some(position));
        }
    });
    found
}

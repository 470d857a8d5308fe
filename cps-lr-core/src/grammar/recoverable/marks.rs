//! Finds the alternatives that `#[recoverable]` applies to, and reports its misuse.

use std::collections::{HashMap, HashSet};

use proc_macro2::Span;

use crate::diagnostic::Diagnostic;
use crate::grammar::actions::Plans;
use crate::grammar::nodes::{Atom, Nodes};
use crate::grammar::report::Report;
use crate::grammar::values::Values;
use crate::grammar::{Action, ActionId};
use crate::ids::{IdSet, IdVec, define_ids};
use crate::options::Options;
use crate::syntax::{Attributes, Body, Grammar, SymbolKind};

define_ids!(MarkId);

/// One use of the attribute.
struct Mark {
    span: Span,
    allows_unused: bool,
}

#[derive(Default)]
struct Marks {
    all: IdVec<MarkId, Mark>,
    /// The innermost mark on or around each alternative, by its number.
    of_alternative: HashMap<usize, MarkId>,
}

/// The numbers of the alternatives whose actions are recoverable.
pub fn recoverable_alternatives(
    grammar: &Grammar,
    options: &Options,
    nodes: &Nodes<'_>,
    plans: &Plans<'_>,
    actions: &IdVec<ActionId, Action>,
    values: &mut Values<'_>,
    report: &mut Report<'_>,
) -> HashSet<usize> {
    let marks = Marks::of(grammar);
    let mut recoverable = HashSet::new();
    let Some(first) = marks.all.first() else {
        return recoverable;
    };
    if let Some(error) = objection(first.span, grammar, options) {
        report.add(error);
        return recoverable;
    }
    let mut effective = IdSet::new(marks.all.len());
    for (id, node) in nodes.with_ids() {
        // A mark may be there for an alternative that this instance has lost.
        if let Some(written) = node.written() {
            let kept = written.branches.iter().map(|it| it.syntax.number);
            let kept: HashSet<_> = kept.collect();
            let numbers = written.body.alternatives.iter().map(|it| it.number);
            for number in numbers.filter(|it| !kept.contains(it)) {
                if let Some(&mark) = marks.of_alternative.get(&number) {
                    effective.insert(mark);
                }
            }
        }
        let branches = node.written().into_iter().flat_map(|it| &it.branches);
        for (branch, plan) in branches.zip(&plans[id]) {
            let number = branch.syntax.number;
            let Some(&mark) = marks.of_alternative.get(&number) else {
                continue;
            };
            let may_leave = branch.action.as_ref().is_some_and(|it| it.may_leave);
            if plan.recipe.has_fallible_action(actions) {
                recoverable.insert(number);
                effective.insert(mark);
            } else if may_leave && values.of(Atom::Node(id)).is_deferred() {
                let message = "an anonymous rule with a recoverable action needs a type";
                let error = Diagnostic::error(node.place, message)
                    .note("without one, its actions run as part of the enclosing action")
                    .help("write `as Type` after it");
                report.add_once_in(plans[id][0].alternative.number, error);
            }
        }
    }
    for (id, mark) in marks.all.with_ids() {
        if !effective.contains(id) && !mark.allows_unused && !report.has_errors() {
            let message = "this `#[recoverable]` has no effect";
            report.add(
                Diagnostic::warning("unused_recoverable", mark.span, message)
                    .note("it applies to the actions written under it that use `?` or `return`")
                    .help("put it on the rule or the alternative whose action fails"),
            );
        }
    }
    recoverable
}

fn objection(span: Span, grammar: &Grammar, options: &Options) -> Option<Diagnostic> {
    if options.construction.glr {
        let error = Diagnostic::error(span, "`#[recoverable]` does not work with `glr`");
        return Some(error.note("a `glr` parser has no recovering functions"));
    }
    if options.is_direct() {
        let error = Diagnostic::error(span, "`#[recoverable]` does not work with `direct`")
            .note("the errors that it lets pass are collected on the heap")
            .help(
                "let the action note its error in a context and give a value, or remove `direct`",
            );
        return Some(error);
    }
    let may_be_declared = grammar.declarations.action_error.is_some() || grammar.is_damaged;
    (!may_be_declared).then(|| {
        Diagnostic::error(span, "`#[recoverable]` needs an `error` declaration")
            .help("declare the type of the actions' errors: `error MyError;`")
    })
}

impl Marks {
    fn of(grammar: &Grammar) -> Self {
        let mut marks = Self::default();
        for rule in &grammar.rules {
            let mark = marks.add(&rule.attributes);
            marks.cover(&rule.body, mark);
        }
        marks
    }

    fn add(&mut self, attributes: &Attributes) -> Option<MarkId> {
        Some(self.all.push(Mark {
            span: attributes.recoverable?,
            allows_unused: attributes.lints.allows_unused,
        }))
    }

    fn cover(&mut self, body: &Body, outer: Option<MarkId>) {
        for alternative in &body.alternatives {
            let mark = self.add(&alternative.attributes).or(outer);
            self.of_alternative
                .extend(mark.map(|mark| (alternative.number, mark)));
            let mut symbols = Vec::from_iter(alternative.items.iter().map(|item| &item.symbol));
            symbols.reverse();
            while let Some(symbol) = symbols.pop() {
                match &symbol.kind {
                    SymbolKind::Name(_, arguments) => symbols.extend(arguments.iter().rev()),
                    SymbolKind::Text(_) => {}
                    SymbolKind::Repeat(item, _) | SymbolKind::Collected(item, _) => {
                        symbols.push(item)
                    }
                    SymbolKind::Nested(body) => self.cover(body, mark),
                }
            }
        }
    }
}

//! Finds the token enum and `grammar!` among a module's items, which need not all parse.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::attributes::{RawAttribute, Site};
use super::cursor::Reading;
use super::tree::{Grammar, Home, Lints, Module};
use super::trees::{Trees, find_deep, flatten, flatten_where, regroup};
use crate::diagnostic::{Diagnostic, Place};

/// How deep brackets may nest in a grammar, actions included. Later passes recurse on them.
pub(super) const MAX_BRACKET_DEPTH: usize = 128;

/// `None` if the item is no inline module.
pub fn parse_module(tokens: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Option<Module> {
    read_module(Reading::default(), tokens, diagnostics)
}

pub(super) fn read_module(
    reading: Reading,
    tokens: TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Module> {
    let trees = flatten(tokens);
    let brace_at = trees.len().saturating_sub(1);
    let is_module = brace_at >= 2 && trees.is_word(brace_at - 2, "mod");
    let name = is_module.then(|| trees.ident(brace_at - 1)).flatten();
    let Some((name, braces)) = name.zip(trees.group(brace_at, Delimiter::Brace)) else {
        let (attribute, contents) = match reading.home {
            Home::Grammar => ("cps_grammar", "the token enum and "),
            Home::Rules(_) => ("cps_rules", ""),
        };
        let message = format!("`#[{attribute}]` goes on a module with a body");
        let help = format!("write `mod name {{ … }}` around {contents}`grammar! {{ … }}`");
        diagnostics.push(Diagnostic::error(Span::call_site(), message).help(help));
        return None;
    };
    let mut items = flatten_where(braces.stream(), |inner| {
        (0..inner.len()).any(|at| invocation_body(inner, at).is_some())
    });
    let lints = Lints {
        attributes: Vec::new(),
        allows_unused: allows_unused(&trees, 1) || allows_unused(&items, 2),
    };
    let mut grammar = take_grammar(&reading, &mut items, &lints, name.span());
    let items = items.stream();
    let visible = flatten(items.clone());
    let logos_enums = reading.logos_enums(&visible);
    let mut reported = reading.diagnostics.into_inner();
    if let Some(grammar) = &mut grammar {
        grammar.is_damaged = !reported.is_empty();
    }
    diagnostics.append(&mut reported);
    Some(Module {
        name: name.clone(),
        head: trees[..brace_at].stream(),
        brace: braces.span(),
        items,
        logos_enums,
        type_names: type_names(&visible),
        grammar,
    })
}

/// Whether the module holds a `grammar!`. A condition may have removed it.
pub fn has_grammar(module: &TokenStream) -> bool {
    let Some(TokenTree::Group(body)) = flatten(module.clone()).pop() else {
        return false;
    };
    let items = flatten(body.stream());
    (0..items.len()).any(|at| invocation_body(&items, at).is_some())
}

/// The module with only its attributes and its `grammar!`, which is all that a grammar needs of a
/// rule module.
pub fn without_items(module: &TokenStream) -> TokenStream {
    let mut trees = flatten(module.clone());
    if let Some(TokenTree::Group(body)) = trees.pop() {
        let items = flatten(body.stream());
        let is_inner_attribute = |it: &&[TokenTree]| it.is_punct(0, '#') && it.is_punct(1, '!');
        let calls = (0..items.len()).filter(|&at| invocation_body(&items, at).is_some());
        let kept = (items.chunks(3).take_while(is_inner_attribute))
            .chain(calls.map(|at| &items[invocation_extent(&items, at)]));
        trees.push(regroup(&body, kept.flatten().cloned().collect()));
    }
    trees.stream()
}

/// Looks at the outer attributes if `prefix` is 1, for `#`, and at the inner if it is 2, for `#!`.
fn allows_unused(trees: &[TokenTree], prefix: usize) -> bool {
    (0..trees.len()).any(|at| {
        let brackets = trees.group(at + prefix, Delimiter::Bracket);
        trees.is_punct(at, '#') && brackets.is_some_and(|it| RawAttribute::new(it).allows_unused())
    })
}

/// Removes every `grammar!` from `items`, and reads the first.
fn take_grammar(
    reading: &Reading,
    items: &mut Vec<TokenTree>,
    lints: &Lints,
    module_name: Span,
) -> Option<Grammar> {
    let (mut grammar, mut is_found) = (None, false);
    let (mut kept, mut kept_from) = (Vec::new(), 0);
    for at in 0..items.len() {
        let Some(body) = invocation_body(items, at) else {
            continue;
        };
        let (extent, span) = (invocation_extent(items, at), items[at].span());
        kept.extend_from_slice(&items[kept_from..extent.start.max(kept_from)]);
        kept_from = extent.end;
        if std::mem::replace(&mut is_found, true) {
            let help = "give each grammar a module, or this one several `pub` rules";
            reading.report(Diagnostic::error(span, "a module holds one `grammar!`").help(help));
        } else if reading.check_depth(body.stream()) {
            let mut prefix = reading.cursor(items[extent].stream(), span);
            let lints = prefix.attributes(Site::Declaration, lints).lints;
            grammar = Some(reading.enter(body).grammar(span.into(), &lints));
        }
    }
    kept.extend_from_slice(&items[kept_from..]);
    *items = kept;
    if !is_found {
        let message = "this module has no `grammar! { … }`";
        reading.report(Diagnostic::error(module_name, message));
    }
    grammar
}

pub(super) fn invocation_body(trees: &[TokenTree], at: usize) -> Option<&Group> {
    match trees.get(at + 2) {
        Some(TokenTree::Group(body))
            if trees.is_punct(at + 1, '!') && trees.is_word(at, "grammar") =>
        {
            Some(body)
        }
        _ => None,
    }
}

/// With its attributes, its path and its `;`.
fn invocation_extent(trees: &[TokenTree], at: usize) -> Range<usize> {
    let mut start = at;
    while trees.follows_path_separator(start) {
        start -= 2;
        start -= usize::from(start > 0 && trees.ident(start - 1).is_some());
    }
    attributes_start(trees, start)..at + 3 + usize::from(trees.is_punct(at + 3, ';'))
}

/// Where the outer attributes before `at` begin.
pub(super) fn attributes_start(trees: &[TokenTree], mut at: usize) -> usize {
    while at >= 2
        && trees.is_punct(at - 2, '#')
        && trees.group(at - 1, Delimiter::Bracket).is_some()
    {
        at -= 2;
    }
    at
}

/// An item under `#[cfg]` may not be there, so a clash with its name is left to rustc.
fn type_names(trees: &[TokenTree]) -> Vec<Ident> {
    let keywords = ["struct", "enum", "union", "type", "trait", "mod"];
    let declarations = (0..trees.len()).filter(|&at| trees.is_any_word(at, &keywords));
    declarations
        .filter(|&at| !is_conditional(trees, at))
        .filter_map(|at| trees.ident(at + 1).cloned())
        .collect()
}

fn is_conditional(trees: &[TokenTree], keyword: usize) -> bool {
    let visibility = (1..=keyword.min(2)).find(|back| trees.is_word(keyword - back, "pub"));
    let end = keyword - visibility.unwrap_or(0);
    let mut attributes =
        (attributes_start(trees, end)..end).filter_map(|at| trees.group(at, Delimiter::Bracket));
    attributes.any(|it| RawAttribute::new(it).is("cfg"))
}

impl Reading {
    pub(super) fn check_depth(&self, tokens: TokenStream) -> bool {
        let Some(tree) = find_deep(tokens, |_, depth| depth > MAX_BRACKET_DEPTH) else {
            return true;
        };
        let message = format!("brackets nest more than {MAX_BRACKET_DEPTH} deep here");
        self.report(Diagnostic::error(Place::from(tree.span()), message));
        false
    }
}

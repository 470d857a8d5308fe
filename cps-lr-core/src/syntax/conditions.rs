//! Resolves `#[cfg]` and `#[cfg_attr]` on `grammar!`, inside it, and on the token enum.
//!
//! The result is only for the later stages to read. The module's items reach rustc as they were
//! written, and so do the conditions inside an action.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::attributes::RawAttribute;
use super::cursor::{Cursor, Reading};
use super::extents::{self, List};
use super::module::MAX_BRACKET_DEPTH;
use super::trees::{Trees, find_deep, flatten, regroup};

/// The distinct conditions of a module or an enum, in source order.
pub fn conditions(item: &TokenStream) -> Vec<TokenStream> {
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    if holds_word(item.clone(), &["cfg", "cfg_attr"]) {
        resolve(item, &mut |condition| {
            if seen.insert(condition.to_string()) {
                found.push(condition.clone());
            }
            true
        });
    }
    found
}

/// `item` as it is where exactly the `holding` ones of its [`conditions`] hold.
///
/// A false token stays, marked `#[cfg(any())]`, and so does the name of a false rule. All else that is
/// false is removed, and a body that loses all its alternatives holds only that mark.
pub fn configure(item: &TokenStream, holding: &[TokenStream]) -> TokenStream {
    let holding: HashSet<_> = holding.iter().map(ToString::to_string).collect();
    resolve(item, &mut |it| holding.contains(&it.to_string()))
}

fn resolve(item: &TokenStream, holds: &mut dyn FnMut(&TokenStream) -> bool) -> TokenStream {
    let mut resolver = Resolver {
        reading: &Reading::default(),
        holds,
        depth: 0,
    };
    let mut trees = flatten(item.clone());
    let Some(TokenTree::Group(body)) = trees.pop() else {
        return item.clone();
    };
    if !trees.is_word(trees.len().saturating_sub(2), "mod") {
        return resolver.items(item.clone(), |_| true);
    }
    let may_be_tokens = |it| holds_word(it, &["Logos", "logos", "token", "regex"]);
    trees.push(regroup(&body, resolver.items(body.stream(), may_be_tokens)));
    trees.stream()
}

fn absence() -> TokenStream {
    quote!(#[cfg(any())])
}

fn holds_word(tokens: TokenStream, words: &[&str]) -> bool {
    let is_word = |word: &Ident| words.contains(&word.to_string().as_str());
    find_deep(
        tokens,
        |tree, _| matches!(tree, TokenTree::Ident(word) if is_word(word)),
    )
    .is_some()
}

struct Resolver<'a> {
    reading: &'a Reading,
    holds: &'a mut dyn FnMut(&TokenStream) -> bool,
    depth: usize,
}

/// Attributes without their conditions.
struct Resolved {
    attributes: TokenStream,
    is_enabled: bool,
}

impl Resolver<'_> {
    /// Resolves each `grammar!`, and each enum that `is_wanted`.
    fn items(&mut self, items: TokenStream, is_wanted: fn(TokenStream) -> bool) -> TokenStream {
        let mut cursor = self
            .reading
            .cursor(flatten(items).stream(), Span::call_site());
        let mut output = Vec::new();
        while !cursor.is_at_end() {
            let raw = cursor.raw_attributes();
            let written: TokenStream = raw.iter().map(RawAttribute::tokens).collect();
            let rest = cursor.rest();
            let body = extents::invocation(rest)
                .map(|at| (at, List::Statements))
                .or_else(|| {
                    let at = extents::enum_body(rest)?;
                    let body = &rest[at];
                    is_wanted(quote!(#written #body)).then_some((at, List::Variants))
                });
            let Some((at, list)) = body else {
                output.extend(written.into_iter().chain(cursor.take(1)));
                continue;
            };
            let resolved = self.attributes(raw, true);
            let length = at + 1 + usize::from(rest.is_punct(at + 1, ';'));
            let mut item = Vec::from_iter(cursor.take(length));
            if resolved.is_enabled {
                self.enter(&mut item[at], list);
                output.extend(resolved.attributes.into_iter().chain(item));
            }
        }
        output.stream()
    }

    /// Brackets that nest too deep are left for the reader to report.
    fn enter(&mut self, tree: &mut TokenTree, list: List) {
        let TokenTree::Group(group) = &*tree else {
            return;
        };
        if self.depth > MAX_BRACKET_DEPTH {
            return;
        }
        self.depth += 1;
        let kept = self.list(self.reading.enter(group), list);
        self.depth -= 1;
        let has_alternatives = matches!(list, List::Alternatives | List::Choices);
        let otherwise = || has_alternatives.then(absence);
        *tree = regroup(group, kept.or_else(otherwise).unwrap_or_default());
    }

    /// `None` if every element is false.
    fn list(&mut self, mut cursor: Cursor<'_>, list: List) -> Option<TokenStream> {
        let mut output: Option<Vec<TokenTree>> = None;
        let mut bar = TokenStream::new();
        loop {
            let mut resolved = self.attributes(cursor.raw_attributes(), true);
            let extent = list.element(cursor.rest());
            let mut element = Vec::from_iter(cursor.take(extent.length));
            if !resolved.is_enabled && matches!(list, List::Variants | List::Entries) {
                resolved.attributes.extend(absence());
                resolved.is_enabled = true;
            }
            if !resolved.is_enabled && list == List::Statements {
                let name = extents::rule_name(&element);
                let remains = name.map(|name| [absence(), quote!(#name;)]);
                output
                    .get_or_insert_default()
                    .extend(remains.into_iter().flatten().flatten());
            }
            if resolved.is_enabled {
                for (at, inner) in extent.lists {
                    self.enter(&mut element[at], inner);
                }
                if let Some(output) = &mut output {
                    output.extend(bar);
                }
                let output = output.get_or_insert_default();
                output.extend(resolved.attributes);
                output.extend(self.inner_attributes(&element, &extent.attributes));
            }
            // A bar stands between two elements, and the last of them may be empty.
            let has_bar = list == List::Choices && cursor.rest().is_punct(0, '|');
            if cursor.is_at_end() {
                return output.map(|it| it.stream());
            }
            bar = cursor.take(has_bar.into());
        }
    }

    /// Resolves the attributes of symbols, whose brackets are at `positions`.
    fn inner_attributes(&mut self, element: &[TokenTree], positions: &[usize]) -> Vec<TokenTree> {
        let (mut output, mut copied) = (Vec::new(), 0);
        for &at in positions {
            output.extend_from_slice(&element[copied..at - 1]);
            let raw = element.group(at, Delimiter::Bracket).map(RawAttribute::new);
            output.extend(self.attributes(Vec::from_iter(raw), false).attributes);
            copied = at + 1;
        }
        output.extend_from_slice(&element[copied..]);
        output
    }

    /// A malformed or misplaced condition stays, to be reported where attributes are read.
    fn attributes(&mut self, mut pending: Vec<RawAttribute>, takes_cfg: bool) -> Resolved {
        let (mut attributes, mut is_enabled) = (TokenStream::new(), true);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            let trees = attribute.argument_trees();
            let mut arguments = Vec::from_iter(trees.split(|it| [it.clone()].is_punct(0, ',')));
            arguments.pop_if(|last| last.is_empty());
            match &arguments[..] {
                [condition @ [_, ..]] if takes_cfg && attribute.is("cfg") => {
                    is_enabled &= (self.holds)(&condition.stream());
                }
                [condition @ [_, ..], inner @ ..] if attribute.is("cfg_attr") => {
                    if (self.holds)(&condition.stream()) {
                        pending.extend(inner.iter().rev().map(|it| bracketed(it)));
                    }
                }
                _ => attribute.tokens().to_tokens(&mut attributes),
            }
        }
        Resolved {
            attributes,
            is_enabled,
        }
    }
}

fn bracketed(trees: &[TokenTree]) -> RawAttribute {
    let mut brackets = Group::new(Delimiter::Bracket, trees.stream());
    if let Some(first) = trees.first() {
        brackets.set_span(first.span());
    }
    RawAttribute::new(&brackets)
}

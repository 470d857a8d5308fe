//! The changes to the user's text that free it of the macro.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::modules::{ATTRIBUTES, Annotated, Role};
use crate::trees::{attributes_start, extent, is_group, is_in_path, is_punct, is_word};

const FACADES: [&str; 2] = ["cps_lr", "cps_lr_direct"];
const RUNTIME: &str = "cps_lr_runtime";

pub struct Edits<'a> {
    text: &'a str,
    /// One that begins inside another is void.
    replacements: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            replacements: Vec::new(),
        }
    }

    /// Takes the attribute off `item`, and puts `code` in place of its `grammar!`, or after an enum.
    pub fn expand(&mut self, item: &Annotated, code: &str) {
        self.remove(item.attribute.clone());
        let (mut inner, tokens) = (Edits::new(code), code.parse().unwrap_or_default());
        // Actions and types may name the facade too.
        inner.unlink_facade(&tokens);
        for_each_tree(&tokens, |trees, at| inner.tidy(&trees[at..]));
        let code = inner.apply(0..code.len());
        match item.item.clone().into_iter().last() {
            _ if item.role == Role::Tokens && code.is_empty() => {}
            _ if item.role == Role::Tokens => {
                let (end, code) = (item.extent.end, code.replace("\n    ", "\n"));
                self.replacements.push((end..end, format!("\n\n{code}")));
            }
            Some(TokenTree::Group(body)) => {
                // Under `#[cfg]` there may be several.
                let mut invocations = invocations(&Vec::from_iter(body.stream()));
                self.replacements
                    .extend(invocations.pop().map(|last| (last, code)));
                invocations.into_iter().for_each(|it| self.remove(it));
            }
            _ => {}
        }
    }

    /// Makes paths into `cps_lr` lead into the runtime, which has all of it but the macro.
    pub fn unlink_facade(&mut self, tokens: &TokenStream) {
        for_each_tree(tokens, |trees, at| {
            if FACADES.iter().any(|it| is_word(&trees[at], it)) && is_crate_name(trees, at) {
                self.replacements
                    .push((extent(&trees[at..=at]), RUNTIME.to_owned()));
                self.remove_import(trees, at);
            }
        });
    }

    /// Puts a list of allowed lints on one line, and a blank line between two items.
    fn tidy(&mut self, trees: &[TokenTree]) {
        let begins_item =
            |tree| is_punct(tree, '#') || ["fn", "impl", "pub"].iter().any(|it| is_word(tree, it));
        match trees {
            [allow, TokenTree::Group(lints)] if is_word(allow, "allow") => {
                let span = lints.span().byte_range();
                if !self.text[span.clone()].contains(['"', '\''])
                    && lints.delimiter() == Delimiter::Parenthesis
                {
                    let inner = self.text[span.start + 1..span.end - 1].split_whitespace();
                    let line = format!("({})", Vec::from_iter(inner).join(" "));
                    self.replacements.push((span, line));
                }
            }
            [last, next, ..]
                if begins_item(next)
                    && (is_punct(last, ';') || is_group(last, Delimiter::Brace)) =>
            {
                let end = last.span().byte_range().end;
                if self.text[end..].starts_with('\n') {
                    self.replacements.push((end..end, "\n".to_owned()));
                }
            }
            _ => {}
        }
    }

    /// `use cps_lr::cps_grammar;` with its visibility, or such a name in `use cps_lr::{…};`.
    fn remove_import(&mut self, trees: &[TokenTree], facade: usize) {
        match &trees[facade..] {
            [_, _, _, name, end, ..] if is_attribute_name(name) && is_punct(end, ';') => {
                let is_before =
                    |tree: &TokenTree| is_in_path(tree) || is_group(tree, Delimiter::Parenthesis);
                let start = facade
                    - trees[..facade]
                        .iter()
                        .rev()
                        .take_while(|it| is_before(it))
                        .count();
                self.remove(extent(&trees[attributes_start(trees, start)..=facade + 4]));
            }
            [_, _, _, TokenTree::Group(list), ..] => {
                let list = Vec::from_iter(list.stream());
                for at in (0..list.len()).filter(|&at| is_attribute_name(&list[at])) {
                    let has_comma = list.get(at + 1).is_some_and(|it| is_punct(it, ','));
                    self.remove(extent(&list[at..=at + usize::from(has_comma)]));
                }
            }
            _ => {}
        }
    }

    /// With the space after it.
    fn remove(&mut self, range: Range<usize>) {
        let end = self.text.len() - self.text[range.end..].trim_start().len();
        self.replacements.push((range.start..end, String::new()));
    }

    /// The part of the text that is `within`, edited.
    pub fn apply(mut self, within: Range<usize>) -> String {
        self.replacements.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut at) = (String::new(), within.start);
        for (range, new) in &self.replacements {
            if at <= range.start && range.end <= within.end {
                edited.extend([&self.text[at..range.start], new]);
                at = range.end;
            }
        }
        edited + &self.text[at..within.end]
    }
}

/// Visits each tree at any depth, as a position among its siblings.
fn for_each_tree(tokens: &TokenStream, mut visit: impl FnMut(&[TokenTree], usize)) {
    let mut pending = vec![tokens.clone()];
    while let Some(stream) = pending.pop() {
        let trees = Vec::from_iter(stream);
        for (at, tree) in trees.iter().enumerate() {
            visit(&trees, at);
            if let TokenTree::Group(group) = tree {
                pending.push(group.stream());
            }
        }
    }
}

fn is_attribute_name(tree: &TokenTree) -> bool {
    ATTRIBUTES.iter().any(|it| is_word(tree, it.0))
}

fn is_crate_name(trees: &[TokenTree], at: usize) -> bool {
    let is_colon = |at| trees.get(at).is_some_and(|it| is_punct(it, ':'));
    let is_imported =
        at > 0 && (is_word(&trees[at - 1], "use") || is_word(&trees[at - 1], "crate"));
    is_imported || is_colon(at + 1) && is_colon(at + 2)
}

/// The bytes of each `grammar! { … }`, with its attributes, its path and its `;`.
fn invocations(trees: &[TokenTree]) -> Vec<Range<usize>> {
    let is_call = |&at: &usize| is_word(&trees[at], "grammar") && is_punct(&trees[at + 1], '!');
    let bytes = |at: usize| {
        let path = trees[..at].iter().rev().take_while(|it| is_in_path(it));
        let has_semicolon = trees.get(at + 3).is_some_and(|it| is_punct(it, ';'));
        extent(
            &trees[attributes_start(trees, at - path.count())..at + 3 + usize::from(has_semicolon)],
        )
    };
    (0..trees.len().saturating_sub(2))
        .filter(is_call)
        .map(bytes)
        .collect()
}

//! Reads a token enum, which most often derives `Logos`.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::settings::{Settings, arguments};
use crate::syntax::attributes::RawAttribute;
use crate::syntax::cursor::{Cursor, Reading};
use crate::syntax::module::attributes_start;
use crate::syntax::rust::list_element_end;
use crate::syntax::tree::{TerminalName, TokenEntry, TokenSet};
use crate::syntax::trees::{Trees, find_deep, flatten, substitute};

impl Reading {
    pub(in crate::syntax) fn logos_enums(&self, items: &[TokenTree]) -> Vec<TokenSet> {
        let keywords = (0..items.len()).filter(|&at| items.is_word(at, "enum"));
        keywords
            .filter_map(|at| self.logos_enum(items, at))
            .collect()
    }

    /// The variants of an enum without logos, whose type is `ty`.
    pub(in crate::syntax) fn plain_enum(&self, body: &Group, ty: TokenStream) -> TokenSet {
        if !self.check_depth(body.stream()) {
            return TokenSet::unreadable();
        }
        let mut set = self
            .enter(body)
            .token_entries(|it| it.variant(&mut Vec::new()));
        let outside = |inner| substitute(inner, &|word| (word == "Self").then(|| ty.clone()));
        for field in set.entries.iter_mut().flat_map(|entry| &mut entry.fields) {
            field.ty = field.ty.take().map(outside);
        }
        TokenSet {
            ty: Some(ty),
            ..set
        }
    }

    fn logos_enum(&self, items: &[TokenTree], keyword: usize) -> Option<TokenSet> {
        let visibility = (1..=keyword.min(2)).find(|back| items.is_word(keyword - back, "pub"));
        let start = attributes_start(items, keyword - visibility.unwrap_or(0));
        let name = items.ident(keyword + 1)?;
        let attributes = self
            .cursor(items[start..keyword].stream(), name.span())
            .raw_attributes();
        if !attributes.iter().any(|it| it.is("derive")) {
            return None;
        }
        let (end, body) =
            (keyword..items.len()).find_map(|at| Some((at, items.group(at, Delimiter::Brace)?)))?;
        let is_presumed = !attributes.iter().any(derives_logos);
        if is_presumed && !has_patterns(body) {
            return None;
        }
        if !self.check_depth(items[start..=end].stream()) {
            return Some(TokenSet::unreadable());
        }
        let settings = Settings::new(&attributes, &items[keyword + 2..end]);
        let mut priorities = Vec::new();
        let mut set = self
            .enter(body)
            .token_entries(|it| it.variant(&mut priorities));
        remove_outranked_texts(&mut set.entries, &priorities);
        for field in set.entries.iter_mut().flat_map(|entry| &mut entry.fields) {
            field.ty = field.ty.take().map(|ty| settings.concrete(ty, name));
        }
        set.ty = Some(settings.token_type(name));
        set.logos = Some(settings.into_impl(is_presumed));
        Some(set)
    }
}

fn derives_logos(attribute: &RawAttribute) -> bool {
    let is_logos = |tree: &TokenTree, _| matches!(tree, TokenTree::Ident(name) if name == "Logos");
    attribute.is("derive") && find_deep(attribute.tokens(), is_logos).is_some()
}

/// Whether a variant has `#[token]` or `#[regex]`.
fn has_patterns(body: &Group) -> bool {
    let trees = flatten(body.stream());
    let brackets = (0..trees.len()).filter_map(|at| trees.group(at, Delimiter::Bracket));
    brackets
        .map(RawAttribute::new)
        .any(|it| it.is("token") || it.is("regex"))
}

/// A text that several variants have means the one with the highest priority, which logos gives.
/// `priorities` has one for each text of each entry.
fn remove_outranked_texts(entries: &mut [TokenEntry], priorities: &[usize]) {
    let mut highest = HashMap::new();
    let texts = entries
        .iter()
        .flat_map(|entry| entry.texts.iter().map(move |text| (entry, text)));
    for ((entry, text), &priority) in texts.zip(priorities) {
        if !entry.is_absent {
            let best = highest.entry(text.bytes.clone()).or_insert(priority);
            *best = priority.max(*best);
        }
    }
    let mut priorities = priorities.iter();
    for entry in entries {
        entry
            .texts
            .retain(|text| priorities.next() >= highest.get(&text.bytes));
    }
}

impl Cursor<'_> {
    /// Adds the priority of each of its texts to `priorities`.
    fn variant(&mut self, priorities: &mut Vec<usize>) -> Option<TokenEntry> {
        let attributes = self.raw_attributes();
        let name = self.ident("a variant")?;
        let mut entry = self.token_with_fields(TerminalName::Name(name));
        for attribute in &attributes {
            entry.has_regex |= attribute.is("regex");
            entry.is_absent |= attribute.is_false();
            if attribute.is("token")
                && let Some(list) = attribute.list()
                && let mut cursor = self.reading.enter(&list)
                // Anything else there is for logos to report.
                && let Some(syn::Lit::Str(_) | syn::Lit::ByteStr(_)) = cursor.literal()
                && let Some(text) = cursor.text()
            {
                priorities.push(stated_priority(&list).unwrap_or(2 * text.bytes.len()));
                entry.texts.push(text);
            }
        }
        if self.eat('=') {
            self.skip(list_element_end(self.rest()).index());
        }
        Some(entry)
    }
}

fn stated_priority(list: &Group) -> Option<usize> {
    let argument = arguments(list)
        .into_iter()
        .find(|it| it.is_word(0, "priority") && it.is_punct(1, '='))?;
    argument.get(2)?.to_string().parse().ok()
}

//! Makes a terminal of each token: its names, its pattern and its value.

mod absent;
mod destructor;

use std::collections::{HashMap, HashSet};

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::limits::MAX_TERMINALS;
use super::report::Report;
use super::types::Types;
use super::{Insertion, Token, TokenValue};
use crate::cfg::{Terminal, TerminalId};
use crate::diagnostic::{Diagnostic, Place};
use crate::ids::IdVec;
use crate::sorting::Sorting;
use crate::syntax::rust::{is_expression, pattern_bindings};
use crate::syntax::trees::{Trees, flatten, name_of};
use crate::syntax::{Field, Grammar, Module, SymbolKind, TerminalName, Text, TokenEntry, TokenSet};

pub use absent::AbsentId;
use absent::AbsentTokens;

#[derive(Default)]
pub struct Terminals<'a> {
    pub entries: IdVec<TerminalId, &'a TokenEntry>,
    pub tokens: IdVec<TerminalId, Token>,
    /// Without their levels.
    pub plain: IdVec<TerminalId, Terminal>,
    /// Each also has a terminal that no production holds, unless another token has its name.
    pub absent: AbsentTokens<'a>,
    /// Tokens may be missing, after a reported error.
    pub is_incomplete: bool,
    by_name: HashMap<String, TerminalId>,
    by_text: HashMap<&'a [u8], TerminalId>,
    /// The token type without its arguments.
    path: TokenStream,
    /// The token type is a reference to that.
    is_borrowed: bool,
}

/// The `tokens` declaration, or else the module's enum that has most of the grammar's symbols.
pub fn choose_tokens<'a>(
    module: &'a Module,
    grammar: &'a Grammar,
    report: &mut Report<'_>,
) -> Option<&'a TokenSet> {
    if let Some(declared) = &grammar.declarations.tokens {
        return Some(declared);
    }
    let mut ranked = Vec::from_iter(&module.logos_enums);
    if ranked.len() > 1 {
        ranked.order_by_key(|set| std::cmp::Reverse(rank(set, grammar)));
    }
    let error = match ranked[..] {
        [] if !grammar.skipped_names.is_empty() => return None,
        [] => Diagnostic::error(grammar.place, "this grammar has no tokens")
            .help("add an enum that derives `Logos` to the module")
            .help("or name another type here: `tokens Token { Plus = \"+\", Int(i64) }`"),
        [first, second, ..] if rank(first, grammar) == rank(second, grammar) => Diagnostic::error(
            Place::of(&second.ty),
            "two enums of this module could be the token type",
        )
        .help("move the other out of the module, or choose one with a `tokens` declaration"),
        [best, ..] => return Some(best),
    };
    report.add(error);
    None
}

/// Of two enums that are used alike, the one that plainly derives `Logos` ranks higher.
fn rank(set: &TokenSet, grammar: &Grammar) -> (usize, bool) {
    (
        count_uses(set, grammar),
        set.logos.as_ref().is_none_or(|it| !it.is_presumed),
    )
}

fn count_uses(set: &TokenSet, grammar: &Grammar) -> usize {
    let names: HashSet<_> = set
        .entries
        .iter()
        .flat_map(|it| &it.name)
        .map(name_of)
        .collect();
    let texts: HashSet<_> = set
        .entries
        .iter()
        .flat_map(|it| &it.texts)
        .map(|it| &it.bytes)
        .collect();
    let mut count = 0;
    for rule in &grammar.rules {
        rule.body.visit(&mut |symbol| {
            count += usize::from(match &symbol.kind {
                SymbolKind::Name(name, _) => names.contains(&name_of(name)),
                SymbolKind::Text(text) => texts.contains(&text.bytes),
                _ => false,
            });
        });
    }
    count
}

impl<'a> Terminals<'a> {
    pub fn new(set: Option<&'a TokenSet>, types: &mut Types, report: &mut Report<'_>) -> Self {
        let mut terminals = Self {
            is_incomplete: true,
            ..Self::default()
        };
        let Some((set, ty)) = set.and_then(|set| Some((set, set.ty.clone()?))) else {
            return terminals;
        };
        if let Some(extra) = set.entries.get(MAX_TERMINALS) {
            let message = format!("a grammar has at most {MAX_TERMINALS} tokens");
            report.add(Diagnostic::error(extra.span, message));
            return terminals;
        }
        terminals.is_incomplete = set.is_damaged;
        (terminals.path, terminals.is_borrowed) = enum_path(ty);
        let written = set
            .entries
            .iter()
            .flat_map(|entry| &entry.name)
            .map(name_of);
        let mut taken: HashSet<_> = written.chain(["EndOfInput".to_owned()]).collect();
        terminals.absent = AbsentTokens::among(&set.entries);
        for entry in &set.entries {
            if terminals.check_is_new(entry, report) {
                let variant = public_variant(entry, terminals.tokens.len(), &mut taken);
                terminals.add(entry, variant, types, report);
            }
        }
        terminals
    }

    pub fn named(&self, name: &str) -> Option<TerminalId> {
        self.by_name.get(name).copied()
    }

    pub fn with_text(&self, text: &Text) -> Option<TerminalId> {
        self.by_text.get(&text.bytes[..]).copied()
    }

    pub fn find(&self, name: &TerminalName) -> Option<TerminalId> {
        match name {
            TerminalName::Name(name) => self.named(&name_of(name)),
            TerminalName::Text(text) => self.with_text(text),
        }
    }

    /// Whether the entry makes a terminal. Of two that share a name or a text under `#[cfg]`, rules
    /// mean the present one, or else the first.
    fn check_is_new(&self, entry: &TokenEntry, report: &mut Report<'_>) -> bool {
        let mut names = entry.names();
        if entry.is_absent {
            return (names.next())
                .is_some_and(|it| self.absent.contains(&it) && self.find(&it).is_none());
        }
        let Some(repeated) = names.find(|name| self.find(name).is_some()) else {
            return true;
        };
        let message = format!("two tokens are named `{repeated}`");
        report.add(Diagnostic::error(repeated.span(), message));
        matches!(repeated, TerminalName::Text(_)) && entry.name.is_some()
    }

    fn add(
        &mut self,
        entry: &'a TokenEntry,
        variant: Ident,
        types: &mut Types,
        report: &mut Report<'_>,
    ) {
        let id = self.entries.push(entry);
        self.by_name
            .extend(entry.name.iter().map(|name| (name_of(name), id)));
        for text in &entry.texts {
            if !entry.is_absent || self.absent.with_text(text).is_some() {
                self.by_text.entry(&text.bytes).or_insert(id);
            }
        }
        let (pattern, bindings) = match &entry.pattern {
            Some(pattern) => (pattern.clone(), pattern_bindings(pattern)),
            None => self.variant_pattern(entry),
        };
        let (value, has_value) = if entry.is_absent {
            (None, has_fields(entry))
        } else {
            let value = token_value(entry, &bindings, types, report);
            let has_value = value.is_some();
            (value, has_value)
        };
        let is_constant = entry.fields.is_empty() && bindings.is_empty() && entry.guard.is_none();
        let insertion = match &entry.pattern {
            _ if entry.is_absent => None,
            None if is_constant => Some(self.borrow_if_needed(pattern.clone())),
            Some(_) if is_constant && !self.is_borrowed && is_expression(&pattern) => {
                Some(pattern.clone())
            }
            _ => None,
        };
        let (plain, is_literal) = plain_terminal(entry, has_value);
        self.plain.push(plain);
        self.tokens.push(Token {
            variant,
            is_literal,
            is_absent: entry.is_absent,
            pattern,
            guard: entry.guard.clone(),
            value,
            insertion: insertion.map(|expression| Insertion {
                expression,
                needs_check: false,
            }),
            soft: None,
            label: None,
        });
    }

    fn variant_pattern(&self, entry: &TokenEntry) -> (TokenStream, Vec<Ident>) {
        let (mut fields, mut bindings) = (TokenStream::new(), Vec::new());
        for (index, field) in entry.fields.iter().enumerate() {
            fields.extend(field.name.as_ref().map(|name| quote!(#name:)));
            if is_ignored(field) {
                fields.extend(quote!(_,));
            } else {
                let span = Span::mixed_site().located_at(Place::of(&field.ty).first);
                let binding = format_ident!("__field{index}", span = span);
                fields.extend(quote!(#binding,));
                bindings.push(binding);
            }
        }
        let fields = entry.delimiter.map(|delimiter| {
            let mut group = Group::new(delimiter, fields);
            group.set_span(entry.span);
            group
        });
        (self.variant(entry.name.as_ref(), fields.as_ref()), bindings)
    }

    /// `Token::Name(fields)`
    pub fn variant(&self, name: Option<&Ident>, fields: Option<&Group>) -> TokenStream {
        let path = &self.path;
        quote!(#path::#name #fields)
    }

    pub fn borrow_if_needed(&self, token: TokenStream) -> TokenStream {
        if self.is_borrowed {
            quote!(&#token)
        } else {
            token
        }
    }
}

/// Takes `&'a path::Token<'b>` apart.
fn enum_path(ty: TokenStream) -> (TokenStream, bool) {
    let trees = flatten(ty);
    let is_borrowed = trees.is_punct(0, '&');
    let start = usize::from(is_borrowed) + 2 * usize::from(is_borrowed && trees.is_punct(1, '\''));
    let mut end = (start..trees.len())
        .find(|&at| trees.is_punct(at, '<'))
        .unwrap_or(trees.len());
    if end == start {
        return (quote!(<#(#trees)*>), false);
    }
    if trees.follows_path_separator(end) {
        end -= 2;
    }
    (trees[start.min(end)..end].stream(), is_borrowed)
}

/// A field whose type is written `_`.
fn is_ignored(field: &Field) -> bool {
    matches!(field.ty.clone().map(flatten).as_deref(), Some([TokenTree::Ident(ty)]) if ty == "_")
}

fn has_fields(entry: &TokenEntry) -> bool {
    !entry.fields.iter().all(is_ignored)
}

fn token_value(
    entry: &TokenEntry,
    bindings: &[Ident],
    types: &mut Types,
    report: &mut Report<'_>,
) -> Option<TokenValue> {
    let fields = entry.fields.iter().filter(|field| !is_ignored(field));
    let parts = Vec::from_iter(fields.map(|field| match field.reached_by {
        Some(_) => types.projected(&field.ty, &field.reached_by, report),
        None => types.written(&field.ty, &[], report),
    }));
    let mut ty = types.product(parts.clone());
    if !parts.is_empty() && parts.len() != bindings.len() {
        let (declared, bound) = (parts.len(), bindings.len());
        let message = format!(
            "this token has {declared} field{}, but its pattern binds {bound}",
            if declared == 1 { "" } else { "s" }
        );
        let note = "the pattern's bindings, in order, are the token's value";
        report.add(Diagnostic::error(Place::of(&entry.pattern), message).note(note));
        ty = types.unknown();
    }
    let expression = match bindings {
        [only] => only.to_token_stream(),
        _ => Group::new(Delimiter::Parenthesis, quote!(#(#bindings),*)).into_token_stream(),
    };
    (!types.is_unit(ty)).then_some(TokenValue {
        ty,
        expression,
        must_be_copy: None,
    })
}

/// A token goes by its text, unless it also has others that mean something else. Also tells
/// whether it does.
fn plain_terminal(entry: &TokenEntry, has_value: bool) -> (Terminal, bool) {
    let has_other_meanings = entry.has_regex || has_value && entry.texts.len() > 1;
    let (spelling, name, is_literal) = match entry.texts.first().filter(|_| !has_other_meanings) {
        Some(text) => (text.to_string(), text.plain(), true),
        None => {
            let name = entry.name.as_ref().map(name_of).unwrap_or_default();
            (name.clone(), name, false)
        }
    };
    (
        Terminal {
            spelling,
            name,
            level: None,
        },
        is_literal,
    )
}

/// A token without a name gets one from its text, or failing that from its number.
fn public_variant(entry: &TokenEntry, number: usize, taken: &mut HashSet<String>) -> Ident {
    let mut name = match &entry.name {
        Some(name) if name_of(name) != "EndOfInput" => return name.clone(),
        Some(_) => "EndOfInput".to_owned(),
        None => camel_case(&entry.texts[0].bytes).unwrap_or_else(|| format!("Token{number}")),
    };
    while name == "Self" || !taken.insert(name.clone()) {
        name += "Token";
    }
    Ident::new(&name, Span::call_site())
}

fn camel_case(text: &[u8]) -> Option<String> {
    let is_word = text.first()?.is_ascii_alphabetic()
        && text
            .iter()
            .all(|&it| it.is_ascii_alphanumeric() || it == b'_');
    let words = str::from_utf8(text)
        .ok()
        .filter(|_| is_word)?
        .split('_')
        .filter(|word| !word.is_empty());
    Some(
        words
            .map(|word| word[..1].to_uppercase() + &word[1..].to_lowercase())
            .collect(),
    )
}

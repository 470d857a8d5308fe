//! Reads the tokens: from an enum that derives `Logos`, or from a `tokens` declaration.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::attributes::{RawAttribute, Site};
use super::cursor::{Cursor, Reading};
use super::module::attributes_start;
use super::rust::{angles_end, expression_end, scan_expression, split_types};
use super::tree::{Field, Lints, TerminalName, TokenEntry, TokenSet};
use super::trees::{Trees, find_deep, flatten, substitute};
use crate::diagnostic::Diagnostic;

impl Reading {
    pub(super) fn logos_enums(&self, items: &[TokenTree]) -> Vec<TokenSet> {
        let keywords = (0..items.len()).filter(|&at| items.is_word(at, "enum"));
        keywords
            .filter_map(|at| self.logos_enum(items, at))
            .collect()
    }

    fn logos_enum(&self, items: &[TokenTree], keyword: usize) -> Option<TokenSet> {
        let visibility = (1..=keyword.min(2)).find(|back| items.is_word(keyword - back, "pub"));
        let start = attributes_start(items, keyword - visibility.unwrap_or(0));
        let name = items.ident(keyword + 1)?;
        let attributes = self
            .cursor(items[start..keyword].stream(), name.span())
            .raw_attributes();
        if !attributes.iter().any(derives_logos) {
            return None;
        }
        let body =
            (keyword..items.len()).find(|&at| items.group(at, Delimiter::Brace).is_some())?;
        if !self.check_depth(items[start..=body].stream()) {
            return Some(TokenSet::unreadable());
        }
        let settings = LogosSettings::of(&attributes);
        let concrete = |tokens| substitute(tokens, &|name| settings.type_for(name));
        let parameters = generic_parameters(&items[keyword + 2..body]);
        let parameters = (!parameters.is_empty()).then(|| concrete(quote!(<#(#parameters),*>)));
        let mut set = self
            .enter(items.group(body, Delimiter::Brace)?)
            .token_entries(Cursor::variant);
        for field in set.entries.iter_mut().flat_map(|entry| &mut entry.fields) {
            field.ty = field.ty.take().map(concrete);
        }
        set.ty = Some(quote!(#name #parameters));
        set.logos_error = settings.error;
        Some(set)
    }
}

impl TokenSet {
    pub(super) fn unreadable() -> Self {
        Self {
            ty: None,
            entries: Vec::new(),
            logos_error: None,
            is_damaged: true,
        }
    }
}

fn derives_logos(attribute: &RawAttribute) -> bool {
    let is_logos = |tree: &TokenTree, _| matches!(tree, TokenTree::Ident(name) if name == "Logos");
    (attribute.is("derive") || attribute.is("cfg_attr"))
        && find_deep(attribute.tokens(), is_logos).is_some()
}

/// The names in `<'a, T: Bound>`.
fn generic_parameters(trees: &[TokenTree]) -> Vec<TokenStream> {
    let Some(end) = angles_end(trees, 0).filter(|_| trees.is_punct(0, '<')) else {
        return Vec::new();
    };
    let name = |part: &[TokenTree]| {
        let length = if part.is_punct(0, '\'') { 2 } else { 1 };
        part.iter().take(length).cloned().collect()
    };
    split_types(&trees[1..end - 1])
        .into_iter()
        .map(name)
        .collect()
}

/// What `#[logos(..)]` says about types.
#[derive(Default)]
struct LogosSettings {
    error: Option<TokenStream>,
    /// `type T = Concrete`
    types: Vec<(Ident, TokenStream)>,
}

impl LogosSettings {
    fn of(attributes: &[RawAttribute]) -> Self {
        let mut settings = Self::default();
        for attribute in attributes.iter().filter(|it| it.is("logos")) {
            for setting in split_types(&attribute.argument_trees()) {
                settings.add(setting);
            }
        }
        settings
    }

    fn add(&mut self, setting: &[TokenTree]) {
        if setting.is_word(0, "error") {
            if let Some(group) = setting.group(1, Delimiter::Parenthesis) {
                self.error = split_types(&flatten(group.stream()))
                    .first()
                    .map(|ty| ty.stream());
            } else if setting.len() > 2 {
                self.error = Some(setting[2..].stream());
            }
        } else if setting.is_word(0, "type")
            && setting.len() > 3
            && let Some(name) = setting.ident(1)
        {
            self.types.push((name.clone(), setting[3..].stream()));
        }
    }

    fn type_for(&self, parameter: &Ident) -> Option<TokenStream> {
        let (_, ty) = self.types.iter().find(|(name, _)| name == parameter)?;
        Some(ty.clone())
    }
}

impl Cursor<'_> {
    /// What follows the word `tokens`.
    pub(super) fn tokens_declaration(&mut self) -> Option<TokenSet> {
        let ends_type = |trees: &[TokenTree], at| {
            trees.group(at, Delimiter::Brace).is_some() || trees.is_punct(at, ';')
        };
        let ty = self.ty(self.distance_to(ends_type));
        let Some(braces) = self.eat_group(Delimiter::Brace) else {
            let help = "list the tokens after their type: `{ Plus = \"+\", Int(i64) }`";
            return ty.and_then(|_| self.fail(self.mismatch("`{`").help(help)));
        };
        self.eat(';');
        let set = self
            .reading
            .enter(&braces)
            .token_entries(Cursor::declared_token);
        Some(TokenSet { ty, ..set })
    }

    fn token_entries(mut self, entry: fn(&mut Self) -> Option<TokenEntry>) -> TokenSet {
        let mut set = TokenSet {
            is_damaged: false,
            ..TokenSet::unreadable()
        };
        while !self.is_at_end() {
            let count = set.entries.len();
            set.entries.extend(entry(&mut self));
            if set.entries.len() == count || !self.is_at_end() && self.expect(',').is_none() {
                set.is_damaged = true;
                self.skip_past(',');
            }
        }
        set
    }

    fn variant(&mut self) -> Option<TokenEntry> {
        let attributes = self.raw_attributes();
        let name = self.ident("a variant")?;
        let mut entry = self.token_with_fields(TerminalName::Name(name));
        for attribute in &attributes {
            entry.has_regex |= attribute.is("regex");
            if attribute.is("cfg") {
                entry
                    .conditions
                    .extend(self.syn_attribute(attribute.tokens()));
            } else if attribute.is("token")
                && let Some(arguments) = &attribute.arguments
            {
                // Anything else there is for logos to report.
                let mut cursor = self.reading.enter(arguments);
                if let Some(syn::Lit::Str(_) | syn::Lit::ByteStr(_)) = cursor.literal() {
                    entry.texts.extend(cursor.text());
                }
            }
        }
        if self.eat('=') {
            self.skip(expression_end(self.rest()).index());
        }
        Some(entry)
    }

    fn declared_token(&mut self) -> Option<TokenEntry> {
        let conditions = self.attributes(Site::Token, &Lints::default()).conditions;
        let name = self.terminal_name()?;
        let mut entry = self.token_with_fields(name);
        entry.conditions = conditions;
        if entry.name.is_some() && !self.rest().is_arrow(0) && self.eat('=') {
            entry.texts.push(self.text()?);
        }
        if self.rest().is_arrow(0) {
            self.skip(2);
            self.token_pattern(&mut entry)?;
        } else if entry.name.is_none() {
            let text = &entry.texts[0];
            let help = format!("write `Variant = {text}`, or `{text} => pattern`");
            let message = format!("nothing says which token {text} is");
            return self.fail(Diagnostic::error(entry.span, message).help(help));
        }
        Some(entry)
    }

    fn token_pattern(&mut self, entry: &mut TokenEntry) -> Option<()> {
        let end = scan_expression(self.rest()).index();
        let length = (0..end)
            .find(|&at| self.rest().is_word(at, "if"))
            .unwrap_or(end);
        if length == 0 {
            return self.expected("a pattern");
        }
        let pattern = self.take(length);
        entry.pattern = Some(self.checked_pattern(pattern)?);
        if self.eat_word("if") {
            let length = expression_end(self.rest()).index();
            if length == 0 {
                return self.expected("a condition");
            }
            entry.guard = Some(self.take(length));
        }
        Some(())
    }

    fn token_with_fields(&mut self, name: TerminalName) -> TokenEntry {
        let span = name.span();
        let (name, texts) = match name {
            TerminalName::Name(name) => (Some(name), Vec::new()),
            TerminalName::Text(text) => (None, vec![text]),
        };
        let group = self.eat_fields();
        TokenEntry {
            name,
            texts,
            has_regex: false,
            delimiter: group.as_ref().map(Group::delimiter),
            fields: group.map_or_else(Vec::new, |group| self.fields(&group)),
            pattern: None,
            guard: None,
            conditions: Vec::new(),
            span,
        }
    }

    fn fields(&self, group: &Group) -> Vec<Field> {
        let field = |trees: &[TokenTree]| {
            let mut cursor = self.reading.cursor(trees.stream(), group.span_close());
            cursor.raw_attributes();
            let mut name = None;
            if group.delimiter() == Delimiter::Brace {
                name = cursor
                    .ident("a field's name")
                    .filter(|_| cursor.expect(':').is_some());
                if name.is_none() {
                    return Field { name, ty: None };
                }
            }
            let ty = cursor.ty(cursor.rest().len());
            Field { name, ty }
        };
        let trees = Vec::from_iter(group.stream());
        split_types(&trees).into_iter().map(field).collect()
    }
}

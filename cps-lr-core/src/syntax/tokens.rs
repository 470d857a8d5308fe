//! Reads the tokens: from an enum that derives `Logos`, or from a `tokens` declaration.

mod logos;
mod settings;

use proc_macro2::{Delimiter, Group, TokenTree};

use super::attributes::Site;
use super::cursor::Cursor;
use super::rust::{list_element_end, scan_expression, split_types};
use super::tree::{Field, Lints, TerminalName, TokenEntry, TokenSet};
use super::trees::Trees;
use crate::diagnostic::Diagnostic;

impl TokenSet {
    pub(super) fn unreadable() -> Self {
        Self {
            ty: None,
            entries: Vec::new(),
            logos: None,
            is_damaged: true,
        }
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

    fn token_entries(mut self, mut entry: impl FnMut(&mut Self) -> Option<TokenEntry>) -> TokenSet {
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

    fn declared_token(&mut self) -> Option<TokenEntry> {
        let is_absent = self.attributes(Site::Token, &Lints::default()).is_absent;
        let name = self.terminal_name()?;
        let mut entry = self.token_with_fields(name);
        entry.is_absent = is_absent;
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
            let length = list_element_end(self.rest()).index();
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
            is_absent: false,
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
                    return Field {
                        name,
                        ty: None,
                        reached_by: None,
                    };
                }
            }
            let ty = cursor.ty(cursor.rest().len());
            Field {
                name,
                ty,
                reached_by: None,
            }
        };
        let trees = Vec::from_iter(group.stream());
        split_types(&trees).into_iter().map(field).collect()
    }
}

//! Reads rules and their alternatives.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::parse::Parse;

use super::attributes::RawAttribute;
use super::cursor::Cursor;
use super::habits::FALLIBLE_ACTION_HELP;
use super::rust::{ExpressionEnd, as_block_tail, expression_end, type_end};
use super::symbols::{Around, LIST_TYPE_HELP};
use super::tree::{Alternative, Attributes, Binding, Body, Item, Rule, SymbolKind};
use super::trees::Trees;
use crate::diagnostic::{Diagnostic, Place};

const RULE_FORM: &str = "a rule is written `name: Type = { alternative, … }`";

impl Cursor<'_> {
    pub(super) fn rule(&mut self, attributes: Attributes) -> Option<Rule> {
        let mut visibility = syn::Visibility::Inherited;
        if self.rest().is_word(0, "pub") {
            let is_restricted = self.rest().group(1, Delimiter::Parenthesis).is_some();
            let tokens = self.take(1 + usize::from(is_restricted));
            visibility = self.parse(tokens, syn::Visibility::parse)?;
        }
        let name = self.ident("a rule or a declaration")?;
        let parameters = self.parameters()?;
        let ty = self
            .eat(':')
            .then(|| self.rule_type_length())
            .map(|length| self.ty(length));
        let has_equals = self.eat('=');
        let braces = self.eat_group(Delimiter::Brace);
        let is_reported = matches!(ty, Some(None));
        if !is_reported && (!has_equals || braces.is_none()) {
            self.rewind(self.position() - usize::from(braces.is_some()));
            let expected = if has_equals { "`{`" } else { "`=`" };
            self.report(self.mismatch(expected).help(RULE_FORM));
            self.skip(usize::from(braces.is_some()));
        }
        let around = Around {
            lints: &attributes.lints,
            depth: 0,
        };
        let body = Body {
            ty,
            ..self.body(&braces?, around)
        };
        Some(Rule {
            attributes,
            visibility,
            name,
            parameters,
            body,
        })
    }

    fn parameters(&mut self) -> Option<Vec<Ident>> {
        let mut parameters = Vec::new();
        if !self.eat('<') {
            return Some(parameters);
        }
        while !self.eat('>') {
            if self.rest().is_punct(0, '\'') {
                let help = "lifetimes belong to the whole grammar: `generics<'a>;`";
                return self.fail(self.mismatch("a parameter").help(help));
            }
            let name = self.ident("a parameter")?;
            if parameters.contains(&name) {
                let message = format!("there are two parameters named `{name}`");
                return self.fail(Diagnostic::error(name.span(), message));
            }
            parameters.push(name);
            if !self.eat(',') && !self.rest().is_punct(0, '>') {
                return self.expected("`,` or `>`");
            }
        }
        Some(parameters)
    }

    fn rule_type_length(&self) -> usize {
        let length = type_end(self.rest(), 0);
        if self.rest().is_punct(length, '=') {
            return length;
        }
        self.distance_to(|trees, at| {
            let braces = at + usize::from(trees.is_punct(at, '='));
            trees.group(braces, Delimiter::Brace).is_some() || trees.is_punct(at, ';')
        })
    }

    /// The alternatives in braces, between commas, or in parentheses, between bars.
    pub(super) fn body(&self, group: &Group, around: Around<'_>) -> Body {
        let mut cursor = self.reading.enter(group);
        let mut body = Body {
            home: self.reading.home,
            ty: None,
            alternatives: Vec::new(),
            is_damaged: false,
        };
        let is_only_attribute = cursor.rest().len() == 2 && cursor.rest().is_punct(0, '#');
        if is_only_attribute && cursor.raw_attributes().iter().any(RawAttribute::is_false) {
            return body;
        }
        cursor.rewind(0);
        if group.delimiter() == Delimiter::Parenthesis {
            body.is_damaged = cursor.group_alternatives(&mut body, around).is_none();
            return body;
        }
        if cursor.is_at_end() {
            let help = "the empty alternative is written `=> ()`";
            self.report(
                Diagnostic::error(group.span(), "this rule has no alternatives").help(help),
            );
            body.is_damaged = true;
        }
        while !cursor.is_at_end() {
            let start = cursor.position();
            if let Some(alternative) = cursor.alternative(around) {
                body.alternatives.push(alternative);
            } else {
                body.is_damaged = true;
                cursor.skip_alternative(start);
            }
            cursor.eat(',');
        }
        body
    }

    fn group_alternatives(&mut self, body: &mut Body, around: Around<'_>) -> Option<()> {
        loop {
            let alternative = self.symbols(around)?;
            if self.is_at_end() || self.rest().is_punct(0, '|') {
                self.check_no_bindings(&alternative, "bind the whole group, or use `{ … => … }`")?;
            }
            body.alternatives.push(alternative);
            if self.is_at_end() {
                return Some(());
            }
            if !self.eat('|') {
                let help = "a group is `(a b | c)`; with actions it is `{ a b => …, c => … }`";
                return self.fail(self.no_symbol("a symbol or `|`").help(help));
            }
        }
    }

    /// Moves to the end of the alternative that began at `start`, where an error was found.
    fn skip_alternative(&mut self, start: usize) {
        let failed_at = self.position();
        let mut open_angles = 0_usize;
        self.rewind(start);
        while !self.is_at_end() {
            let is_past = self.position() >= failed_at;
            if self.rest().is_arrow(0) {
                self.skip(2);
                return self.skip(expression_end(self.rest()).index());
            }
            if is_past && open_angles == 0 && self.rest().is_punct(0, ',') {
                return;
            }
            open_angles += usize::from(self.rest().is_punct(0, '<'));
            open_angles = open_angles.saturating_sub(self.rest().is_punct(0, '>').into());
            self.skip(1);
        }
    }

    fn alternative(&mut self, around: Around<'_>) -> Option<Alternative> {
        let mut alternative = self.symbols(around)?;
        if self.rest().is_arrow(0) {
            self.skip(2);
            alternative.action = Some(self.action()?);
        } else if !self.is_at_end() && !self.rest().is_punct(0, ',') {
            return self.fail(self.stray_token(&alternative));
        } else if alternative.items.is_empty() {
            let help = "the empty alternative is written `=> ()`";
            return self.fail(self.mismatch("an alternative").help(help));
        } else {
            self.check_no_bindings(
                &alternative,
                "add `=> …`, or remove the binding to pass the value on",
            )?;
        }
        Some(alternative)
    }

    fn stray_token(&self, alternative: &Alternative) -> Diagnostic {
        let error = self.no_symbol("a symbol, `=>` or `,`");
        let rest = self.rest();
        let is_as =
            |item: &Item| matches!(&item.symbol.kind, SymbolKind::Name(name, _) if name == "as");
        if rest.is_pair(0, ':', ':') && alternative.items.iter().any(is_as) {
            error.help(LIST_TYPE_HELP)
        } else if rest.is_punct(0, '|') || rest.is_punct(0, ';') {
            error.help("alternatives are separated by commas")
        } else if rest.is_punct(0, '<') || rest.is_punct(0, '=') {
            error.help("a value is bound with `name:symbol`")
        } else if rest.is_pair(0, '-', '>') {
            error.help("an action follows `=>`").help(LIST_TYPE_HELP)
        } else if rest.is_pair(0, ':', ':') {
            error.help("a token is named by its variant alone")
        } else if rest.group(0, Delimiter::Bracket).is_some() {
            error.help("an optional part is written `(a b)?`")
        } else {
            error
        }
    }

    fn check_no_bindings(&self, alternative: &Alternative, help: &str) -> Option<()> {
        for item in &alternative.items {
            if let Binding::Pattern(pattern) = &item.binding {
                let message = "there is no action to use this binding";
                return self.fail(Diagnostic::error(Place::of(pattern), message).help(help));
            }
        }
        Some(())
    }

    fn action(&mut self) -> Option<TokenStream> {
        if self.rest().is_punct(0, '?') {
            return self.fail(self.mismatch("an expression").help(FALLIBLE_ACTION_HELP));
        }
        if self.rest().is_punct(0, '@') {
            return self.fail(self.no_symbol("an expression"));
        }
        match expression_end(self.rest()) {
            ExpressionEnd::At(0) | ExpressionEnd::MissingComma(0) => self.expected("an expression"),
            ExpressionEnd::At(length) => {
                if !self.rest().is_punct(length - 1, ';') {
                    let action = as_block_tail(&self.rest()[..length]);
                    self.skip(length);
                    return Some(action);
                }
                self.fail(semicolon_after_action(&self.rest()[length - 1]))
            }
            ExpressionEnd::MissingComma(length) => {
                let semicolon = (0..length).find(|&at| self.rest().is_punct(at, ';'));
                let action = self.take(semicolon.unwrap_or(length));
                let last = self.place_since(self.position() - 1);
                self.report(match semicolon {
                    Some(_) => semicolon_after_action(&self.rest()[0]),
                    None => Diagnostic::error(last, "expected `,` after this action"),
                });
                self.eat(';');
                Some(action)
            }
        }
    }
}

fn semicolon_after_action(semicolon: &TokenTree) -> Diagnostic {
    Diagnostic::error(semicolon.span(), "expected `,` after an action, found `;`")
        .help("an action is an expression; statements go in a block")
}

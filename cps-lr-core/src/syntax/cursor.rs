//! A position in a run of tokens. A method that returns `None` for failure has reported why.

use std::cell::{Cell, RefCell};

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::rust::is_small;
use super::tree::{Home, TerminalName, Text, WrittenType};
use super::trees::{Trees, flatten_where};
use crate::diagnostic::{Diagnostic, Place};

/// What all the cursors of one reading share.
#[derive(Default)]
pub struct Reading {
    pub diagnostics: RefCell<Vec<Diagnostic>>,
    pub alternative_count: Cell<usize>,
    pub home: Home,
}

pub struct Cursor<'a> {
    pub reading: &'a Reading,
    trees: Vec<TokenTree>,
    position: usize,
    /// The closing bracket.
    end: Span,
}

impl Reading {
    /// For a module whose first alternative has that number.
    pub fn at(home: Home, first_alternative: usize) -> Self {
        Self {
            diagnostics: RefCell::default(),
            alternative_count: first_alternative.into(),
            home,
        }
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.borrow_mut().push(diagnostic);
    }

    /// Opens the groups that `macro_rules!` puts around a visibility or a single token.
    pub fn cursor(&self, tokens: TokenStream, end: Span) -> Cursor<'_> {
        let opens = |inner: &[TokenTree]| inner.len() <= 1 || inner.is_word(0, "pub");
        Cursor {
            reading: self,
            trees: flatten_where(tokens, opens),
            position: 0,
            end,
        }
    }

    pub fn enter(&self, group: &Group) -> Cursor<'_> {
        self.cursor(group.stream(), group.span_close())
    }
}

impl Cursor<'_> {
    pub fn rest(&self) -> &[TokenTree] {
        &self.trees[self.position..]
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.trees.len()
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn rewind(&mut self, position: usize) {
        self.position = position;
    }

    pub fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    /// The tokens read since `start`, or the next if there are none.
    pub fn place_since(&self, start: usize) -> Place {
        match &self.trees[start..self.position] {
            [] => self.span().into(),
            [only] => only.span().into(),
            [first, .., last] => Place::from(first.span()).to(last.span().into()),
        }
    }

    pub fn skip(&mut self, count: usize) {
        self.position = (self.position + count).min(self.trees.len());
    }

    pub fn take(&mut self, count: usize) -> TokenStream {
        let start = self.position;
        self.skip(count);
        self.trees[start..self.position].stream()
    }

    /// How many tokens come before the first index that `stops` accepts, or before the end.
    pub fn distance_to(&self, stops: impl Fn(&[TokenTree], usize) -> bool) -> usize {
        let rest = self.rest();
        (0..rest.len())
            .find(|&at| stops(rest, at))
            .unwrap_or(rest.len())
    }

    /// Skips to the next `c`, and over it.
    pub fn skip_past(&mut self, c: char) {
        self.skip(self.distance_to(|trees, at| trees.is_punct(at, c)) + 1);
    }

    pub fn eat(&mut self, c: char) -> bool {
        let is_there = self.rest().is_punct(0, c);
        self.position += usize::from(is_there);
        is_there
    }

    pub fn eat_pair(&mut self, first: char, second: char) -> bool {
        let is_there = self.rest().is_pair(0, first, second);
        self.position += 2 * usize::from(is_there);
        is_there
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.rest().is_word(0, word);
        self.position += usize::from(is_there);
        is_there
    }

    pub fn eat_ident(&mut self) -> Option<Ident> {
        let ident = self.rest().ident(0)?.clone();
        self.position += 1;
        Some(ident)
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = self.rest().group(0, delimiter)?.clone();
        self.position += 1;
        Some(group)
    }

    /// The parentheses or braces that hold a variant's fields.
    pub fn eat_fields(&mut self) -> Option<Group> {
        self.eat_group(Delimiter::Parenthesis)
            .or_else(|| self.eat_group(Delimiter::Brace))
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        self.reading.report(diagnostic);
    }

    pub fn fail<T>(&self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// The error for finding the next token in place of `what`.
    pub fn mismatch(&self, what: &str) -> Diagnostic {
        let found = match self.rest().first() {
            None => return Diagnostic::error(self.end, format!("expected {what}")),
            Some(_) if self.rest().is_arrow(0) => "`=>`".to_owned(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => "`(`".to_owned(),
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::None => "a macro's argument".to_owned(),
            },
            Some(tree) => format!("`{tree}`"),
        };
        Diagnostic::error(self.span(), format!("expected {what}, found {found}"))
    }

    pub fn expected<T>(&self, what: &str) -> Option<T> {
        self.fail(self.mismatch(what))
    }

    pub fn expect(&mut self, c: char) -> Option<()> {
        if self.eat(c) {
            return Some(());
        }
        self.expected(&format!("`{c}`"))
    }

    pub fn expect_end(&self) -> Option<()> {
        if self.is_at_end() {
            return Some(());
        }
        self.expected("nothing more")
    }

    pub fn ident(&mut self, what: &str) -> Option<Ident> {
        self.eat_ident().or_else(|| self.expected(what))
    }

    pub fn literal(&self) -> Option<syn::Lit> {
        match self.rest().first() {
            Some(TokenTree::Literal(literal)) => Some(syn::Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub fn string(&mut self) -> Option<String> {
        let Some(syn::Lit::Str(string)) = self.literal() else {
            return self.expected("a string");
        };
        self.position += 1;
        Some(string.value())
    }

    pub fn number(&mut self, range: std::ops::RangeInclusive<usize>) -> Option<usize> {
        if let Some(syn::Lit::Int(literal)) = self.literal()
            && let Ok(number) = literal.base10_parse()
            && range.contains(&number)
        {
            self.position += 1;
            return Some(number);
        }
        self.expected(&format!(
            "a number from {} to {}",
            range.start(),
            range.end()
        ))
    }

    pub fn text(&mut self) -> Option<Text> {
        let span = self.span();
        let bytes = match self.literal() {
            Some(syn::Lit::Str(string)) => string.value().into_bytes(),
            Some(syn::Lit::ByteStr(string)) => string.value(),
            Some(syn::Lit::Char(c)) => {
                let help = format!("write {:?}", c.value().to_string());
                let message = "a token's text goes in double quotes";
                self.report(Diagnostic::error(span, message).help(help));
                c.value().to_string().into_bytes()
            }
            _ => return self.expected("a token's name or text"),
        };
        self.position += 1;
        Some(Text { bytes, span })
    }

    pub fn terminal_name(&mut self) -> Option<TerminalName> {
        match self.eat_ident() {
            Some(name) => Some(TerminalName::Name(name)),
            None => self.text().map(TerminalName::Text),
        }
    }

    /// The next `count` tokens, which should be a type. A large one is left for rustc to check.
    pub fn ty(&mut self, count: usize) -> WrittenType {
        if count == 0 {
            return self.expected("a type");
        }
        let place = Place::of(self.rest()[..count].stream());
        let tokens = self.take(count);
        if is_small(&tokens)
            && let Err(error) = syn::parse2::<syn::Type>(tokens.clone())
        {
            let note = error.to_string();
            return self.fail(Diagnostic::error(place, "this is not a Rust type").note(note));
        }
        Some(tokens)
    }

    /// Has syn parse `tokens`.
    pub fn parse<T>(
        &self,
        tokens: TokenStream,
        parser: impl syn::parse::Parser<Output = T>,
    ) -> Option<T> {
        let place = Place::of(&tokens);
        if !is_small(&tokens) {
            return self.fail(Diagnostic::error(place, "this is too long to read"));
        }
        match parser.parse2(tokens) {
            Ok(value) => Some(value),
            Err(error) => self.fail(Diagnostic::error(place, error.to_string())),
        }
    }
}

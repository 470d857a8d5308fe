//! Reads the top level of `grammar!`: declarations, and where each rule begins.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};

use super::attributes::{RawAttribute, Site};
use super::cursor::Cursor;
use super::rust::{angles_end, is_keyword, is_small, list_element_end, type_end};
use super::suggest::closest;
use super::tree::{
    Declarations, Grammar, Home, Insert, Level, Lints, LocationDeclaration, TokenCall, TokenSet,
    WrittenType,
};
use super::trees::{Trees, name_of};
use crate::cfg::Associativity;
use crate::diagnostic::{Diagnostic, Place};
use crate::ids::IdVec;

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "left", "right", "nonassoc", "precedence", "context", "error", "generics", "tokens", "lexer",
    "label", "insert", "soft", "location", "rules",
];

/// The keywords that a precedence line may have among its names. Any other ends the line.
const LEVEL_NAMES: &[&str] = &["error", "location", "rules"];

/// What is declared of the whole grammar, and so only in its own module.
const OF_THE_WHOLE: &[&str] = &[
    "tokens", "generics", "context", "location", "error", "lexer",
];

/// Whether a name, any parameters, and then `=` or `:` stand at `at`.
pub(super) fn begins_rule(trees: &[TokenTree], at: usize) -> bool {
    let mut next = at + 1;
    if trees.is_punct(next, '<') {
        // Bounded, since this is asked at each token that is skipped.
        let near = &trees[..trees.len().min(next + 256)];
        next = angles_end(near, next).unwrap_or(next);
    }
    trees.ident(at).is_some() && (trees.is_punct(next, '=') || trees.is_colon(next))
}

/// Whether the declaration before `at` is over, with or without its `;`.
fn ends_declaration(trees: &[TokenTree], at: usize) -> bool {
    at >= trees.len()
        || trees.is_punct(at, ';')
        || trees.is_punct(at, '#')
        || trees.is_word(at, "pub")
        || begins_rule(trees, at)
}

impl Cursor<'_> {
    pub(super) fn grammar(mut self, place: Place, lints: &Lints) -> Grammar {
        let mut grammar = Grammar {
            place,
            declarations: Declarations::default(),
            rules: Vec::new(),
            rule_modules: IdVec::new(),
            alternative_count: 0,
            is_damaged: false,
            skipped_names: Vec::new(),
            absent_rules: Vec::new(),
        };
        while !self.is_at_end() {
            let attributes = self.raw_attributes();
            let start = self.position();
            if attributes.iter().any(RawAttribute::is_false) {
                grammar.absent_rules.extend(self.eat_ident());
                self.skip_past(';');
            } else if self.rest().is_any_word(0, KEYWORDS) && !begins_rule(self.rest(), 0) {
                let lints = self.interpret(&attributes, Site::Declaration, lints).lints;
                if self.declaration(&mut grammar.declarations, lints).is_none() {
                    self.skip_statement(start, &mut grammar.skipped_names);
                }
            } else if let Some(error) = self.misspelt_declaration() {
                self.report(error);
                self.skip_statement(start, &mut grammar.skipped_names);
            } else if let Some(rule) = self.rule(self.interpret(&attributes, Site::Rule, lints)) {
                grammar.rules.push(rule);
                let _ = self.eat(';') || self.eat(',');
            } else {
                self.skip_statement(start, &mut grammar.skipped_names);
            }
        }
        grammar.alternative_count = self.reading.alternative_count.get();
        grammar
    }

    /// Skips past the next `;` or braces, and collects the words from `start` on.
    fn skip_statement(&mut self, start: usize, names: &mut Vec<String>) {
        let last = self.position()
            + self.distance_to(|trees, at| {
                trees.is_punct(at, ';') || trees.group(at, Delimiter::Brace).is_some()
            });
        self.rewind(start);
        for tree in self.take(last + 1 - start) {
            if let TokenTree::Ident(ident) = tree {
                names.push(name_of(&ident));
            }
        }
        let _ = self.eat(';') || self.eat(',');
    }

    fn misspelt_declaration(&self) -> Option<Diagnostic> {
        let rest = self.rest();
        let word = rest.ident(0).filter(|word| *word != "pub")?;
        if !matches!(
            rest.get(1),
            Some(TokenTree::Ident(_) | TokenTree::Literal(_))
        ) {
            return None;
        }
        let error = Diagnostic::error(word.span(), format!("unknown declaration `{word}`"));
        Some(match closest(&word.to_string(), KEYWORDS) {
            Some(keyword) => error.help(format!("did you mean `{keyword}`?")),
            None if is_keyword(word) => {
                error.help("Rust items go in the module, outside `grammar!`")
            }
            None => error.help("a rule is written `name: Type = { alternative, … }`"),
        })
    }

    fn condition_inside_declaration(&self) -> Option<Diagnostic> {
        let at = self.distance_to(|trees, at| {
            trees.is_punct(at, '#')
                || trees.is_punct(at, ';')
                || trees.group(at, Delimiter::Brace).is_some()
        });
        let brackets = self.rest().group(at + 1, Delimiter::Bracket)?;
        let is_condition = self.rest().is_punct(at, '#') && RawAttribute::new(brackets).is("cfg");
        is_condition.then(|| {
            Diagnostic::error(brackets.span(), "`#[cfg]` goes before a whole declaration")
                .help("give this piece a declaration of its own")
                .note("a declaration needs no condition to name a token that has one")
        })
    }

    fn declaration(&mut self, to: &mut Declarations, lints: Lints) -> Option<()> {
        let start = self.position();
        if self.reading.home != Home::Grammar && self.rest().is_any_word(0, OF_THE_WHOLE) {
            let message = format!(
                "`{}` belongs in the `#[cps_grammar]` module",
                self.rest()[0]
            );
            let note = "it is declared once, for all the rules of a grammar";
            return self.fail(Diagnostic::error(self.span(), message).note(note));
        }
        if let Some(error) = self.condition_inside_declaration() {
            self.skip(self.distance_to(|trees, at| trees.is_punct(at, ';')));
            return self.fail(error);
        }
        let keyword = self.eat_ident()?;
        match keyword.to_string().as_str() {
            "rules" => self.list(&mut to.links, Self::rules_link)?,
            "tokens" if self.names_tokens() => {
                let link = self.tokens_link();
                let is_read = link.is_some();
                to.links.extend(link.filter(|_| to.tokens.is_none()));
                // The answer to the link takes its place.
                self.declare(&keyword, &mut to.tokens, TokenSet::unreadable());
                is_read.then_some(())?;
            }
            "tokens" => {
                let tokens = self.tokens_declaration();
                let is_read = tokens.is_some();
                self.declare(
                    &keyword,
                    &mut to.tokens,
                    tokens.unwrap_or_else(TokenSet::unreadable),
                );
                return is_read.then_some(());
            }
            "generics" => {
                let generics = self.generics()?;
                self.declare(&keyword, &mut to.generics, generics);
            }
            "context" => self.contexts(&mut to.contexts)?,
            "location" => self.location(&keyword, &mut to.location)?,
            "error" => self.error_type(&keyword, &mut to.action_error)?,
            "lexer" if self.eat_word("error") => self.error_type(&keyword, &mut to.lexer_error)?,
            "lexer" if self.rest().is_word(0, "guided") => {
                to.guided = Some(self.eat_ident()?.span())
            }
            "lexer" => return self.expected("`error` or `guided`, as in `lexer error LexError;`"),
            "label" => self.list(&mut to.labels, |it| {
                Some((
                    it.terminal_name()?,
                    it.expect('=').and_then(|()| it.string())?,
                ))
            })?,
            "insert" => self.list(&mut to.insertions, Self::insert)?,
            "soft" => self.list(&mut to.soft_keywords, |it| {
                Some((
                    it.token_call()?,
                    it.expect('=').and_then(|()| it.token_call())?,
                ))
            })?,
            word => to.levels.push(self.level(word, start, lints)?),
        }
        self.semicolon()
    }

    /// A missing `;` loses nothing where a rule or declaration plainly follows.
    fn semicolon(&mut self) -> Option<()> {
        if self.eat(';') {
            return Some(());
        }
        if !ends_declaration(self.rest(), 0) && !self.rest().is_any_word(0, KEYWORDS) {
            return self.expected("`;`");
        }
        let last = self.place_since(self.position() - 1);
        self.report(Diagnostic::error(
            last,
            "expected `;` after this declaration",
        ));
        Some(())
    }

    fn declare<T>(&self, keyword: &Ident, slot: &mut Option<T>, value: T) {
        if slot.is_some() {
            let message = format!("a grammar has only one `{keyword}` declaration");
            self.report(Diagnostic::error(keyword.span(), message));
        }
        slot.get_or_insert(value);
    }

    fn error_type(&mut self, keyword: &Ident, slot: &mut Option<WrittenType>) -> Option<()> {
        let ty = self.declared_type();
        let is_read = ty.is_some();
        self.declare(keyword, slot, ty);
        is_read.then_some(())
    }

    /// A context whose type is unreadable is still declared, so that actions can name it.
    fn contexts(&mut self, to: &mut Vec<(Ident, WrittenType)>) -> Option<()> {
        loop {
            let name = self.ident("a name, as in `context env: &mut Env;`")?;
            let ty = self.expect(':').and_then(|()| self.type_before(','));
            let is_read = ty.is_some();
            if to.iter().any(|(other, _)| *other == name) {
                let message = format!("there are two contexts named `{name}`");
                self.report(Diagnostic::error(name.span(), message));
            } else {
                to.push((name, ty));
            }
            is_read.then_some(())?;
            if !self.eat(',') || self.rest().is_punct(0, ';') {
                return Some(());
            }
        }
    }

    fn location(&mut self, keyword: &Ident, slot: &mut Option<LocationDeclaration>) -> Option<()> {
        let mut location = LocationDeclaration {
            ty: self.type_before('='),
            initial: None,
        };
        if location.ty.is_some() && self.eat('=') {
            location.initial = self.declared_expression("the location where the input starts");
            location.ty.take_if(|_| location.initial.is_none());
        }
        let is_read = location.ty.is_some();
        self.declare(keyword, slot, location);
        is_read.then_some(())
    }

    fn declared_type(&mut self) -> WrittenType {
        self.type_before(';')
    }

    /// A type that ends with its declaration, or at `follower`.
    fn type_before(&mut self, follower: char) -> WrittenType {
        let rest = self.rest();
        let mut length = type_end(rest, 0);
        let is_whole = rest.is_punct(length, follower)
            || ends_declaration(rest, length)
            || rest.is_any_word(length, KEYWORDS);
        if !is_whole {
            length = self.distance_to(|trees, at| {
                ends_declaration(
                    trees,
                    at + usize::from(trees.is_punct(at, follower) && follower == ','),
                )
            });
        }
        self.ty(length)
    }

    fn generics(&mut self) -> Option<syn::Generics> {
        if !self.rest().is_punct(0, '<') {
            return self.expected("`<`, as in `generics<'a, T>;`");
        }
        let tokens = self.take(self.distance_to(|trees, at| trees.is_punct(at, ';')));
        self.parse(tokens, |input: ParseStream<'_>| {
            let mut generics: syn::Generics = input.parse()?;
            generics.where_clause = input.parse()?;
            Ok(generics)
        })
    }

    fn list<T>(&mut self, list: &mut Vec<T>, element: fn(&mut Self) -> Option<T>) -> Option<()> {
        loop {
            list.push(element(self)?);
            if !self.eat(',') || self.rest().is_punct(0, ';') {
                return Some(());
            }
        }
    }

    fn insert(&mut self) -> Option<Insert> {
        let call = self.token_call()?;
        if call.arguments.is_some() || !self.eat('=') {
            return Some(Insert::Call(call));
        }
        let expression = self.declared_expression("an expression that makes the token")?;
        Some(Insert::Expression(call.terminal, expression))
    }

    fn declared_expression(&mut self, what: &str) -> Option<TokenStream> {
        let end = self.distance_to(|trees, at| trees.is_punct(at, ';') || trees.is_word(at, "pub"));
        let length = list_element_end(&self.rest()[..end]).index();
        if length == 0 {
            return self.expected(what);
        }
        let expression = self.take(length);
        if is_small(&expression) {
            self.parse(expression.clone(), syn::Expr::parse)?;
        }
        Some(expression)
    }

    fn token_call(&mut self) -> Option<TokenCall> {
        Some(TokenCall {
            terminal: self.terminal_name()?,
            arguments: self.eat_fields(),
        })
    }

    fn level(&mut self, keyword: &str, start: usize, lints: Lints) -> Option<Level> {
        let mut members = vec![self.terminal_name()?];
        loop {
            self.eat(',');
            let rest = self.rest();
            if ends_declaration(rest, 0)
                || rest.is_any_word(0, KEYWORDS) && !rest.is_any_word(0, LEVEL_NAMES)
            {
                break;
            }
            members.push(self.terminal_name()?);
        }
        let associativity = match keyword {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Nonassoc,
            _ => Associativity::Unspecified,
        };
        Some(Level {
            associativity,
            members,
            place: self.place_since(start),
            lints,
        })
    }
}

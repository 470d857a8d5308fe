//! Reads the attributes of rules, alternatives, symbols and declarations.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::cursor::Cursor;
use super::habits;
use super::suggest::help_among;
use super::tree::{Attributes, Lints};
use super::trees::{Trees, flatten};
use crate::diagnostic::Diagnostic;

const LINT_LEVELS: &[&str] = &["allow", "expect", "warn", "deny", "forbid"];

/// What an attribute is written on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Rule,
    /// Also its first symbol.
    Alternative,
    Symbol,
    Token,
    Declaration,
}

const SITES: [Site; 4] = [Site::Rule, Site::Symbol, Site::Alternative, Site::Token];

impl Site {
    fn own_attributes(self) -> &'static [&'static str] {
        match self {
            Self::Rule => &["inline", "label", "recoverable", "allow"],
            Self::Alternative => &[
                "prec",
                "prefer",
                "rank",
                "message",
                "recoverable",
                "if",
                "allow",
            ],
            Self::Symbol => &["message"],
            Self::Token => &["cfg"],
            Self::Declaration => &["allow"],
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Rule => "before a rule",
            Self::Alternative => "at the start of an alternative",
            Self::Symbol => "before a symbol",
            Self::Token => "on a token",
            Self::Declaration => "before a declaration",
        }
    }
}

/// `#[name arguments]`
pub struct RawAttribute {
    pub name: Option<Ident>,
    pub arguments: Option<Group>,
    brackets: Group,
}

impl RawAttribute {
    pub fn new(brackets: &Group) -> Self {
        let trees = flatten(brackets.stream());
        Self {
            name: trees.ident(0).cloned(),
            arguments: trees.group(1, Delimiter::Parenthesis).cloned(),
            brackets: brackets.clone(),
        }
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.as_ref().is_some_and(|ident| ident == name)
    }

    pub fn argument_trees(&self) -> Vec<TokenTree> {
        self.arguments
            .as_ref()
            .map_or_else(Vec::new, |group| flatten(group.stream()))
    }

    /// What stands in brackets of any kind after the name, as derive macros accept.
    pub fn list(&self) -> Option<Group> {
        match &flatten(self.brackets.stream())[..] {
            [_, TokenTree::Group(list)] => Some(list.clone()),
            _ => None,
        }
    }

    /// Whether it is `#[cfg(any())]`, which marks what a condition has removed.
    pub fn is_false(&self) -> bool {
        let condition = self.argument_trees();
        self.is("cfg")
            && matches!(&condition[..], [TokenTree::Ident(any), TokenTree::Group(list)]
                if any == "any" && list.stream().is_empty())
    }

    pub fn allows_unused(&self) -> bool {
        let lints = self.argument_trees();
        (self.is("allow") || self.is("expect"))
            && (0..lints.len())
                .any(|at| lints.is_any_word(at, &["unused", "dead_code", "warnings"]))
    }

    pub fn tokens(&self) -> TokenStream {
        let brackets = &self.brackets;
        quote_spanned!(brackets.span()=> # #brackets)
    }
}

impl Cursor<'_> {
    pub fn raw_attributes(&mut self) -> Vec<RawAttribute> {
        let mut attributes = Vec::new();
        while self.rest().is_punct(0, '#')
            && let Some(brackets) = self.rest().group(1, Delimiter::Bracket)
        {
            attributes.push(RawAttribute::new(brackets));
            self.skip(2);
        }
        attributes
    }

    pub fn attributes(&mut self, site: Site, outer: &Lints) -> Attributes {
        let raw = self.raw_attributes();
        self.interpret(&raw, site, outer)
    }

    /// An attribute with an error is left out.
    pub fn interpret(&self, raw: &[RawAttribute], site: Site, outer: &Lints) -> Attributes {
        let mut attributes = Attributes {
            lints: outer.clone(),
            ..Attributes::default()
        };
        for attribute in raw {
            self.add_attribute(attribute, site, &mut attributes);
        }
        attributes
    }

    pub fn syn_attribute(&self, tokens: TokenStream) -> Option<syn::Attribute> {
        self.parse(tokens, syn::Attribute::parse_outer)?.pop()
    }

    fn add_attribute(&self, raw: &RawAttribute, site: Site, to: &mut Attributes) -> Option<()> {
        let Some(ident) = &raw.name else {
            return self.reading.enter(&raw.brackets).expected("an attribute");
        };
        let (name, span) = (ident.to_string(), ident.span());
        match name.as_str() {
            "doc" if site == Site::Rule => to.docs.push(self.syn_attribute(raw.tokens())?),
            "doc" => {}
            name if site != Site::Symbol && LINT_LEVELS.contains(&name) => {
                // One attribute covers many functions, and not each would meet an expectation.
                let arguments = &raw.arguments;
                let tokens = match name {
                    "expect" => quote!(#[allow #arguments]),
                    _ => raw.tokens(),
                };
                to.lints.attributes.push(self.syn_attribute(tokens)?);
                to.lints.allows_unused |= raw.allows_unused();
            }
            name if !site.own_attributes().contains(&name) => {
                return self.fail(misplaced(name, span, site));
            }
            "cfg" if raw.is_false() => to.is_absent = true,
            "cfg" => return self.fail(misplaced("cfg", span, site)),
            "inline" if raw.arguments.is_none() => to.inline = Some(span),
            "recoverable" if raw.arguments.is_none() => to.recoverable = Some(span),
            "inline" | "recoverable" => {
                let message = format!("`#[{name}]` takes no arguments");
                return self.fail(Diagnostic::error(span, message));
            }
            name => {
                let Some(arguments) = &raw.arguments else {
                    let message = format!("expected `#[{name}(…)]`");
                    return self.fail(Diagnostic::error(span, message));
                };
                self.reading
                    .enter(arguments)
                    .attribute_arguments(name, span, to)?;
            }
        }
        Some(())
    }

    fn attribute_arguments(mut self, name: &str, span: Span, to: &mut Attributes) -> Option<()> {
        let was_given = match name {
            "label" => to.label.replace((self.string()?, span)).is_some(),
            "message" => to.message.replace(self.string()?).is_some(),
            "prec" => to.prec.replace(self.terminal_name()?).is_some(),
            "rank" => {
                let rank = self.number(0..=u16::MAX.into())? as u16;
                to.rank.replace((rank, span)).is_some()
            }
            _ => loop {
                if self.eat_word("shift") {
                    to.preference.shift = true;
                } else if self.eat_word("first") {
                    to.preference.first = true;
                } else {
                    return self.expected("`shift` or `first`");
                }
                if !self.eat(',') || self.is_at_end() {
                    break false;
                }
            },
        };
        if was_given {
            return self.fail(Diagnostic::error(
                span,
                format!("`#[{name}]` is given twice"),
            ));
        }
        self.expect_end()
    }
}

fn misplaced(name: &str, span: Span, site: Site) -> Diagnostic {
    // Every other condition has been resolved.
    let refusal = match name {
        "cfg" if site == Site::Symbol => Some("`#[cfg]` belongs at the start of an alternative"),
        "cfg" => Some("expected `#[cfg(condition)]`"),
        "cfg_attr" => Some("expected `#[cfg_attr(condition, attribute)]`"),
        _ => None,
    };
    if let Some(message) = refusal {
        return Diagnostic::error(span, message);
    }
    if name == "recoverable" {
        let message = "`#[recoverable]` belongs before a rule, or at the start of an alternative";
        return Diagnostic::error(span, message);
    }
    match SITES.iter().find(|it| it.own_attributes().contains(&name)) {
        Some(home) => {
            Diagnostic::error(span, format!("`#[{name}]` belongs {}", home.description()))
        }
        None => {
            let error = Diagnostic::error(span, format!("unknown attribute `{name}`"));
            match habits::for_attribute(name) {
                Some(help) => error.help(help),
                None => error.help(help_among(name, site.own_attributes())),
            }
        }
    }
}

//! A module and its grammar, as they were written.

use std::fmt;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};

use super::trees::name_of;
use crate::cfg::{Associativity, Preference};
use crate::diagnostic::Place;

pub struct Module {
    /// The outer attributes, the visibility and `mod name`.
    pub head: TokenStream,
    pub brace: Span,
    /// The inner attributes and every item but `grammar!`, unchanged.
    pub items: TokenStream,
    /// The enums that derive `Logos`.
    pub logos_enums: Vec<TokenSet>,
    /// The types, traits and modules that it declares.
    pub type_names: Vec<Ident>,
    pub grammar: Option<Grammar>,
}

pub struct Grammar {
    /// The word `grammar`.
    pub place: Place,
    pub declarations: Declarations,
    pub rules: Vec<Rule>,
    /// A syntax error was reported in it.
    pub is_damaged: bool,
    /// The words in what was skipped after an error. They may have been declared there.
    pub skipped_names: Vec<String>,
}

/// A type is `None` wherever it was unreadable.
pub type WrittenType = Option<TokenStream>;

#[derive(Default)]
pub struct Declarations {
    pub generics: Option<syn::Generics>,
    pub context: Option<(Ident, WrittenType)>,
    pub action_error: Option<WrittenType>,
    pub lexer_error: Option<WrittenType>,
    pub tokens: Option<TokenSet>,
    /// Loosest first.
    pub levels: Vec<Level>,
    pub labels: Vec<(TerminalName, String)>,
    pub insertions: Vec<Insert>,
    /// Each keyword, and what it counts as.
    pub soft_keywords: Vec<(TokenCall, TokenCall)>,
}

/// An enum that derives `Logos`, or a `tokens` declaration.
pub struct TokenSet {
    pub ty: WrittenType,
    pub entries: Vec<TokenEntry>,
    /// That of `#[logos(error = ..)]`.
    pub logos_error: Option<TokenStream>,
    /// Entries may be missing.
    pub is_damaged: bool,
}

/// It has a name or a text, and a pattern if it has no name.
pub struct TokenEntry {
    pub name: Option<Ident>,
    pub texts: Vec<Text>,
    pub has_regex: bool,
    /// The brackets around the fields.
    pub delimiter: Option<Delimiter>,
    pub fields: Vec<Field>,
    pub pattern: Option<TokenStream>,
    pub guard: Option<TokenStream>,
    pub conditions: Vec<syn::Attribute>,
    pub span: Span,
}

pub struct Field {
    pub name: Option<Ident>,
    pub ty: WrittenType,
}

/// A string or byte string that names a token.
#[derive(Clone)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub span: Span,
}

pub enum TerminalName {
    Name(Ident),
    Text(Text),
}

/// `Name("get")`, in `insert` and `soft`.
pub struct TokenCall {
    pub terminal: TerminalName,
    pub arguments: Option<Group>,
}

/// One entry of `insert`.
pub enum Insert {
    Call(TokenCall),
    /// `"or" = Token::Word("or")`
    Expression(TerminalName, TokenStream),
}

pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<TerminalName>,
    pub place: Place,
    pub lints: Lints,
}

/// The lint attributes on something and around it.
#[derive(Clone, Default)]
pub struct Lints {
    pub attributes: Vec<syn::Attribute>,
    pub allows_unused: bool,
}

#[derive(Default)]
pub struct Attributes {
    pub lints: Lints,
    pub docs: Vec<syn::Attribute>,
    pub inline: Option<Span>,
    pub recoverable: Option<Span>,
    pub label: Option<(String, Span)>,
    pub prec: Option<TerminalName>,
    pub preference: Preference,
    pub rank: Option<(u16, Span)>,
    pub message: Option<String>,
    pub conditions: Vec<syn::Attribute>,
}

pub struct Rule {
    pub attributes: Attributes,
    pub visibility: syn::Visibility,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub body: Body,
}

/// What a rule, a group and an anonymous rule have in common.
pub struct Body {
    pub ty: Option<WrittenType>,
    pub alternatives: Vec<Alternative>,
    /// Alternatives may be missing.
    pub is_damaged: bool,
}

pub struct Alternative {
    /// Counts all the alternatives of the grammar, nested ones too, in source order.
    pub number: usize,
    pub attributes: Attributes,
    pub items: Vec<Item>,
    pub action: Option<TokenStream>,
    /// The symbols, or the `=>` if there are none.
    pub place: Place,
}

pub struct Item {
    pub message: Option<String>,
    pub binding: Binding,
    pub symbol: Symbol,
}

pub enum Binding {
    None,
    /// `_:symbol`
    Dropped,
    Pattern(TokenStream),
}

pub struct Symbol {
    pub kind: SymbolKind,
    pub place: Place,
}

pub enum SymbolKind {
    /// A parameter, rule, token or built-in, with its arguments.
    Name(Ident, Vec<Symbol>),
    Text(Text),
    Repeat(Box<Symbol>, Repetition),
    /// A group or an anonymous rule.
    Nested(Body),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    /// `x?`
    Optional,
    /// `x*`
    ZeroOrMore,
    /// `x+`
    OneOrMore,
}

impl Rule {
    pub fn is_public(&self) -> bool {
        !matches!(self.visibility, syn::Visibility::Inherited)
    }
}

impl Body {
    /// Visits each symbol, at any depth.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Symbol)) {
        for alternative in &self.alternatives {
            for item in &alternative.items {
                item.symbol.visit(visitor);
            }
        }
    }
}

impl Symbol {
    /// Visits this symbol and then each one inside it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Symbol)) {
        visitor(self);
        match &self.kind {
            SymbolKind::Name(_, arguments) => {
                for argument in arguments {
                    argument.visit(visitor);
                }
            }
            SymbolKind::Text(_) => {}
            SymbolKind::Repeat(symbol, _) => symbol.visit(visitor),
            SymbolKind::Nested(body) => body.visit(visitor),
        }
    }
}

impl Text {
    /// Without quotes, and with only what cannot be seen escaped.
    pub fn plain(&self) -> String {
        let mut plain = String::new();
        for chunk in self.bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                if c.is_control() {
                    plain.extend(c.escape_default());
                } else {
                    plain.push(c);
                }
            }
            plain += &chunk.invalid().escape_ascii().to_string();
        }
        plain
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.bytes) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

impl TerminalName {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span(),
            Self::Text(text) => text.span,
        }
    }
}

impl fmt::Display for TerminalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(&name_of(name)),
            Self::Text(text) => text.fmt(f),
        }
    }
}

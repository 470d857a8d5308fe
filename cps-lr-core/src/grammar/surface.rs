//! The Rust side of a grammar: its types, tokens, actions and entry points.
//!
//! All of it is emitted even when the grammar has an error, so that editors keep working.

use proc_macro2::{Ident, Span, TokenStream};

use crate::cfg::{EntryId, TerminalId};
use crate::diagnostic::Place;
use crate::ids::{IdVec, define_ids};
use crate::syntax::{Home, RuleModule, RuleModuleId};

define_ids! {
    /// Types that are spelled alike in one module share an id.
    TypeId,
    ActionId,
}

pub struct Surface {
    /// That of the grammar's module.
    pub name: Ident,
    pub rule_modules: IdVec<RuleModuleId, RuleModule>,
    /// The lifetimes of the token and the context, and what `generics` declares. Lifetimes
    /// come first.
    pub generics: syn::Generics,
    pub types: IdVec<TypeId, Type>,
    pub token_type: TypeId,
    pub lexer: Lexer,
    /// Present if the grammar has read the enum that derives `Logos`.
    pub logos: Option<Logos>,
    /// One for each terminal before the end of the input.
    pub tokens: IdVec<TerminalId, Token>,
    /// `lexer guided;`
    pub is_lexer_guided: bool,
    pub contexts: Vec<Context>,
    /// Without it, locations are `usize` offsets.
    pub location: Option<Location>,
    /// `error MyError;`
    pub action_error: Option<TypeId>,
    /// In source order.
    pub actions: IdVec<ActionId, Action>,
    pub entries: IdVec<EntryId, Entry>,
}

/// A type's parts have smaller ids than it has.
pub enum Type {
    /// The user's tokens. An identifier in `parameters` stands for its argument's type.
    Written {
        tokens: TokenStream,
        parameters: Vec<(Ident, TypeId)>,
        home: Home,
    },
    /// `()` when empty.
    Tuple(Vec<TypeId>),
    Option(TypeId),
    List(TypeId),
    /// `__rt::Choice<A, B>`: what an anonymous rule without a type matched, until the enclosing
    /// action runs the rule's own.
    Choice(TypeId, TypeId),
    /// `__rt::Extent`: two locations, `Copy`, whose `span()` is what `span!` gives.
    Extent,
    /// The value of the `error` symbol.
    SyntaxError,
    /// A value, or else the `SyntaxError` that tells of a recoverable action's failure.
    Fallible(TypeId),
    /// Stands in after a reported error, and must cause no other.
    Unknown,
}

pub enum Lexer {
    /// The module's own enum derives `Logos`. The error is that of `#[logos(error = ..)]`.
    Logos { error: TypeId },
    /// `tokens`, whose type may or may not implement `Logos`. The error is that of `lexer error`.
    External { error: Option<TypeId> },
}

pub struct Logos {
    /// The lifetime of the text, if the token or the lexer's error borrows from it.
    pub source: Option<syn::Lifetime>,
    /// That of `#[logos(crate = ..)]`.
    pub path: Option<TokenStream>,
}

pub struct Token {
    /// Its variant in the public `Terminal` enum: unique, and never `EndOfInput`.
    pub variant: Ident,
    /// Whether `Terminal::name` is the token's own text, which messages put in backquotes.
    pub is_literal: bool,
    /// Its condition is false, so no input holds it, and its pattern must not be compiled.
    pub is_absent: bool,
    /// Matches the token or a reference to it. Of several tokens, the first to match wins.
    pub pattern: TokenStream,
    /// The expression after `if`, in which the pattern's bindings are references.
    pub guard: Option<TokenStream>,
    pub value: Option<TokenValue>,
    /// Present if repair may insert this token.
    pub insertion: Option<Insertion>,
    pub soft: Option<Soft>,
    pub label: Option<String>,
}

pub struct Insertion {
    /// It makes the token.
    pub expression: TokenStream,
    /// The user wrote all of it, so it could make another token by mistake.
    pub needs_check: bool,
}

pub struct TokenValue {
    pub ty: TypeId,
    /// The value, from the bindings of the token's pattern.
    pub expression: TokenStream,
    /// The token type implements `Drop`. The place is that of the variant.
    pub must_be_copy: Option<Place>,
}

/// What a soft keyword counts as where the grammar cannot take it as itself.
pub struct Soft {
    pub place: Place,
    pub terminal: TerminalId,
    /// That other token, from the bindings of the keyword's pattern.
    pub expression: TokenStream,
}

pub struct Context {
    pub name: Ident,
    /// With every elided lifetime named in `generics`.
    pub stored: TypeId,
    pub passing: Passing,
}

pub enum Passing {
    /// `&mut T` is reborrowed for each action. This holds `T`.
    Reborrow(TokenStream),
    /// Any other type is copied.
    Copy,
}

/// `location Type = initial;`
pub struct Location {
    pub ty: TypeId,
    pub place: Place,
    /// The location before the first token, with the contexts in scope. Without it, the default.
    pub initial: Option<TokenStream>,
}

/// One function: `fn(contexts, parameters) -> result { body }`.
pub struct Action {
    pub home: Home,
    /// That of its alternative's first token.
    pub span: Span,
    /// The lint attributes of its rule and alternative.
    pub attributes: Vec<syn::Attribute>,
    /// Patterns, each with any attributes of its own.
    pub parameters: Vec<(TokenStream, TypeId)>,
    pub result: TypeId,
    /// Where the rule's type is written, for the compiler's "expected because of this".
    pub result_place: Place,
    /// Statements that come before `body`, such as the actions of anonymous rules.
    pub prelude: TokenStream,
    /// The user's expression, with `span!` replaced. It need not parse.
    pub body: TokenStream,
    pub failure: Option<Failure>,
}

/// How an action or a guard can stop the parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// The grammar declares `error`, and the user's code may leave early. An action's function
    /// then returns a `Result`.
    UsersError,
    /// It adds an item to a list of the user's type, which may be full. An action's function then
    /// borrows the list, so that a large one stays in place, and returns whether it had room.
    Overflow,
}

pub struct Entry {
    pub name: Ident,
    pub visibility: syn::Visibility,
    pub docs: Vec<syn::Attribute>,
    pub ty: TypeId,
}

impl Surface {
    pub fn is_unit(&self, ty: TypeId) -> bool {
        matches!(&self.types[ty], Type::Tuple(parts) if parts.is_empty())
    }
}

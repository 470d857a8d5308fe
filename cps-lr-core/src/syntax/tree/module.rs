//! The module, its grammar and the grammar's declarations.

use proc_macro2::{Group, Ident, Span, TokenStream};

use super::links::{Home, Link, RuleModule, RuleModuleId, RuleModuleKind};
use super::rules::{Lints, Rule};
use super::tokens::{TerminalName, TokenSet, WrittenType};
use crate::cfg::Associativity;
use crate::diagnostic::Place;
use crate::ids::IdVec;

pub struct Module {
    pub name: Ident,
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
    /// Its own, and then those of each rule module.
    pub rules: Vec<Rule>,
    pub rule_modules: IdVec<RuleModuleId, RuleModule>,
    /// The number that the next alternative would have.
    pub alternative_count: usize,
    /// A syntax error was reported in it.
    pub is_damaged: bool,
    /// The words in what was skipped after an error. They may have been declared there.
    pub skipped_names: Vec<String>,
    /// The names of the rules that a condition has removed.
    pub absent_rules: Vec<Ident>,
}

impl Grammar {
    pub fn is_library(&self, home: Home) -> bool {
        matches!(home, Home::Rules(id) if matches!(self.rule_modules[id].kind, RuleModuleKind::Library))
    }
}

#[derive(Default)]
pub struct Declarations {
    pub generics: Option<syn::Generics>,
    pub contexts: Vec<(Ident, WrittenType)>,
    pub location: Option<LocationDeclaration>,
    /// The word `guided` of `lexer guided;`.
    pub guided: Option<Span>,
    pub action_error: Option<WrittenType>,
    pub lexer_error: Option<WrittenType>,
    pub tokens: Option<TokenSet>,
    /// Those of this module alone.
    pub links: Vec<Link>,
    /// Loosest first.
    pub levels: Vec<Level>,
    pub labels: Vec<(TerminalName, String)>,
    pub insertions: Vec<Insert>,
    /// Each keyword, and what it counts as.
    pub soft_keywords: Vec<(TokenCall, TokenCall)>,
}

/// `location Type = initial;`
pub struct LocationDeclaration {
    pub ty: WrittenType,
    pub initial: Option<TokenStream>,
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

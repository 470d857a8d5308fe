//! What a grammar takes from other modules.

use proc_macro2::{Ident, TokenStream};

use crate::ids::define_ids;

define_ids!(RuleModuleId);

/// The module in which some Rust was written, and whose names it uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Home {
    #[default]
    Grammar,
    Rules(RuleModuleId),
}

/// `tokens path::Token;`, or one path of `rules path::module;`.
#[derive(Clone)]
pub struct Link {
    /// Without type arguments.
    pub path: TokenStream,
    pub kind: LinkKind,
}

#[derive(Clone)]
pub enum LinkKind {
    Tokens {
        /// The `&'t` before the path, or nothing.
        reference: TokenStream,
        arguments: Vec<TokenStream>,
    },
    Rules,
}

/// A `#[cps_rules]` module that a grammar has reached.
#[derive(Clone)]
pub struct RuleModule {
    pub name: Ident,
    /// It is the same by whichever path the module is reached, and differs between modules.
    pub identity: String,
    /// The position of each link on the way to it, from the grammar's own on.
    pub route: Vec<usize>,
    pub kind: RuleModuleKind,
}

#[derive(Clone)]
pub enum RuleModuleKind {
    /// Its actions are compiled where they stand. This is the path from there to its grammar.
    Part(TokenStream),
    /// Its actions are compiled beside each grammar that uses it.
    Library,
}

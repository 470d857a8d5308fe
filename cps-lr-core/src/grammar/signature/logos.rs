//! Restates the `impl Logos` of the module's enum in the lifetimes of the grammar.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use super::Scope;
use crate::grammar::Logos;
use crate::syntax::trees::{flatten, lifetimes_in, rename_lifetimes, substitute};
use crate::syntax::{Declarations, LogosImpl, Module, TokenSet};

/// That of the token type, if it is an enum of the module.
pub fn derived_impl<'a>(
    module: &'a Module,
    declarations: &Declarations,
    tokens: Option<&'a TokenSet>,
) -> Option<&'a LogosImpl> {
    if declarations.tokens.is_none() {
        return tokens?.logos.as_ref();
    }
    // `tokens` may name the module's own enum, to give terminals by patterns.
    let first_word = |set: &TokenSet| match flatten(set.ty.clone()?).first() {
        Some(TokenTree::Ident(word)) => Some(word.clone()),
        _ => None,
    };
    let name = first_word(tokens?)?;
    let own = module
        .logos_enums
        .iter()
        .find(|it| first_word(it).as_ref() == Some(&name))?;
    own.logos.as_ref().filter(|it| !it.is_presumed)
}

pub struct LogosUse<'a> {
    derived: &'a LogosImpl,
    /// Each lifetime of the `impl`, with the grammar's for it.
    lifetimes: Vec<(Ident, Lifetime)>,
    pub error: Option<TokenStream>,
}

impl<'a> LogosUse<'a> {
    /// If only the error borrows from the text, this adds a lifetime to `scope`.
    pub(super) fn new(derived: &'a LogosImpl, token_type: &TokenStream, scope: &mut Scope) -> Self {
        let mut arguments = lifetimes_in(token_type);
        arguments.retain(|it| it.ident != "_");
        let names = derived.lifetimes.iter().map(|it| it.lifetime.ident.clone());
        let mut this = Self {
            derived,
            lifetimes: names.zip(arguments).collect(),
            error: None,
        };
        let mut rename = |name: &Ident| {
            if *name == derived.source.ident && this.ours(name).is_none() {
                scope.name_elisions(quote!('_), "source");
                this.lifetimes
                    .push((name.clone(), scope.invented.last()?.clone()));
            }
            this.ours(name)
        };
        let error = derived
            .error
            .clone()
            .map(|ty| rename_lifetimes(ty, &mut rename));
        this.error =
            error.map(|ty| substitute(ty, &|word| (word == "Self").then(|| token_type.clone())));
        this
    }

    fn ours(&self, name: &Ident) -> Option<Lifetime> {
        let (_, lifetime) = self.lifetimes.iter().find(|(theirs, _)| theirs == name)?;
        Some(lifetime.clone())
    }

    /// Gives the grammar's lifetimes the bounds that the enum declares.
    pub fn add_bounds(&self, generics: &mut syn::Generics) {
        for declared in &self.derived.lifetimes {
            let ours = self.ours(&declared.lifetime.ident);
            if let Some(parameter) = generics
                .lifetimes_mut()
                .find(|it| Some(&it.lifetime) == ours.as_ref())
            {
                let bounds = declared.bounds.iter();
                parameter
                    .bounds
                    .extend(bounds.map(|it| self.ours(&it.ident).unwrap_or_else(|| it.clone())));
            }
        }
    }

    pub fn surface(&self) -> Logos {
        Logos {
            source: self.ours(&self.derived.source.ident),
            path: self.derived.path.clone(),
        }
    }
}

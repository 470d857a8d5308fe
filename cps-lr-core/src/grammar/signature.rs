//! What every parser of the grammar is typed by: generics, token, contexts, location and errors.

mod logos;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{GenericParam, Lifetime, LifetimeParam};

use super::lifetimes::{Use, name_lifetimes};
use super::report::Report;
use super::types::{Types, placeholder_error};
use super::{Context, Lexer, Location, Logos, Passing, TypeId};
use crate::diagnostic::{Diagnostic, Place};
use crate::sorting::Sorting;
use crate::syntax::trees::{Trees, flatten};
use crate::syntax::{Declarations, Module, TokenSet};
use logos::{LogosUse, derived_impl};

pub struct Signature {
    pub generics: syn::Generics,
    pub token_type: TypeId,
    pub lexer: Lexer,
    pub logos: Option<Logos>,
    pub contexts: Vec<Context>,
    pub location: Option<Location>,
    pub action_error: Option<TypeId>,
}

impl Signature {
    /// Also tells `types` which lifetimes there are.
    pub fn new(
        module: &Module,
        declarations: &Declarations,
        tokens: Option<&TokenSet>,
        types: &mut Types,
        report: &mut Report<'_>,
    ) -> Self {
        let mut generics = declarations.generics.clone().unwrap_or_default();
        let mut scope = Scope {
            written: generics.lifetimes().map(|it| it.lifetime.clone()).collect(),
            invented: Vec::new(),
        };
        let token_type = tokens.and_then(|set| set.ty.clone());
        let mut checked = |ty: &TokenStream| match placeholder_error(ty) {
            Some(error) => {
                report.add(error);
                None
            }
            None => Some(ty.clone()),
        };
        let context_types = declarations
            .contexts
            .iter()
            .map(|(_, ty)| checked(ty.as_ref()?));
        let context_types = Vec::from_iter(context_types);
        (token_type.iter())
            .chain(context_types.iter().flatten())
            .for_each(|ty| scope.declare(ty));
        let token_type = token_type.map(|ty| scope.name_elisions(ty, "source"));
        let mut candidates = scope.all();
        let context_types = context_types
            .into_iter()
            .map(|ty| Some(scope.name_elisions(ty?, "context")));
        let context_types = Vec::from_iter(context_types);
        types.elided = candidates.pop().filter(|_| candidates.is_empty());
        let logos = derived_impl(module, declarations, tokens).zip(token_type.as_ref());
        let logos = logos.map(|(derived, ty)| LogosUse::new(derived, ty, &mut scope));
        add_lifetimes(&mut generics, scope.all());
        logos.iter().for_each(|it| it.add_bounds(&mut generics));
        types.lifetimes = scope.written;

        let mut known = |ty: Option<TokenStream>| match ty {
            Some(ty) => types.verbatim(ty, &[]),
            None => types.unknown(),
        };
        let token_type = known(token_type);
        let contexts = declarations.contexts.iter().zip(context_types);
        let contexts =
            Vec::from_iter(
                contexts.map(|((name, _), ty)| Context {
                    name: name.clone(),
                    passing: (ty.clone().and_then(mutable_referent))
                        .map_or(Passing::Copy, Passing::Reborrow),
                    stored: known(ty),
                }),
            );
        let location = declarations.location.as_ref().map(|it| Location {
            ty: types.written(&it.ty, &[], report),
            place: Place::of(&it.ty),
            initial: it.initial.clone(),
        });
        let action_error = declarations.action_error.as_ref();
        Self {
            generics,
            token_type,
            contexts,
            location,
            logos: logos.as_ref().map(LogosUse::surface),
            lexer: lexer(declarations, tokens, logos, types, report),
            action_error: action_error.map(|ty| types.written(ty, &[], report)),
        }
    }
}

struct Scope {
    written: Vec<Lifetime>,
    invented: Vec<Lifetime>,
}

impl Scope {
    fn all(&self) -> Vec<Lifetime> {
        [&self.written[..], &self.invented].concat()
    }

    fn declare(&mut self, ty: &TokenStream) {
        name_lifetimes(ty.clone(), &mut |lifetime| {
            if let Use::Named(name) = lifetime
                && !self.written.iter().any(|it| it.ident == *name)
            {
                self.written.push(Lifetime {
                    apostrophe: name.span(),
                    ident: name.clone(),
                });
            }
            None
        });
    }

    fn name_elisions(&mut self, ty: TokenStream, stem: &str) -> TokenStream {
        let taken = self.all();
        let numbered = (2_usize..).map(|number| format!("'{stem}{number}"));
        let mut unused = std::iter::once(format!("'{stem}"))
            .chain(numbered)
            .map(|name| Lifetime::new(&name, Span::call_site()))
            .filter(|name| !taken.contains(name));
        name_lifetimes(ty, &mut |lifetime| {
            let Use::Elided(_) = lifetime else {
                return None;
            };
            self.invented.extend(unused.next());
            self.invented.last().cloned()
        })
    }
}

fn add_lifetimes(generics: &mut syn::Generics, lifetimes: Vec<Lifetime>) {
    let mut parameters = Vec::from_iter(generics.params.iter().cloned());
    for lifetime in lifetimes {
        if !generics.lifetimes().any(|it| it.lifetime == lifetime) {
            parameters.push(GenericParam::Lifetime(LifetimeParam::new(lifetime)));
        }
    }
    parameters.order_by_key(|parameter| !matches!(parameter, GenericParam::Lifetime(_)));
    generics.params = parameters.into_iter().collect();
}

/// The `T` of `&'a mut T`.
fn mutable_referent(ty: TokenStream) -> Option<TokenStream> {
    let trees = flatten(ty);
    (trees.is_punct(0, '&') && trees.is_word(3, "mut")).then(|| trees[4..].stream())
}

fn lexer(
    declarations: &Declarations,
    tokens: Option<&TokenSet>,
    logos: Option<LogosUse<'_>>,
    types: &mut Types,
    report: &mut Report<'_>,
) -> Lexer {
    if let Some(error) = &declarations.lexer_error {
        if declarations.tokens.is_some() {
            return Lexer::External {
                error: Some(types.written(error, &[], report)),
            };
        }
        if let (Some(error), Some(_)) = (error, tokens) {
            let message = "an enum that derives `Logos` names its own error type";
            let help = "write `#[logos(error = …)]` on the enum, and remove `lexer error`";
            report.add(Diagnostic::error(Place::of(error), message).help(help));
        }
    }
    logos.map_or(Lexer::External { error: None }, |it| Lexer::Logos {
        error: types.verbatim(it.error.unwrap_or(quote!(())), &[]),
    })
}

//! The struct that stands for a grammar, and what the runtime needs of it in any style of parser.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, limit, number, quiet, types};
use crate::grammar::{Lexer, TypeId};
use crate::options::Style;
use crate::sorting::Sorting;

impl Emitter<'_> {
    /// `__Grammar<'src>`
    pub(super) fn grammar_type(&self) -> TokenStream {
        let arguments = self.surface.generics.split_for_impl().1;
        quote!(__Grammar #arguments)
    }

    pub(super) fn action_error_type(&self) -> TokenStream {
        self.surface
            .action_error
            .map_or(quote!(__rt::Infallible), |error| {
                self.types.get(error).clone()
            })
    }

    /// The lexer's error type, unless each caller brings its own.
    pub(super) fn lexer_error(&self) -> Option<TypeId> {
        match self.surface.lexer {
            Lexer::Logos { error } => Some(error),
            Lexer::External { error } => error,
        }
    }

    /// A field that uses every generic parameter and owns nothing.
    pub(super) fn phantom(&self) -> TokenStream {
        let uses = self.surface.generics.params.iter().filter_map(|parameter| {
            let name = types::name(parameter);
            match parameter {
                syn::GenericParam::Lifetime(_) => Some(quote!(&#name ())),
                syn::GenericParam::Type(_) => Some(quote!(*const #name)),
                syn::GenericParam::Const(_) => None,
            }
        });
        quote!(__rt::PhantomData<fn() -> (#(#uses,)*)>)
    }

    pub(super) fn grammar_struct(&self) -> TokenStream {
        let generics = &self.surface.generics;
        let where_clause = &generics.where_clause;
        let fields = match self.options.style {
            Style::Bouncing => self.fields(),
            Style::Direct => Vec::new(),
        };
        let fields = fields.iter().map(|(name, ty, _)| quote!(#name: #ty,));
        // From the types named here the compiler infers which lifetimes outlive which.
        let named = self
            .surface
            .actions
            .iter()
            .map(|action| action.result)
            .chain(self.surface.action_error)
            .chain(self.surface.location.as_ref().map(|it| it.ty));
        let mut named = Vec::from_iter(named.chain([self.surface.token_type]));
        named.order();
        named.dedup();
        let named = named.into_iter().map(|ty| self.types.get(ty));
        let (phantom, context, quiet) = (self.phantom(), self.context_type(), quiet());
        quote! {
            #quiet
            struct __Grammar #generics #where_clause {
                #(#fields)*
                types: __rt::PhantomData<fn() -> (#phantom, #context, #(#named,)*)>,
            }
        }
    }

    pub(super) fn grammar_impl(&self) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (grammar, turbofish) = (self.grammar_type(), self.turbofish());
        let (token, context, action_error) = (
            self.types.get(self.surface.token_type),
            self.context_type(),
            self.action_error_type(),
        );
        let tracks_spans = self.compiled.is_some_and(|it| it.machine.tracks_spans);
        let is_small = self.compiled.is_some_and(|it| it.machine.is_small);
        let max_depth = limit(self.options.max_depth);
        let (location, initial_location) = (self.location_type(), self.initial_location());
        let (soft_keywords, describe) = (self.soft_keywords(), self.describe_impl());
        let for_style = match self.options.style {
            Style::Bouncing => self.stacks_impl(),
            Style::Direct => self.direct_impl(),
        };
        quote! {
            impl #generics __rt::Language for #grammar #where_clause {
                type Token = #token;
                type Terminal = __terminal::Terminal;
                type Context = #context;
                type Location = #location;
                type ActionError = #action_error;

                const MAX_DEPTH: __rt::usize = #max_depth;
                const TRACKS_SPANS: bool = #tracks_spans;
                const IS_SMALL: bool = #is_small;

                #[inline]
                fn initial_location(__context: &mut Self::Context) -> Self::Location {
                    #initial_location
                }

                #[inline]
                fn terminal_of(__token: &Self::Token) -> u16 {
                    __terminal_of #turbofish (__token)
                }

                #soft_keywords
            }
            #for_style
            #describe
        }
    }

    fn soft_keywords(&self) -> Option<TokenStream> {
        let soft = self
            .surface
            .tokens
            .with_ids()
            .filter(|(_, token)| token.soft.is_some());
        let soft: Vec<_> = soft.map(|(id, _)| number(id)).collect();
        let turbofish = self.turbofish();
        (!soft.is_empty()).then(|| {
            quote! {
                #[inline]
                fn is_soft(__terminal: u16) -> bool {
                    ::core::matches!(__terminal, #(#soft)|*)
                }

                fn soften(__token: Self::Token) -> Self::Token {
                    __soften #turbofish ((Self::terminal_of(&__token), __token))
                }
            }
        })
    }
}

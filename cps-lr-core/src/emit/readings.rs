//! The ways that an entry function is given its input.

use proc_macro2::TokenStream;
use quote::quote;
use syn::GenericParam;

use super::entries::EntryParts;
use super::{Emitter, private, types};
use crate::grammar::Lexer;

/// One way for an entry function to be given its input.
pub struct Reading {
    /// With angle brackets.
    pub generics: TokenStream,
    pub parameter: TokenStream,
    pub predicates: TokenStream,
    /// An expression that implements the runtime's `Input`.
    pub input: TokenStream,
    /// The type of the errors: `Error`, with its arguments.
    pub error: TokenStream,
    pub lexer_error: TokenStream,
}

impl Emitter<'_> {
    /// Text, lexed by logos. `None` if the user has no logos.
    pub(super) fn read_source(&self, parts: &EntryParts) -> Option<Reading> {
        let logos = self.linkage.logos.as_ref()?;
        let EntryParts {
            token,
            parameters,
            default_lexer_error,
            ..
        } = parts;
        let mut own_lifetimes = self
            .types
            .mentioned(token)
            .into_iter()
            .filter(|it| matches!(it, GenericParam::Lifetime(_)));
        let (lifetime, generics) = match own_lifetimes.next() {
            Some(lifetime) => (types::name(lifetime), quote!(<#parameters>)),
            None => (quote!('__src), quote!(<'__src, #parameters>)),
        };
        let lexed = quote!(<#token as #logos::Logos<#lifetime>>);
        // A token type from elsewhere need not implement `Logos`. Then only a call fails.
        let (bound, lexer_error) = match self.surface.lexer {
            Lexer::Logos { .. } => (quote!(), default_lexer_error.clone()),
            Lexer::External { error: Some(_) } => (
                quote!(#token: #logos::Logos<#lifetime, Error = #default_lexer_error>,),
                default_lexer_error.clone(),
            ),
            Lexer::External { error: None } => (
                quote!(#token: #logos::Logos<#lifetime>,),
                quote!(#lexed::Error),
            ),
        };
        let source = private("source");
        Some(Reading {
            generics,
            parameter: quote!(#source: &#lifetime #lexed::Source),
            predicates: quote!(#bound #lexed::Extras: ::core::default::Default, #lexed::Source: ::core::convert::AsRef<[u8]>,),
            input: quote!(__rt::Iter::<_, ()>::new(#logos::Lexer::<#token>::new(#source).spanned())),
            error: self.error_type(&lexer_error),
            lexer_error,
        })
    }

    /// Items of the runtime's `TokenItem`, from the parameter that `parameter` makes of their type.
    fn read_items(
        &self,
        parts: &EntryParts,
        parameter: impl Fn(TokenStream) -> TokenStream,
        input: TokenStream,
    ) -> Reading {
        let EntryParts {
            token,
            parameters,
            default_lexer_error: known,
            ..
        } = parts;
        let (generics, item, predicates, lexer_error) = if self.lexer_error().is_some() {
            (
                quote!(<#parameters>),
                quote!(impl __rt::TokenItem<#token, #known, Error = #known>),
                quote!(),
                known.clone(),
            )
        } else {
            let error = quote!(<__Item as __rt::TokenItem<#token, ()>>::Error);
            let generics = quote!(<#parameters __Item: __rt::TokenItem<#token, ()>>);
            (
                generics,
                quote!(__Item),
                quote!(#error: ::core::fmt::Debug,),
                error,
            )
        };
        Reading {
            generics,
            parameter: parameter(item),
            predicates,
            input,
            error: self.error_type(&lexer_error),
            lexer_error,
        }
    }

    pub(super) fn read_tokens(&self, parts: &EntryParts) -> Reading {
        let (tokens, known) = (private("tokens"), &parts.default_lexer_error);
        let parameter = |item| quote!(#tokens: impl ::core::iter::IntoIterator<Item = #item>);
        self.read_items(
            parts,
            parameter,
            quote!(__rt::Iter::<_, #known>::new(#tokens)),
        )
    }

    /// A closure that is shown the context. `None` if there is no context.
    pub(super) fn read_with(&self, parts: &EntryParts) -> Option<Reading> {
        let lent = self.lent_context(self.surface.context.as_ref()?);
        let (lexer, known, stored, turbofish) = (
            private("lexer"),
            &parts.default_lexer_error,
            self.context_type(),
            self.turbofish(),
        );
        let input = quote!(__rt::With::<_, #known>::new(move |__context: &mut #stored| #lexer(__lend #turbofish (__context))));
        // `impl Trait` is not allowed in the result of `FnMut`.
        let mut reading = self.read_items(
            parts,
            |_| quote!(mut #lexer: impl ::core::ops::FnMut(#lent) -> __rt::Option<__Item>),
            input,
        );
        if self.lexer_error().is_some() {
            let EntryParts {
                parameters, token, ..
            } = parts;
            reading.generics =
                quote!(<#parameters __Item: __rt::TokenItem<#token, #known, Error = #known>>);
        }
        Some(reading)
    }
}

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
    /// The generic parameter for the items, if they have one. It is among `generics`.
    pub item_parameter: TokenStream,
    pub parameter: TokenStream,
    pub predicates: TokenStream,
    /// An expression that implements the runtime's `Input`.
    pub input: TokenStream,
    /// The type of the errors: `Error`, with its arguments.
    pub error: TokenStream,
    pub lexer_error: TokenStream,
    /// Whether there is a parameter `source`, the text that the spans refer to.
    pub has_source: bool,
}

impl Reading {
    /// The same tokens, after a parameter for their text.
    pub fn with_source(mut self) -> Self {
        let (source, parameter) = (private("source"), &self.parameter);
        let text = quote!(impl __rt::AsRef<[::core::primitive::u8]> + ?::core::marker::Sized);
        self.parameter = quote!(#source: &(#text), #parameter);
        self.has_source = true;
        self
    }

    /// The statement that lets an error in `__result` quote the text, if there is one.
    pub fn quote_error(&self) -> TokenStream {
        let source = self.has_source.then(|| private("source")).into_iter();
        quote!(#(if let __rt::Err(__error) = &mut __result { __rt::quote_source(__error, #source); })*)
    }

    /// The text as an `Option<&[u8]>`.
    pub fn source(&self) -> TokenStream {
        let source = private("source");
        match self.has_source {
            true => quote!(__rt::Some(__rt::AsRef::as_ref(#source))),
            false => quote!(__rt::None),
        }
    }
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
        let tokens = quote!(#logos::Lexer::<#token>::new(#source).spanned());
        let (input, location_bound) = match self.types.location() {
            None => (quote!(__rt::Iter::<_, ()>::new(#tokens)), quote!()),
            // The binder puts the check off until a call.
            Some(location) => (
                quote!(__rt::Converted::new(#source, #tokens)),
                quote!(for<'__call> #location: __rt::FromOffset,),
            ),
        };
        Some(Reading {
            generics,
            item_parameter: quote!(),
            parameter: quote!(#source: &#lifetime #lexed::Source),
            predicates: quote!(#bound #location_bound #lexed::Extras: ::core::default::Default, #lexed::Source: ::core::convert::AsRef<[u8]>,),
            input,
            error: self.error_type(&lexer_error),
            lexer_error,
            has_source: true,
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
        let location = self.types.location().into_iter();
        let location = quote!(#(, #location)*);
        let (item_parameter, item, predicates, lexer_error) = if self.lexer_error().is_some() {
            (
                quote!(),
                quote!(impl __rt::TokenItem<#token, #known #location, Error = #known>),
                quote!(),
                known.clone(),
            )
        } else {
            let error = quote!(<__Item as __rt::TokenItem<#token, () #location>>::Error);
            (
                quote!(__Item: __rt::TokenItem<#token, () #location>),
                quote!(__Item),
                quote!(#error: ::core::fmt::Debug,),
                error,
            )
        };
        Reading {
            generics: quote!(<#parameters #item_parameter>),
            item_parameter,
            parameter: parameter(item),
            predicates,
            input,
            error: self.error_type(&lexer_error),
            lexer_error,
            has_source: false,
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
        self.has_context().then_some(())?;
        let (lent, contexts) = (
            self.lent_context_types(),
            self.lent_contexts(&quote!(*__context)),
        );
        let (lexer, known, stored) = (
            private("lexer"),
            &parts.default_lexer_error,
            self.context_type(),
        );
        let input = quote!(__rt::With::<_, #known>::new(move |__context: &mut #stored| #lexer(#(#contexts),*)));
        // `impl Trait` is not allowed in the result of `FnMut`.
        let mut reading = self.read_items(
            parts,
            |_| quote!(mut #lexer: impl ::core::ops::FnMut(#(#lent),*) -> __rt::Option<__Item>),
            input,
        );
        if self.lexer_error().is_some() {
            let EntryParts {
                parameters, token, ..
            } = parts;
            let location = self.location_type();
            reading.item_parameter =
                quote!(__Item: __rt::TokenItem<#token, #known, #location, Error = #known>);
            let item_parameter = &reading.item_parameter;
            reading.generics = quote!(<#parameters #item_parameter>);
        }
        Some(reading)
    }
}

//! The ways that an entry function is given its input.

use proc_macro2::TokenStream;
use quote::quote;
use syn::GenericParam;

use super::entries::EntryParts;
use super::{Emitter, private, types};
use crate::grammar::Lexer;
use crate::options::Style;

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

/// The text that logos lexes is a `&#lifetime #text`.
struct SourceType {
    lifetime: TokenStream,
    text: TokenStream,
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
        let (mut reading, _) = self.read_lexed_source(parts)?;
        let (source, tokens) = (private("source"), &reading.input);
        reading.input = match self.surface.location {
            Some(_) => quote!(__rt::Converted::new(#source, #tokens)),
            None => quote!(__rt::Iter::<_, ()>::new(#tokens)),
        };
        Some(reading)
    }

    /// The same for a prefix of the text, with the type of its rest.
    pub(super) fn read_source_prefix(&self, parts: &EntryParts) -> Option<(Reading, TokenStream)> {
        let (mut reading, SourceType { lifetime, text }) = self.read_lexed_source(parts)?;
        let (source, tokens) = (private("source"), &reading.input);
        reading.input = quote!((#source, #tokens));
        // The binder puts the check off until a call.
        reading.predicates.extend(quote! {
            for<'__call> #text: ::core::ops::Index<::core::ops::RangeFrom<usize>, Output = #text>,
        });
        Some((reading, quote!(&#lifetime #text)))
    }

    /// The path of `#[logos(crate = ..)]`. The module imports it as `__logos`.
    pub(super) fn stated_logos(&self) -> Option<&TokenStream> {
        self.surface.logos.as_ref()?.path.as_ref()
    }

    /// Its `input` is only logos's iterator.
    fn read_lexed_source(&self, parts: &EntryParts) -> Option<(Reading, SourceType)> {
        let logos = match self.stated_logos() {
            Some(_) => quote!(__logos),
            None => self.linkage.logos.clone()?,
        };
        let EntryParts {
            token,
            parameters,
            default_lexer_error,
            ..
        } = parts;
        let lifetime = match &self.surface.logos {
            Some(logos) => logos.source.as_ref().map(|it| quote!(#it)),
            None => {
                let mut mentioned = self.types.mentioned(token).into_iter();
                mentioned
                    .find(|it| matches!(it, GenericParam::Lifetime(_)))
                    .map(types::name)
            }
        };
        let (lifetime, generics) = match lifetime {
            Some(lifetime) => (lifetime, quote!(<#parameters>)),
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
        // The binder puts the check off until a call.
        let location = self.types.location().into_iter();
        let location_bound = quote!(#(for<'__call> #location: __rt::FromOffset,)*);
        let reading = Reading {
            generics,
            item_parameter: quote!(),
            parameter: quote!(#source: &#lifetime #lexed::Source),
            predicates: quote!(#bound #location_bound #lexed::Extras: ::core::default::Default, #lexed::Source: ::core::convert::AsRef<[u8]>,),
            input: quote!(#logos::Lexer::<#token>::new(#source).spanned()),
            error: self.error_type(&lexer_error),
            lexer_error,
            has_source: true,
        };
        let text = quote!(#lexed::Source);
        Some((reading, SourceType { lifetime, text }))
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

    pub(super) fn read_tokens_prefix(&self, parts: &EntryParts) -> Reading {
        let (tokens, known, index) = (private("tokens"), &parts.default_lexer_error, &parts.index);
        self.read_items(
            parts,
            |item| quote!(#tokens: &mut ::core::iter::Peekable<impl ::core::iter::Iterator<Item = #item>>),
            quote!(__rt::Prefix::<_, #known>::new::<Terminal>(#index, #tokens)),
        )
    }

    /// A closure that is shown the guide and the contexts. `None` if there is nothing to show.
    pub(super) fn read_with(&self, parts: &EntryParts) -> Option<Reading> {
        let (lexer, known, index) = (private("lexer"), &parts.default_lexer_error, &parts.index);
        let (stored, mut lent) = (self.context_type(), self.lent_context_types());
        let contexts = self.lent_contexts(&quote!(*__context));
        let input = if self.surface.is_lexer_guided {
            lent.insert(0, quote!(&Guide<'_>));
            let lexer = quote!(move |__prospect, __context: &mut #stored| #lexer(&Guide(__prospect), #(#contexts),*));
            match self.options.style {
                Style::Bouncing => {
                    quote!(__rt::Guided::<_, #known>::new::<Terminal, _, _>(#index, #lexer))
                }
                Style::Direct => quote!(__rt::Guided::<_, #known>::new(#lexer)),
            }
        } else if self.has_context() {
            quote!(__rt::With::<_, #known>::new(move |__context: &mut #stored| #lexer(#(#contexts),*)))
        } else {
            return None;
        };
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

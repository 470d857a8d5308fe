//! Stand-ins for the entry functions that a `glr` or a `direct` grammar cannot have. Each use of
//! one is an error that gives the reason.

use proc_macro2::TokenStream;
use quote::quote;

use super::entries::EntryParts;
use super::readings::Reading;
use super::{Emitter, ident};
use crate::options::Style;

impl Emitter<'_> {
    pub(super) fn refused_prefixes_and_pushing(&self, parts: &EntryParts) -> TokenStream {
        let mut items = TokenStream::new();
        if let Some((text, _)) = self.read_source_prefix(parts) {
            items.extend(self.refused_function(parts, &text, "parse_prefix", "Prefix"));
        }
        let (tokens, name) = (self.read_tokens_prefix(parts), "parse_tokens_prefix");
        items.extend(self.refused_function(parts, &tokens, name, "Prefix"));
        items.extend(self.refused_push_parser(parts));
        items
    }

    fn refused_push_parser(&self, parts: &EntryParts) -> TokenStream {
        let EntryParts {
            grammar,
            parameters,
            predicates,
            arguments,
            context_parameter,
            ..
        } = parts;
        let new = self.refused(quote!(new(#context_parameter)), &quote!(), "PushParser");
        quote! {
            #[doc(hidden)]
            pub struct Parser<#parameters>(__rt::PhantomData<#grammar>) where #predicates;

            impl<#parameters> Parser #arguments where #predicates {
                #new
            }
        }
    }

    pub(super) fn refused_function(
        &self,
        parts: &EntryParts,
        reading: &Reading,
        name: &str,
        feature: &str,
    ) -> TokenStream {
        let (name, generics, parameter) = (ident(name), &reading.generics, &reading.parameter);
        let (context, ours, its) = (
            &parts.context_parameter,
            &parts.predicates,
            &reading.predicates,
        );
        let signature = quote!(#name #generics (#parameter, #context));
        self.refused(signature, &quote!(#ours #its), feature)
    }

    /// A function whose every use is an error, in the words of the runtime's trait `feature`.
    fn refused(
        &self,
        signature: TokenStream,
        predicates: &TokenStream,
        feature: &str,
    ) -> TokenStream {
        let (module, option) = match self.options.style {
            Style::Direct => (quote!(__rt::refused::direct), ident("Direct")),
            Style::Bouncing => (quote!(__rt::refused::glr), ident("Glr")),
        };
        let feature = ident(feature);
        let missing = quote!(<#module::#option as #module::#feature<'static>>);
        quote! {
            #[doc(hidden)]
            #[inline]
            pub fn #signature -> #missing::Missing
            where #predicates for<'__call> #module::#option: #module::#feature<'__call>,
            {
                #missing::missing()
            }
        }
    }
}

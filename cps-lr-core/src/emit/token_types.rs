//! The `impl`s beside a `#[cps_tokens]` enum by which a grammar elsewhere names the types in it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, LifetimeParam};

use super::{quiet, types};
use crate::syntax::trees::{rename_lifetimes, substitute};
use crate::syntax::{TokenEnum, selector};

pub fn token_types(tokens: &TokenEnum) -> TokenStream {
    let fields = tokens.field_types.iter().enumerate();
    let mut items: TokenStream = fields
        .map(|(at, ty)| naming_impl(tokens, at + 1, ty))
        .collect();
    if let Some((error, logos)) = tokens.error_type().zip(tokens.set.logos.as_ref()) {
        // The enum need not have the lifetime of the text, or may call it otherwise.
        let is_declared = tokens
            .generics
            .lifetimes()
            .any(|it| it.lifetime == logos.source);
        let error = rename_lifetimes(error.clone(), &mut |name| {
            (*name == logos.source.ident && !is_declared).then(|| syn::parse_quote!('__source))
        });
        let error = substitute(error, &|word| {
            tokens.set.ty.clone().filter(|_| word == "Self")
        });
        items.extend(naming_impl(tokens, 0, &error));
    }
    items
}

/// `ty` stands in a bound and not in the associated type, where rustc would refuse one that is less
/// visible than the enum.
fn naming_impl(tokens: &TokenEnum, number: usize, ty: &TokenStream) -> TokenStream {
    let (mut generics, open) = (tokens.generics.clone(), tokens.type_parameters());
    let is_kept = |it: &GenericParam| {
        matches!(it, GenericParam::Lifetime(_))
            || open.iter().any(|name| *name == types::name(it).to_string())
    };
    generics.params = generics.params.into_iter().filter(is_kept).collect();
    for lifetime in tokens
        .lifetimes()
        .into_iter()
        .chain([syn::parse_quote!('__source)])
    {
        if lifetime.ident != "static" && !generics.lifetimes().any(|it| it.lifetime == lifetime) {
            generics
                .params
                .insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
        }
    }
    generics.params.push(syn::parse_quote!(__Type));
    let (parameters, _, clause) = generics.split_for_impl();
    let predicates = clause.iter().flat_map(|it| &it.predicates);
    let predicates = substitute(quote!(#(#predicates,)*), &|word| {
        let mut pairs = tokens.generics.params.iter().zip(&tokens.arguments);
        pairs
            .find(|it| *word == types::name(it.0).to_string())
            .map(|it| it.1.to_token_stream())
    });
    let (quiet, selector, token) = (quiet(), selector(number, quote!('__source)), &tokens.set.ty);
    quote! {
        #[doc(hidden)]
        #quiet
        impl #parameters ::core::ops::Shr<#selector> for #token
        where
            ::core::option::Option<#ty>: ::core::iter::IntoIterator<Item = __Type>,
            #predicates
        {
            type Output = __Type;
            fn shr(self, selector: #selector) -> __Type { match *selector[0] {} }
        }
    }
}

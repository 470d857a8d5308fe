//! How a grammar words the errors of its lexer.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::{Emitter, types};
use crate::options::Style;

impl Emitter<'_> {
    /// The usual error has its message when it is made. That of a direct parser writes it when it is
    /// displayed, and then knows the grammar only by its `Terminal`.
    pub(super) fn describe_impl(&self) -> TokenStream {
        let (parameter, error, body) = match self.lexer_error() {
            Some(error) => (
                quote!(),
                self.types.get(error).clone(),
                quote! {
                    use __rt::{ByDebug as _, ByDisplay as _};
                    (&&__rt::Describer(__error)).describe(__out)
                },
            ),
            None => (
                quote!(__L: __rt::fmt::Debug),
                quote!(__L),
                quote!(__rt::by_debug(__error, __out)),
            ),
        };
        let (describer, (parameters, where_clause)) = match self.options.style {
            Style::Bouncing => {
                let generics = &self.surface.generics;
                let (parameters, clause) = (generics.params.iter(), &generics.where_clause);
                (
                    self.grammar_type(),
                    (quote!(#(#parameters,)*), quote!(#clause)),
                )
            }
            Style::Direct => (quote!(__terminal::Terminal), self.generics_within(&error)),
        };
        quote! {
            impl<#parameters #parameter> __rt::Describe<#error> for #describer #where_clause {
                #[inline]
                fn describe(__error: &#error, __out: __rt::Writer<'_>) -> __rt::fmt::Result {
                    #body
                }
            }
        }
    }

    /// The generic parameters that `ty` mentions, and a `where` clause of the bounds on just those.
    fn generics_within(&self, ty: &TokenStream) -> (TokenStream, TokenStream) {
        let generics = &self.surface.generics;
        let mut predicates = Vec::new();
        let declare = |parameter: &GenericParam| match parameter {
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                predicates.extend(bounds.iter().map(|bound| quote!(#ident: #bound)));
                quote!(#ident)
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
            lifetime => types::name(lifetime),
        };
        let parameters = Vec::from_iter(self.types.mentioned(ty).into_iter().map(declare));
        let stated = generics.where_clause.iter().flat_map(|it| &it.predicates);
        predicates.extend(stated.map(ToTokens::to_token_stream));
        predicates.retain(|it| self.types.mentioned(&quote!(#ty, #it)).len() == parameters.len());
        (quote!(#(#parameters,)*), quote!(where #(#predicates,)*))
    }
}

//! One function for each action, with the user's own tokens.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::GenericParam;

use super::{Emitter, ident, private, quiet, types};
use crate::grammar::{Action, ActionId, Context, Passing};

pub fn action_name(id: ActionId) -> Ident {
    ident(&format!("__action_{id}"))
}

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        let mut items: TokenStream = self
            .surface
            .context
            .iter()
            .map(|context| self.context_accessor(context))
            .collect();
        items.extend(
            self.surface
                .actions
                .with_ids()
                .map(|(id, action)| self.action(id, action)),
        );
        items
    }

    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let Action {
            attributes,
            prelude,
            body,
            ..
        } = action;
        let name = action_name(id);
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let context = self.surface.context.as_ref().map(|context| {
            let (name, ty) = (&context.name, self.lent_context(context));
            quote!(#[allow(unused_variables)] #name: #ty,)
        });
        let parameters = action.parameters.iter().map(|(pattern, ty)| {
            let ty = self.types.get(*ty);
            quote!(#pattern: #ty)
        });
        let mut result = self.types.at(action.result, action.result_place.first);
        let mut body = body.clone();
        if let Some(error) = self.surface.action_error.filter(|_| action.is_fallible) {
            let (error, value) = (self.types.get(error), private("__value"));
            body = quote! {
                #[allow(unused_variables, clippy::diverging_sub_expression, clippy::let_unit_value)]
                let #value: #result = #body;
                #[allow(unreachable_code)]
                __rt::Ok(#value)
            };
            result = quote!(__rt::Result<#result, #error>);
        }
        // These lints are about the signature, which the user did not write.
        quote! {
            #[inline]
            #[allow(
                dead_code, unused_braces, unused_lifetimes, single_use_lifetimes, unknown_lints,
                clippy::boxed_local, clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes,
                clippy::extra_unused_type_parameters, clippy::fn_params_excessive_bools, clippy::large_types_passed_by_value,
                clippy::missing_const_for_fn, clippy::needless_lifetimes, clippy::needless_pass_by_ref_mut,
                clippy::needless_pass_by_value, clippy::option_option, clippy::ptr_arg, clippy::result_large_err,
                clippy::semicolon_if_nothing_returned, clippy::too_many_arguments, clippy::type_complexity,
                clippy::unnecessary_box_returns, clippy::unnecessary_wraps, clippy::unused_unit, clippy::vec_box
            )]
            #(#attributes)*
            fn #name #generics (#context #(#parameters),*) -> #result #where_clause {
                #prelude
                #body
            }
        }
    }

    /// The type that an action or a lexer sees the context as.
    pub(super) fn lent_context(&self, context: &Context) -> TokenStream {
        match context.passing {
            Passing::Reborrow(target) => {
                let target = self.types.get(target);
                quote!(&mut #target)
            }
            Passing::Copy => self.types.get(context.stored).clone(),
        }
    }

    /// `__lend` gives an action its context. A context that cannot be copied fails here, once.
    fn context_accessor(&self, context: &Context) -> TokenStream {
        let stored = self.types.get(context.stored);
        let generics = self.with_lifetime(&quote!('__lent));
        let where_clause = &self.surface.generics.where_clause;
        let (result, body) = match context.passing {
            Passing::Reborrow(target) => {
                let target = self.types.get(target);
                (quote!(&'__lent mut #target), quote!(&mut **__context))
            }
            Passing::Copy => (
                stored.clone(),
                quote::quote_spanned!(context.name.span()=> __rt::copy_context),
            ),
        };
        let call = matches!(context.passing, Passing::Copy).then(|| {
            let stored = self.types.at(context.stored, context.name.span());
            quote!(::<#stored>(__context))
        });
        let quiet = quiet();
        quote! {
            #[inline]
            #quiet
            fn __lend #generics (__context: &'__lent mut #stored) -> #result #where_clause { #body #call }
        }
    }

    /// The grammar's generic parameters, after one more lifetime.
    pub(super) fn with_lifetime(&self, lifetime: &TokenStream) -> TokenStream {
        let parameters = self.surface.generics.params.iter();
        quote!(<#lifetime, #(#parameters),*>)
    }

    /// The grammar's generic parameters but for its lifetimes.
    pub(super) fn type_arguments(&self) -> Vec<TokenStream> {
        let parameters = self.surface.generics.params.iter();
        parameters
            .filter(|it| !matches!(it, GenericParam::Lifetime(_)))
            .map(types::name)
            .collect()
    }

    /// `::<T>`, since a call need not show every type parameter. Lifetimes are inferred.
    pub(super) fn turbofish(&self) -> Option<TokenStream> {
        let names = self.type_arguments();
        (!names.is_empty()).then(|| quote!(::<#(#names),*>))
    }
}

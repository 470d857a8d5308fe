//! One function for each action, with the user's own tokens.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::GenericParam;

use super::{Emitter, ident, private, types};
use crate::grammar::{Action, ActionId, Failure, action_error_placeholder};
use crate::syntax::Home;
use crate::syntax::rust::pattern_bindings;
use crate::syntax::trees::substitute;

pub fn action_name(id: ActionId) -> Ident {
    ident(&format!("__action_{id}"))
}

impl Emitter<'_> {
    pub(super) fn actions(&self, home: Home) -> TokenStream {
        let actions = self.surface.actions.with_ids();
        actions
            .filter(|(_, action)| action.home == home)
            .map(|(id, action)| self.action(id, action))
            .collect()
    }

    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let Action {
            attributes,
            prelude,
            body,
            ..
        } = action;
        let may_overflow = action.failure == Some(Failure::Overflow);
        let mut borrow = may_overflow.then(|| quote!(&mut));
        let parameters = action.parameters.iter().map(|(pattern, ty)| {
            let (borrow, ty) = (borrow.take(), self.types.get(*ty));
            quote!(#pattern: #borrow #ty)
        });
        let result = self.types.at(action.result, action.result_place.first);
        let mut body = body.clone();
        if action.failure == Some(Failure::UsersError) {
            let value = private("__value");
            body = quote! {
                #[allow(unused_variables, clippy::diverging_sub_expression, clippy::let_unit_value)]
                let #value: #result = #body;
                #[allow(unreachable_code)]
                __rt::Ok(#value)
            };
        }
        let result = match may_overflow {
            true => quote!(::core::primitive::bool),
            false => self.result_type(result, action.failure),
        };
        let (mut prelude, is_at_home) = (prelude.clone(), action.home == Home::Grammar);
        if !is_at_home {
            let error = self.surface.action_error.map(|it| self.types.get(it));
            let placeholder = action_error_placeholder();
            prelude = substitute(prelude, &|word| {
                error.filter(|_| *word == placeholder).cloned()
            });
        }
        let bindings = action
            .parameters
            .iter()
            .flat_map(|it| pattern_bindings(&it.0));
        let span = (!is_at_home).then_some(action.span);
        let contexts = self.lent_context_parameters(&Vec::from_iter(bindings), span);
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let generics = self.generics_at(action.home, generics);
        let where_clause = self.generics_at(action.home, where_clause);
        let (name, lints) = (action_name(id), signature_lints());
        let shared = self.shared().filter(|_| !is_at_home);
        quote! {
            #lints
            #(#attributes)*
            #shared fn #name #generics (#contexts #(#parameters),*) -> #result #where_clause { #prelude #body }
        }
    }

    /// What a function returns that makes a `value`, and may have a `failure`.
    pub(super) fn result_type(&self, value: TokenStream, failure: Option<Failure>) -> TokenStream {
        let error = match failure {
            None => return value,
            Some(Failure::UsersError) => self.action_error_type(),
            Some(Failure::Overflow) => quote!(__rt::Full),
        };
        quote!(__rt::Result<#value, #error>)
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

/// These lints are about the signature, which the user did not write.
pub fn signature_lints() -> TokenStream {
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
    }
}

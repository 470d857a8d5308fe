//! The contexts: how a parser stores them, and how it lends them to actions and lexers.
//!
//! One context is stored as it is, and any other number as a tuple.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::terminals::scaffold;
use super::vocabulary::tuple;
use super::{Emitter, ident, quiet};
use crate::grammar::{Context, Passing};

fn lending_function(index: usize) -> Ident {
    ident(&format!("__lend_{index}"))
}

pub fn lent_alias(index: usize) -> Ident {
    ident(&format!("__Lent{index}"))
}

impl Emitter<'_> {
    fn contexts(&self) -> impl Iterator<Item = (usize, &Context)> {
        self.surface.contexts.iter().enumerate()
    }

    pub(super) fn has_context(&self) -> bool {
        !self.surface.contexts.is_empty()
    }

    /// The type in which a parser stores them all.
    pub(super) fn context_type(&self) -> TokenStream {
        tuple(Vec::from_iter(
            self.contexts().map(|(_, it)| self.types.get(it.stored)),
        ))
    }

    /// The parameters by which an entry function takes them, and the value to store.
    pub(super) fn taken_contexts(&self) -> (TokenStream, TokenStream) {
        let names = Vec::from_iter(self.contexts().map(|(_, it)| scaffold(&it.name)));
        let types = self.contexts().map(|(_, it)| self.types.get(it.stored));
        (quote!(#(#names: #types,)*), tuple(names))
    }

    /// The types that an action or a lexer sees them as.
    pub(super) fn lent_context_types(&self) -> Vec<TokenStream> {
        let lent = |(index, context)| self.lent_type(index, context, &quote!('_));
        self.contexts().map(lent).collect()
    }

    /// The parameters by which the user's code sees them, each with a comma after it. The code's own
    /// `bindings` hide those of their names. In a rule module the names have come through other
    /// macros than the code, so they are given the hygiene of its `span`.
    pub(super) fn lent_context_parameters(
        &self,
        bindings: &[Ident],
        span: Option<Span>,
    ) -> TokenStream {
        let parameter = |((_, context), ty): ((usize, &Context), TokenStream)| {
            if bindings.contains(&context.name) {
                return quote!(_: #ty,);
            }
            let mut name = context.name.clone();
            name.set_span(span.map_or(name.span(), |span| name.span().resolved_at(span)));
            quote!(#[allow(unused_variables)] #name: #ty,)
        };
        self.contexts()
            .zip(self.lent_context_types())
            .map(parameter)
            .collect()
    }

    /// The arguments that lend them, from the place where they are `stored`.
    pub(super) fn lent_contexts(&self, stored: &TokenStream) -> Vec<TokenStream> {
        let turbofish = self.turbofish();
        let lend = |index| {
            let (function, field) = (lending_function(index), syn::Index::from(index));
            match self.surface.contexts.len() {
                1 => quote!(#function #turbofish (&mut #stored)),
                _ => quote!(#function #turbofish (&mut (#stored).#field)),
            }
        };
        (0..self.surface.contexts.len()).map(lend).collect()
    }

    fn lent_type(&self, index: usize, context: &Context, lifetime: &TokenStream) -> TokenStream {
        let arguments = self
            .types
            .mentioned(&self.lent_meaning(context))
            .into_iter();
        let (alias, arguments) = (lent_alias(index), arguments.map(super::types::name));
        quote!(#alias<#lifetime, #(#arguments),*>)
    }

    /// A reference is spelled whole, since a trait object gets its lifetime from it.
    fn lent_meaning(&self, context: &Context) -> TokenStream {
        match &context.passing {
            Passing::Reborrow(referent) => quote!(&'__lent mut #referent),
            Passing::Copy => self.types.get(context.stored).clone(),
        }
    }

    pub(super) fn lending_functions(&self) -> TokenStream {
        let function = |(index, context)| self.lending_function(index, context);
        self.contexts().map(function).collect()
    }

    /// A context that cannot be copied fails here, once.
    fn lending_function(&self, index: usize, context: &Context) -> TokenStream {
        let (name, stored) = (lending_function(index), self.types.get(context.stored));
        let (parameters, quiet) = (self.surface.generics.params.iter(), quiet());
        let where_clause = &self.surface.generics.where_clause;
        let result = self.lent_type(index, context, &quote!('__lent));
        let body = match &context.passing {
            Passing::Reborrow(_) => quote!(&mut **__context),
            Passing::Copy => {
                let copy = quote_spanned!(context.name.span()=> __rt::copy_context);
                let stored = self.types.at(context.stored, context.name.span());
                quote!(#copy::<#stored>(__context))
            }
        };
        let (alias, meaning) = (lent_alias(index), self.lent_meaning(context));
        let (shared, its_parameters) = (self.shared(), self.types.declare_for(&meaning));
        quote! {
            #quiet
            #shared type #alias<'__lent, #(#its_parameters),*> = #meaning;
            #[inline]
            #quiet
            fn #name<'__lent, #(#parameters),*>(__context: &'__lent mut #stored) -> #result #where_clause {
                #body
            }
        }
    }
}

//! The type of locations, the first location, and the expressions that spans are made from.
//!
//! A symbol that matched no token has no start. Among `usize` offsets one value is reserved for
//! that. The user's own type has none to spare, so its variables are `Option`s.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Emitter;
use super::actions::signature_lints;
use crate::machine::ir::{Atom, Lookahead, Variable};

impl Emitter<'_> {
    pub(super) fn location_type(&self) -> TokenStream {
        self.types
            .location()
            .cloned()
            .unwrap_or(quote!(__rt::usize))
    }

    /// The type of a variable that holds a symbol's start or end.
    pub(super) fn offset_type(&self) -> TokenStream {
        match self.types.location() {
            Some(location) => quote!(__rt::Option<#location>),
            None => quote!(__rt::usize),
        }
    }

    /// The function that holds the user's expression for the first location, if there is one.
    pub(super) fn initial_location_function(&self) -> Option<TokenStream> {
        let location = self.surface.location.as_ref()?;
        let ty = self.types.at(location.ty, location.place.first);
        let default = quote_spanned!(location.place.first=> __rt::default_location());
        let body = location.initial.as_ref().unwrap_or(&default);
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (lints, contexts) = (signature_lints(), self.lent_context_parameters(&[], None));
        Some(
            quote!(#lints fn __initial_location #generics (#contexts) -> #ty #where_clause { #body }),
        )
    }

    /// The first location, in a function that has the contexts as `__context`.
    pub(super) fn initial_location(&self) -> TokenStream {
        let (contexts, turbofish) = (self.lent_contexts(&quote!(*__context)), self.turbofish());
        match self.surface.location {
            Some(_) => quote!(__initial_location #turbofish (#(#contexts),*)),
            None => quote!(0),
        }
    }

    pub(super) fn atom(&self, atom: &Atom, place: &dyn Fn(Variable) -> TokenStream) -> TokenStream {
        let is_own = self.surface.location.is_some();
        let pair = |first, second| {
            let (first, second) = (self.atom(first, place), self.atom(second, place));
            quote!(#first, #second)
        };
        let call = |function, arguments: TokenStream| quote!(#function(#arguments));
        let location = match atom {
            Atom::Variable(variable) => return place(*variable),
            Atom::Unit => return quote!(()),
            Atom::NoStart if is_own => return quote!(__rt::None),
            Atom::NoStart => quote!(__rt::NO_START),
            Atom::StartOr(start, otherwise) if is_own => {
                return call(quote!(__rt::Option::or), pair(start, otherwise));
            }
            Atom::StartOr(start, otherwise) => call(quote!(__rt::start_or), pair(start, otherwise)),
            Atom::Extent(start, end) if is_own => {
                let ends = pair(start, end);
                return quote!(__rt::Extent::between(#ends, __p.previous_end));
            }
            Atom::Extent(start, end) => call(quote!(__Extent), pair(start, end)),
            Atom::TokenStart => quote!(__p.start),
            Atom::LastEnd(Lookahead::Unfetched) => quote!(__p.end),
            Atom::BeforeToken | Atom::LastEnd(Lookahead::Fetched) => quote!(__p.previous_end),
            Atom::LastEnd(Lookahead::Either) => {
                quote!(__rt::last_end(__p.terminal, __p.end, __p.previous_end))
            }
            Atom::LookaheadStart => lookahead_start(),
        };
        match is_own {
            true => quote!(__rt::Some(#location)),
            false => location,
        }
    }
}

pub fn lookahead_start() -> TokenStream {
    quote!(__rt::lookahead_start(
        &__p.input,
        __p.terminal,
        __p.start,
        __p.previous_end
    ))
}

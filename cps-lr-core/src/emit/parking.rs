//! How a function parks its variables and returns `None`, and how a re-entry unparks them.
//!
//! What it parks nearly always begins with its oldest parameters. So each parameter is parked in
//! one place, at the function's end, and a bounce breaks out to the newest one that it still has.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::parameters::Parameters;
use super::parcels::{ParcelMethods, Transfer, parcels};
use super::vocabulary::tuple;
use crate::machine::ir::Variable;
use crate::sorting::Sorting;

pub struct Parking<'a> {
    parameters: &'a Parameters<'a>,
    methods: &'a mut ParcelMethods,
    /// For each `break` so far, how many of the parameters' variables it parks.
    counts: Vec<usize>,
}

/// The code that leaves a function.
pub struct Leaving {
    /// The statements that come first.
    parks: TokenStream,
    /// Where the oldest parameters are parked, if any are.
    label: Option<Lifetime>,
}

impl Leaving {
    /// Whether all that it does is to return `None`.
    pub fn is_return(&self) -> bool {
        self.label.is_none() && self.parks.is_empty()
    }

    /// Leaves by way of `call`, which gives the default of whatever type is expected.
    pub fn after(&self, call: TokenStream) -> TokenStream {
        let parks = &self.parks;
        match &self.label {
            Some(label) => quote!(#parks break #label #call),
            None => quote!(#parks return #call),
        }
    }

    /// The statement that binds `pattern` to what is in `option`, or else leaves.
    pub fn unless_some(&self, pattern: Option<TokenStream>, option: TokenStream) -> TokenStream {
        match (self.is_return(), pattern) {
            (true, Some(pattern)) => quote!(let #pattern = #option?;),
            (true, None) => quote!(#option?;),
            (false, Some(pattern)) => quote!(let __Some(#pattern) = #option else { #self };),
            (false, None) => quote!(let __Some(_) = #option else { #self };),
        }
    }
}

impl ToTokens for Leaving {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.parks.to_tokens(tokens);
        tokens.extend(match &self.label {
            Some(label) => quote!(break #label),
            None => quote!(return __None),
        });
    }
}

impl<'a> Parking<'a> {
    pub fn new(parameters: &'a Parameters<'a>, methods: &'a mut ParcelMethods) -> Self {
        Self {
            parameters,
            methods,
            counts: Vec::new(),
        }
    }

    /// The code that parks `variables`, which are listed oldest first, and leaves the function.
    /// `spell` gives the expression for a parcel of them.
    pub fn leave(
        &mut self,
        variables: &[Variable],
        spell: &dyn Fn(&[Variable]) -> TokenStream,
    ) -> Leaving {
        let pairs = variables.iter().zip(&self.parameters.variables);
        let count = pairs.take_while(|(parked, own)| parked == own).count();
        let parks = self.park(&variables[count..], spell);
        self.counts.extend((count > 0).then_some(count));
        let label = (count > 0).then(|| label(count));
        Leaving { parks, label }
    }

    /// The code that leaves a function with all its parameters, once the parser has halted. It parks
    /// them if the code for that is there anyway, which saves the code to drop them.
    pub fn halt(&mut self) -> Leaving {
        let parameters = self.parameters;
        let all = &parameters.variables;
        let parked = if self.counts.contains(&all.len()) {
            &all[..]
        } else {
            &[]
        };
        self.leave(parked, &|it| parameters.places(it))
    }

    /// Puts the code that those two break out to after the function's `body`.
    pub fn finish(mut self, mut body: TokenStream) -> TokenStream {
        let parameters = self.parameters;
        self.counts.order();
        self.counts.dedup();
        if self.counts.is_empty() {
            return body;
        }
        while let Some(count) = self.counts.pop() {
            let below = self.counts.last().copied().unwrap_or(0);
            let parks = self.park(&parameters.variables[below..count], &|it| {
                parameters.places(it)
            });
            let label = label(count);
            body = quote!(#label: { #body; } #parks);
        }
        body.extend(quote!(__None));
        body
    }

    /// Parks from the top down.
    fn park(
        &mut self,
        variables: &[Variable],
        spell: &dyn Fn(&[Variable]) -> TokenStream,
    ) -> TokenStream {
        let mut code = TokenStream::new();
        for parcel in parcels(self.parameters, variables).into_iter().rev() {
            let (method, value) = (self.methods.name(Transfer::Park, parcel), spell(parcel));
            code.extend(quote!(__p.stacks.#method(#value);));
        }
        code
    }

    /// The statements that a re-entry begins with. It later changes the parameters in `assigned`.
    pub fn unpark_parameters(&mut self, assigned: &[Ident]) -> TokenStream {
        let (parameters, mut code) = (self.parameters, TokenStream::new());
        for parcel in parcels(parameters, &parameters.variables).into_iter().rev() {
            let holders = parcel.iter().filter_map(|&it| parameters.holder_of(it));
            let mut names = Vec::from_iter(holders);
            names.dedup();
            let pattern = |name| match assigned.contains(name) {
                true => quote!(mut #name),
                false => quote!(#name),
            };
            let pattern = tuple(names.into_iter().map(pattern).collect());
            let value = self.unpark(parcel);
            code.extend(quote!(let #pattern = #value;));
        }
        code
    }

    /// The expression that takes a parcel from the stacks.
    pub fn unpark(&mut self, parcel: &[Variable]) -> TokenStream {
        let method = self.methods.name(Transfer::Unpark, parcel);
        quote!(__p.stacks.#method())
    }
}

fn label(count: usize) -> Lifetime {
    Lifetime::new(&format!("'park_{count}"), Span::call_site())
}

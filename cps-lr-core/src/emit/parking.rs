//! How a function parks its variables and returns `None`, and how a re-entry unparks them.
//!
//! What it parks nearly always begins with its oldest parameters. So each parameter is parked in
//! one place, at the function's end, and a bounce breaks out to the newest one that it still has.
//!
//! A *parcel* is what one call parks: a pack, or a value with the offsets that follow it. Parcels
//! of the same types share their methods.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::ident;
use super::parameters::Parameters;
use super::vocabulary::{Vocabulary, stack_name, tuple};
use crate::machine::ir::{Variable, VariableType};
use crate::sorting::Sorting;

/// Longer parcels would each be of a kind of their own.
const LONGEST_PARCEL: usize = 4;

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
    /// `spell` gives the expression for some that are not parameters.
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
        let parked = if self.counts.contains(&all.len()) { &all[..] } else { &[] };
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
            let parks = self.park(&parameters.variables[below..count], &|it| parameters.places(it));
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
            let (method, value) = (self.methods.name(Move::Park, parcel), spell(parcel));
            code.extend(quote!(__p.stacks.#method(#value);));
        }
        code
    }

    /// The expression that takes a parcel from the stacks.
    pub fn unpark(&mut self, parcel: &[Variable]) -> TokenStream {
        let method = self.methods.name(Move::Unpark, parcel);
        quote!(__p.stacks.#method())
    }
}

/// Divides `variables`, and keeps their order.
pub fn parcels<'a>(parameters: &Parameters<'_>, mut variables: &'a [Variable]) -> Vec<&'a [Variable]> {
    let pack_at = |variables: &[Variable]| {
        let mut packs = parameters.all.iter().filter(|it| it.is_pack());
        let pack = packs.find(|it| variables.starts_with(parameters.held_by(it)));
        pack.map(|it| it.range.len())
    };
    let mut parcels = Vec::new();
    while !variables.is_empty() {
        let starts_parcel = |&index: &usize| {
            index == LONGEST_PARCEL
                || matches!(variables[index].ty(), VariableType::Value(_))
                || pack_at(&variables[index..]).is_some()
        };
        let length = pack_at(variables).or_else(|| (1..variables.len()).find(starts_parcel));
        let (parcel, rest) = variables.split_at(length.unwrap_or(variables.len()));
        parcels.push(parcel);
        variables = rest;
    }
    parcels
}

fn label(count: usize) -> Lifetime {
    Lifetime::new(&format!("'park_{count}"), Span::call_site())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Move {
    Park,
    Unpark,
}

/// The methods of `__Grammar` that have been called so far.
#[derive(Default)]
pub struct ParcelMethods(BTreeSet<(Move, Vec<VariableType>)>);

impl ParcelMethods {
    fn name(&mut self, which: Move, parcel: &[Variable]) -> Ident {
        let types = Vec::from_iter(parcel.iter().map(|it| it.ty()));
        let name = method_name(which, &types);
        self.0.insert((which, types));
        name
    }

    pub fn finish(self, vocabulary: &Vocabulary<'_>) -> TokenStream {
        let methods = self.0.iter().map(|(which, types)| {
            let name = method_name(*which, types);
            let ty = tuple(types.iter().map(|&it| vocabulary.type_name(it)).collect());
            let parts = Vec::from_iter((0..types.len()).map(|it| ident(&format!("__part{it}"))));
            let (stacks, newest_first) = (types.iter().rev().map(|&it| stack_name(it)), parts.iter().rev());
            let whole = tuple(parts.clone());
            match which {
                Move::Park => quote! {
                    #[cold]
                    fn #name(&mut self, #whole: #ty) { #(self.#stacks.park(#newest_first, self.bounce);)* }
                },
                Move::Unpark if types.len() == 1 => quote!(fn #name(&mut self) -> #ty { #(self.#stacks.unpark())* }),
                Move::Unpark => quote! {
                    fn #name(&mut self) -> #ty { #(let #newest_first = self.#stacks.unpark();)* #whole }
                },
            }
        });
        let (generics, _, where_clause) = vocabulary.emitter.surface.generics.split_for_impl();
        let grammar = vocabulary.emitter.grammar_type();
        quote!(impl #generics #grammar #where_clause { #(#methods)* })
    }
}

/// It is named after the parcel's types.
fn method_name(which: Move, types: &[VariableType]) -> Ident {
    let types = types.iter().map(|ty| match ty {
        VariableType::Value(ty) => format!("v{ty}"),
        VariableType::Offset => "o".into(),
        VariableType::Terminal => "t".into(),
        VariableType::Count => "c".into(),
    });
    let verb = match which {
        Move::Park => "park",
        Move::Unpark => "unpark",
    };
    ident(&format!("{verb}_{}", String::from_iter(types)))
}

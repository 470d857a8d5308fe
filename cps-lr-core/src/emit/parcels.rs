//! The methods that park and unpark values.
//!
//! A *parcel* is what one call parks: a pack, or a value with the offsets that follow it. Parcels
//! of the same types share their methods.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::ident;
use super::parameters::Parameters;
use super::vocabulary::{Vocabulary, stack_name, tuple};
use crate::machine::ir::{Variable, VariableType};

/// Longer parcels would each be of a kind of their own.
const LONGEST_PARCEL: usize = 4;

/// Divides `variables`, and keeps their order.
pub fn parcels<'a>(
    parameters: &Parameters<'_>,
    mut variables: &'a [Variable],
) -> Vec<&'a [Variable]> {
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

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Transfer {
    Park,
    Unpark,
}

/// The methods of `__Grammar` that have been called so far.
#[derive(Default)]
pub struct ParcelMethods(BTreeSet<(Transfer, Vec<VariableType>)>);

impl ParcelMethods {
    /// The name of the method for `parcel`, which is then emitted.
    pub fn name(&mut self, which: Transfer, parcel: &[Variable]) -> Ident {
        let types = Vec::from_iter(parcel.iter().map(|it| it.ty()));
        let name = method_name(which, &types);
        self.0.insert((which, types));
        name
    }

    pub fn finish(self, vocabulary: &Vocabulary<'_>) -> TokenStream {
        let (inline, park, unpark) = match vocabulary.is_small {
            true => (
                quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
                quote!(park_inline),
                quote!(unpark_inline),
            ),
            false => (quote!(), quote!(park), quote!(unpark)),
        };
        let methods = self.0.iter().map(|(which, types)| {
            let name = method_name(*which, types);
            let ty = tuple(types.iter().map(|&it| vocabulary.type_name(it)).collect());
            let parts = Vec::from_iter((0..types.len()).map(|it| ident(&format!("__part{it}"))));
            let (stacks, newest_first) = (types.iter().rev().map(|&it| stack_name(it)), parts.iter().rev());
            let whole = tuple(parts.clone());
            match which {
                Transfer::Park => quote! {
                    #inline
                    fn #name(&mut self, #whole: #ty) { #(self.#stacks.#park(#newest_first, self.bounce);)* }
                },
                Transfer::Unpark if types.len() == 1 => quote!(#inline fn #name(&mut self) -> #ty { #(self.#stacks.#unpark())* }),
                Transfer::Unpark => quote! {
                    #inline
                    fn #name(&mut self) -> #ty { #(let #newest_first = self.#stacks.#unpark();)* #whole }
                },
            }
        });
        let (generics, _, where_clause) = vocabulary.emitter.surface.generics.split_for_impl();
        let grammar = vocabulary.emitter.grammar_type();
        quote!(impl #generics #grammar #where_clause { #(#methods)* })
    }
}

/// It is named after the parcel's types.
fn method_name(which: Transfer, types: &[VariableType]) -> Ident {
    let types = types.iter().map(|ty| match ty {
        VariableType::Value(ty) => format!("v{ty}"),
        VariableType::Offset => "o".into(),
        VariableType::Terminal => "t".into(),
        VariableType::Count => "c".into(),
    });
    let verb = match which {
        Transfer::Park => "park",
        Transfer::Unpark => "unpark",
    };
    ident(&format!("{verb}_{}", String::from_iter(types)))
}

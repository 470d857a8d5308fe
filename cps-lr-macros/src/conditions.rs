//! Has rustc evaluate all the conditions of an item at once.
//!
//! Each becomes the `#[cfg]` of a variant of an enum. A derive sees only the variants that are left,
//! and defines a relay that lists them.

use cps_lr_core::syntax;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::record::{Annotated, Record};
use crate::relay::{self, Call, Crate};

/// Items that bring `annotated` back to `__resume!`, with those of its `conditions` that hold.
pub fn ask(conditions: &[TokenStream], facade: &TokenStream, annotated: Annotated) -> TokenStream {
    let name = format_ident!("{}_conditions", annotated.identity);
    let variants = (0..conditions.len()).map(|position| format_ident!("C{position}"));
    let call = Call::through(vec![quote!(#name)], facade, vec![Record::Item(annotated)]);
    quote! {
        #[derive(#facade::__macros::__Conditions)]
        #[allow(dead_code, non_camel_case_types, clippy::non_minimal_cfg)]
        enum #name { #(#[cfg(#conditions)] #variants,)* }
        #call
    }
}

/// The relay for what is left of the enum that [`ask`] made.
pub fn answer(item: TokenStream) -> Option<TokenStream> {
    let [.., TokenTree::Ident(name), TokenTree::Group(variants)] = &Vec::from_iter(item)[..] else {
        return None;
    };
    let position = |tree: TokenTree| tree.to_string().strip_prefix('C')?.parse().ok();
    let holding = variants.stream().into_iter().filter_map(position).collect();
    Some(relay::define(
        name,
        &[Record::Holding(holding)],
        Crate::Same,
    ))
}

pub fn apply(annotated: &Annotated, positions: &[usize]) -> Annotated {
    let conditions = syntax::conditions(&annotated.item);
    let holding = positions.iter().filter_map(|&at| conditions.get(at));
    Annotated {
        item: syntax::configure(&annotated.item, &Vec::from_iter(holding.cloned())),
        ..annotated.clone()
    }
}

//! The way by which the driver calls a state.

use proc_macro2::TokenStream;
use quote::quote;

use super::blocks::Blocks;
use super::exits::Exits;
use super::parts::{self, Parts};
use super::states::Signature;
use super::{ident, number};

pub fn reenter(blocks: &Blocks<'_>, signature: &Signature, parts: &mut Parts) -> TokenStream {
    // In pieces, since a debug build gives every variable of a function its own stack slot.
    const PIECE: usize = 16;
    let Signature {
        generics,
        parser,
        where_clause,
    } = signature;
    let exits = Exits::new(blocks, None);
    let mut calls = TokenStream::new();
    for (index, piece) in blocks.compiled.program.reentries.chunks(PIECE).enumerate() {
        let name = ident(&format!("reenter_{index}"));
        let arms = piece.iter().map(|reentry| {
            let (state, body) = (number(reentry.state), exits.block(&reentry.body));
            let guard = reentry
                .is_only_for_pushing
                .then(|| quote!(if __I::SUSPENDS));
            quote!(#state #guard => { #body })
        });
        let part = parts.spread(index);
        parts.add(
            part,
            quote! {
                #[cold]
                #[inline(never)]
                fn #name #generics (#parser, __state: u16) -> __rt::Option<()> #where_clause {
                    match __state { #(#arms)* _ => __rt::None }
                }
            },
        );
        let (first, last) = (number(piece[0].state), number(piece[piece.len() - 1].state));
        let path = parts::path(part, &name);
        calls.extend(quote!(#first..=#last => #path(p, __state),));
    }
    quote! {
        /// Goes on from a state whose arguments are all parked.
        fn reenter #generics (#parser, __state: u16) #where_clause {
            match __state { #calls _ => __rt::None };
        }
    }
}

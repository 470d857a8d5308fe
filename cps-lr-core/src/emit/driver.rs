//! The driver, which calls the functions that others return to, and the way into it for pushing.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::blocks::Blocks;
use super::grammar_impl::relay_name;
use super::states::Signature;
use super::{Emitter, ident, number};
use crate::machine::{FunctionId, Kind, Stop};

impl Emitter<'_> {
    pub(super) fn driver(&self, blocks: &Blocks<'_>, signature: &Signature) -> TokenStream {
        let stops = &blocks.compiled.program.driver;
        let arms = stops.iter().map(|stop| {
            let (name, label) = (
                &blocks.function_names[stop.function],
                label(blocks, stop.function),
            );
            let guard = stop.is_only_for_pushing.then(|| quote!(if __I::SUSPENDS));
            let body = if stop.is_labelled {
                quote!(break #label)
            } else {
                call(blocks, stop)
            };
            quote!(__Step::#name #guard => { #body })
        });
        let mut body = quote!(match step { #(#arms)* _ => return });
        for stop in stops.iter().filter(|stop| stop.is_labelled) {
            let (label, call) = (label(blocks, stop.function), call(blocks, stop));
            body = quote!(#label: { #body } #call);
        }

        let variants = stops
            .iter()
            .map(|stop| &blocks.function_names[stop.function]);
        let (
            Signature {
                generics, parser, ..
            },
            where_clause,
        ) = (signature, &self.surface.generics.where_clause);
        quote! {
            /// The function that the driver is to call with the arguments in the relays.
            enum __Step { #(#variants,)* Halt }

            #[inline]
            fn drive #generics (#parser, mut step: __Step) #where_clause {
                loop {
                    step = 'turn: { #body };
                }
            }
        }
    }

    pub(super) fn reenter(&self, blocks: &Blocks<'_>, signature: &Signature) -> TokenStream {
        // In pieces, since a debug build gives every variable of a function its own stack slot.
        const PIECE: usize = 32;
        let Signature {
            generics,
            parser,
            result,
        } = signature;
        let (mut pieces, mut calls) = (TokenStream::new(), TokenStream::new());
        for (index, piece) in blocks.compiled.program.reentries.chunks(PIECE).enumerate() {
            let name = ident(&format!("reenter_{index}"));
            let arms = piece.iter().map(|(state, block)| {
                let (state, body) = (number(*state), blocks.block(block));
                quote!(#state => { #body })
            });
            pieces.extend(quote! {
                fn #name #generics (#parser, __state: u16) #result {
                    match __state { #(#arms)* _ => __Step::Halt }
                }
            });
            let (first, last) = (number(piece[0].0), number(piece[piece.len() - 1].0));
            calls.extend(quote!(#first..=#last => #name(p, __state),));
        }
        let where_clause = &self.surface.generics.where_clause;
        quote! {
            /// Goes on from a state of the push parser.
            fn reenter #generics (#parser, __state: u16) #where_clause {
                let step = match __state { #calls _ => __Step::Halt };
                drive(p, step);
            }
            #pieces
        }
    }
}

fn label(blocks: &Blocks<'_>, id: FunctionId) -> Lifetime {
    Lifetime::new(
        &format!("'{}", blocks.function_names[id]),
        Span::call_site(),
    )
}

fn call(blocks: &Blocks<'_>, stop: &Stop) -> TokenStream {
    let (name, function) = (
        &blocks.function_names[stop.function],
        &blocks.compiled.program.functions[stop.function],
    );
    let variables: Vec<_> = function
        .parameters
        .iter()
        .map(|parameter| blocks.variable(parameter))
        .collect();
    let received = function
        .parameters
        .iter()
        .zip(function.relays())
        .map(|(parameter, relay)| {
            let relay = relay_name(relay);
            match parameter.kind {
                Kind::Value(_) => quote!(p.stacks.#relay.take()),
                Kind::Cont(_) => quote!(__rt::Cont::at(p.stacks.#relay)),
                Kind::Offset | Kind::Origin | Kind::Arm => quote!(p.stacks.#relay),
            }
        });
    let jumps = stop.onward.iter().map(|&next| {
        let (name, label) = (&blocks.function_names[next], label(blocks, next));
        quote!(__Step::#name => break #label,)
    });
    let again = stop.repeats.then(|| quote!(__Step::#name => {}));
    let call = quote! {
        #(let #variables = #received;)*
        match #name(p, #(#variables),*) { #again #(#jumps)* step => break 'turn step }
    };
    if stop.repeats {
        quote!(loop { #call })
    } else {
        call
    }
}

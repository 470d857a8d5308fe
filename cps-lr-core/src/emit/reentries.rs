//! The function by which the driver calls a state.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::chunks::{self, Chunks};
use super::vocabulary::Vocabulary;
use super::{ident, number};
use crate::automaton::StateId;
use crate::ids::Id;
use crate::machine::ir::{Function, Program, Role};

/// The arms of one function. A debug build gives every variable of a function its own stack slot.
const PIECE: usize = 16;

/// `arms` are in the order of their states.
pub fn emit_reentries(
    vocabulary: &Vocabulary<'_>,
    arms: &[(StateId, TokenStream)],
    chunks: &mut Chunks,
) -> TokenStream {
    let (generics, parser) = (&vocabulary.generics, &vocabulary.parser_parameter);
    let where_clause = &vocabulary.where_clause;
    let parameters = quote!(#parser, __state: u16, __frame: __Frame, __driver: __rt::Driver);
    let mut calls = TokenStream::new();
    for (index, piece) in arms.chunks(PIECE).enumerate() {
        let (name, chunk) = (ident(&format!("reenter_{index}")), chunks.spread(index));
        let arms = piece.iter().map(|arm| &arm.1);
        let function = quote! {
            #[cold]
            #[inline(never)]
            fn #name<#generics>(#parameters) -> __Option<()> #where_clause {
                match __state { #(#arms)* _ => __None }
            }
        };
        chunks.add(chunk, function);
        let (first, last) = (number(piece[0].0), number(piece[piece.len() - 1].0));
        let path = chunks::path(chunk, &name);
        calls.extend(quote!(#first..=#last => #path(__p, __state, __frame, __driver),));
    }
    quote! {
        /// Goes on from a state whose arguments are all parked.
        fn reenter<#generics>(#parameters) #where_clause {
            match __state { #calls _ => __None };
        }
    }
}

/// The state of `function` and the arm with its `body`, if it is a re-entry.
pub fn emit_arm(function: &Function, body: &TokenStream) -> Option<(StateId, TokenStream)> {
    let Role::Reentry {
        of,
        is_only_for_pushing,
        ..
    } = function.role
    else {
        return None;
    };
    let (state, guard) = (
        number(of),
        is_only_for_pushing.then(|| quote!(if __I::SUSPENDS)),
    );
    Some((of, quote!(#state #guard => { #body })))
}

/// The value of the runtime's `Grammar::REENTRIES`.
pub fn table(program: &Program) -> Literal {
    let mut bytes = vec![0; 2 * program.states.len()];
    for function in program.functions.iter() {
        if let Role::Reentry {
            of, has_lookahead, ..
        } = function.role
        {
            let height = u8::try_from(program.pushes.own_height(function).0);
            bytes[2 * of.index()] = height.expect("an alternative has at most 255 symbols");
            bytes[2 * of.index() + 1] = has_lookahead.into();
        }
    }
    Literal::byte_string(&bytes)
}

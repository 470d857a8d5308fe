//! The function by which the driver calls a state.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::chunks::{self, Chunks};
use super::control_flow::Body;
use super::operations::height;
use super::parameters::Parameters;
use super::parking::unpark;
use super::vocabulary::{Vocabulary, continuation_name};
use super::{ident, number};
use crate::automaton::StateId;
use crate::machine::ir::{Exit, Function, Role};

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
    let mut calls = TokenStream::new();
    for (index, piece) in arms.chunks(PIECE).enumerate() {
        let (name, chunk) = (ident(&format!("reenter_{index}")), chunks.spread(index));
        let arms = piece.iter().map(|arm| &arm.1);
        let function = quote! {
            #[cold]
            #[inline(never)]
            fn #name<#generics>(#parser, __state: u16, __driver: __rt::Driver) -> __rt::Option<()> #where_clause {
                match __state { #(#arms)* _ => __rt::None }
            }
        };
        chunks.add(chunk, function);
        let (first, last) = (number(piece[0].0), number(piece[piece.len() - 1].0));
        let path = chunks::path(chunk, &name);
        calls.extend(quote!(#first..=#last => #path(__p, __state, __driver),));
    }
    quote! {
        /// Goes on from a state whose arguments are all parked.
        fn reenter<#generics>(#parser, __state: u16, __driver: __rt::Driver) #where_clause {
            match __state { #calls _ => __rt::None };
        }
    }
}

/// The state and the code of `function`, if that is a re-entry.
pub fn emit_arm(
    vocabulary: &Vocabulary<'_>,
    function: &Function,
    parameters: &Parameters<'_>,
    body: &Body,
) -> Option<(StateId, TokenStream)> {
    let Role::Reentry {
        of,
        is_only_for_pushing,
    } = function.role
    else {
        return None;
    };
    let mut code = TokenStream::new();
    if let Exit::Call(call) = &function.body.exit {
        for (index, continuation) in call.continuations.iter().flatten().enumerate() {
            let name = continuation_name(index);
            let depth =
                Literal::usize_unsuffixed(function.parameters.len() - continuation.position.0);
            code.extend(quote!(let #name = __p.parked_continuation(__state, #depth);));
        }
    }
    let origins = height(vocabulary.program.pushes.own_height(function));
    code.extend(quote!(let __frame = __p.unpark_origins(#origins);));
    for parameter in parameters.all.iter().rev() {
        let (name, value) = (&parameter.name, unpark(parameters, parameter));
        let mutable = body.assigned.contains(name).then(|| quote!(mut));
        code.extend(quote!(let #mutable #name = #value;));
    }
    let (state, body) = (number(of), &body.code);
    let guard = is_only_for_pushing.then(|| quote!(if __I::SUSPENDS));
    Some((of, quote!(#state #guard => { #code #body })))
}

//! The expression for one step of a recipe.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::actions::action_name;
use super::{Emitter, ident};
use crate::grammar::{Failure, GuardId, Operation};

/// The kind of function that the expression is in.
#[derive(Clone, Copy)]
pub enum Caller {
    State,
    Guard,
}

pub fn guard_name(id: GuardId) -> Ident {
    ident(&format!("__guard_{id}"))
}

impl Emitter<'_> {
    /// The value of `operation`, if that adds an item to a list of the user's type. `halt` runs if
    /// the list is full.
    pub(super) fn list_with_item(
        &self,
        operation: &Operation,
        operands: &[TokenStream],
        (caller, halt): (Caller, TokenStream),
    ) -> Option<TokenStream> {
        let (Operation::Action { id, .. }, [list, item]) = (operation, operands) else {
            return None;
        };
        (self.surface.actions[*id].failure == Some(Failure::Overflow)).then(|| {
            let has_room = self.operation(operation, &[quote!(&mut __list), item.clone()], caller);
            quote!({ let mut __list = #list; if !#has_room { #halt } __list })
        })
    }

    pub(super) fn operation(
        &self,
        operation: &Operation,
        operands: &[TokenStream],
        caller: Caller,
    ) -> TokenStream {
        let is_empty = operands.is_empty();
        let operands = quote!(#(#operands,)*);
        let stored = match caller {
            Caller::State => quote!(__p.context),
            Caller::Guard => quote!(*__context),
        };
        match operation {
            Operation::Action { id, .. } => {
                let (name, turbofish) = (action_name(*id), self.turbofish());
                let contexts = self.lent_contexts(&stored);
                quote!(#name #turbofish (#(#contexts,)* #operands))
            }
            Operation::Guard { id, .. } => {
                let (name, turbofish) = (guard_name(*id), self.turbofish());
                let contexts = self.has_context().then(|| quote!(&mut #stored,));
                quote!(#name #turbofish (&mut __p.stacks.action_errors, #contexts #operands))
            }
            Operation::Ok => quote!(__rt::Ok(#operands)),
            Operation::Tuple => quote!((#operands)),
            Operation::Some => quote!(__rt::Some(#operands)),
            Operation::None => quote!(__rt::None),
            Operation::List if is_empty => quote!(__rt::Vec::new()),
            Operation::List => quote!(__rt::list(#operands)),
            Operation::Default => quote!(__rt::Default::default()),
            Operation::Push => quote!(__rt::append(#operands)),
            Operation::First => quote!(__rt::Choice::First(#operands)),
            Operation::Second => quote!(__rt::Choice::Second(#operands)),
        }
    }
}

//! The runtime's traits for a direct parser, which tell the sizes of its arrays.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::vocabulary::function_path;
use super::{Emitter, limit, number};
use crate::cfg::EntryId;
use crate::machine::Capacities;

impl Emitter<'_> {
    /// A grammar with an error has no parser, and so any length does for it.
    fn states_array(&self, length: fn(&Capacities) -> usize) -> TokenStream {
        let capacities = self.compiled.and_then(|it| it.machine.capacities.as_ref());
        let length = Literal::usize_unsuffixed(capacities.map_or(1, length));
        quote!([__rt::StateId; #length])
    }

    /// It stands in the module of `Terminal`.
    pub(super) fn bounded_impl(&self) -> TokenStream {
        let states = self.states_array(|it| it.states);
        quote! {
            impl __rt::Bounded for Terminal {
                type Set = [u32; __rt::terminal_set::set_length(__rt::TerminalId(Terminal::EndOfInput as u16))];
                type States = #states;
            }
        }
    }

    pub(super) fn direct_impl(&self) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (grammar, max_stack) = (self.grammar_type(), limit(self.options.max_stack));
        let slots = self.states_array(|it| it.slots);
        let saved_slots = self.states_array(|it| it.saved_slots);
        let entries = self.surface.entries.ids();
        let entries = entries.map(|id| self.direct_entry_impl(id));
        quote! {
            impl #generics __rt::Grammar for #grammar #where_clause {
                type Slots = #slots;
                type SavedSlots = #saved_slots;

                const MAX_STACK: __rt::usize = #max_stack;
            }
            #(#entries)*
        }
    }

    fn direct_entry_impl(&self, id: EntryId) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (grammar, index) = (self.grammar_type(), number(id));
        let ty = self.types.get(self.surface.entries[id].ty);
        let start = self
            .compiled
            .map_or(quote!(__rt::unfinished()), |compiled| {
                let start = function_path(compiled, compiled.machine.program.starts[id]);
                quote!(__rt::Some(#start(__parser, __frame, __rt::Cont::HERE)?.0))
            });
        quote! {
            impl #generics __rt::Entry<#index> for #grammar #where_clause {
                type Value = #ty;

                #[inline]
                fn start<__I: __rt::Input<Self>>(__parser: &mut __rt::Parser<Self, __I>, __frame: __rt::Frame) -> __rt::Option<Self::Value> {
                    #start
                }
            }
        }
    }
}

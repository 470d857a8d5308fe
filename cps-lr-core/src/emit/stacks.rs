//! The stacks that a bouncing parser parks its values on, and the runtime's traits for them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::vocabulary::{accepted_name, function_path, stack_name};
use super::{Compiled, Emitter, ident, limit, number, reentries};
use crate::cfg::EntryId;
use crate::grammar::TypeId;
use crate::machine::limits::USUAL_HEIGHT;
use crate::options::Recovery;
use crate::sorting::Sorting;

impl Emitter<'_> {
    /// The name, type and first value of each stack and result.
    pub(super) fn fields(&self) -> Vec<(Ident, TokenStream, TokenStream)> {
        let mut fields = Vec::new();
        let cells = self.compiled.iter().flat_map(|it| &it.machine.cells);
        let mut parked = Vec::from_iter(cells.flatten().copied());
        parked.order();
        parked.dedup();
        for ty in parked {
            let (name, ty) = (stack_name(ty), self.variable_type(ty));
            fields.push((name, quote!(__rt::Stack<#ty>), quote!(__rt::Stack::EMPTY)));
        }
        fields.push((
            ident("bounce"),
            quote!(__rt::BounceId),
            quote!(__rt::BounceId(0)),
        ));
        for id in self.surface.entries.ids() {
            let ty = self.types.get(self.accepted_type(id));
            fields.push((
                accepted_name(id),
                quote!(__rt::Accepted<#ty>),
                quote!(__rt::Accepted::EMPTY),
            ));
        }
        if self.has_guards() {
            let (error, location) = (self.action_error_type(), self.location_type());
            fields.push((
                ident("action_errors"),
                quote!(__rt::ActionErrors<#error, #location>),
                quote!(__rt::ActionErrors::REFUSING),
            ));
        }
        fields
    }

    /// The entry's own type, unless the failure of an action can reach the entry.
    fn accepted_type(&self, id: EntryId) -> TypeId {
        let carried = (self.compiled).and_then(|it| it.rules.nonterminal_types[it.cfg.entries[id]]);
        carried.unwrap_or(self.surface.entries[id].ty)
    }

    pub(super) fn stacks_impl(&self) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (grammar, turbofish) = (self.grammar_type(), self.turbofish());
        let machine = self.compiled.map(|compiled| compiled.machine);
        let peeks = machine.is_some_and(|it| it.peeks);
        let slots = match machine.is_some_and(|it| it.max_height > USUAL_HEIGHT) {
            true => quote!(ManySlots),
            false => quote!(UsualSlots),
        };
        let repairs = matches!(self.options.recovery, Recovery::Repair | Recovery::Both);
        let like_lalrpop = (self.options.recovery == Recovery::Lalrpop).then(|| {
            quote!(
                const CATCHES_LIKE_LALRPOP: bool = true;
            )
        });
        let (has_context, catches) = (self.has_context(), self.catching().is_some());
        let max_forest = limit(self.options.max_forest);
        let fields = self.fields().into_iter();
        let fields = fields.map(|(name, _, value)| quote!(#name: #value,));
        let reenter = machine.map_or(quote!(__rt::unfinished()), |_| {
            quote!(reenter(__parser, __state, __frame, __driver))
        });
        let reentries = machine.map_or(Literal::byte_string(&[]), |it| {
            reentries::table(&it.program)
        });
        let (discard, action_errors) = (self.discard(), self.action_errors());
        let entries = self.surface.entries.ids().map(|id| self.entry_impl(id));
        quote! {
            impl #generics __rt::Grammar for #grammar #where_clause {
                type Slots = __rt::#slots;

                const MAX_FOREST: __rt::usize = #max_forest;
                const IS_DEBUG: bool = ::core::cfg!(debug_assertions);
                const HAS_CONTEXT: bool = #has_context;
                const PEEKS: bool = #peeks;
                const REPAIRS: bool = #repairs;
                const CATCHES: bool = #catches;
                const REENTRIES: &'static [u8] = #reentries;
                #like_lalrpop

                #[inline]
                fn count_bounce(&mut self) {
                    self.bounce.0 += 1;
                }

                #[inline]
                fn new() -> Self {
                    Self { #(#fields)* types: __rt::PhantomData }
                }

                #[inline]
                fn insertion(__terminal: u16) -> __rt::Option<Self::Token> {
                    __insertion #turbofish (__terminal)
                }

                fn reenter<__I: __rt::Input<Self>>(__parser: &mut __rt::Parser<Self, __I>, __state: u16, __frame: __rt::Frame, __driver: __rt::Driver) {
                    #reenter
                }

                #discard
                #action_errors
            }
            #(#entries)*
        }
    }

    fn action_errors(&self) -> Option<TokenStream> {
        self.has_guards().then(|| {
            quote! {
                fn collect_action_errors(&mut self) {
                    self.action_errors.start_collecting();
                }

                fn take_action_errors(&mut self) -> __rt::Vec<(Self::ActionError, __rt::Range<Self::Location>)> {
                    self.action_errors.take()
                }
            }
        })
    }

    /// The compiled grammar, if it recovers from syntax errors by the `error` symbol.
    fn catching(&self) -> Option<Compiled<'_>> {
        let is_wanted = self.options.recovery != Recovery::Repair;
        self.compiled
            .filter(|it| is_wanted && it.cfg.error.is_some())
    }

    fn discard(&self) -> Option<TokenStream> {
        let compiled = self.catching()?;
        let arms = compiled
            .machine
            .cells
            .iter()
            .enumerate()
            .map(|(cell, types)| {
                let cell = Literal::usize_unsuffixed(cell);
                let stacks = types.iter().map(|&ty| stack_name(ty));
                quote!(#cell => { #(self.#stacks.unpark();)* })
            });
        Some(quote! {
            fn discard(&mut self, __cell: u32) {
                match __cell { #(#arms)* _ => {} }
            }
        })
    }

    fn entry_impl(&self, id: EntryId) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (grammar, ty) = (
            self.grammar_type(),
            self.types.get(self.surface.entries[id].ty),
        );
        let (index, accepted) = (number(id), accepted_name(id));
        let without_failure = (self.is_fallible(self.accepted_type(id))).then(|| quote!(?.ok()));
        let start = self
            .compiled
            .map_or(quote!(__rt::unfinished()), |compiled| {
                let start = function_path(compiled, compiled.machine.program.starts[id]);
                quote! {
                    if let __rt::Some(__answer) = #start(__parser, __frame, __rt::Cont::HERE) {
                        __parser.stacks.#accepted.set(__answer.0, __driver);
                    }
                }
            });
        quote! {
            impl #generics __rt::Entry<#index> for #grammar #where_clause {
                type Value = #ty;

                #[inline]
                fn start<__I: __rt::Input<Self>>(__parser: &mut __rt::Parser<Self, __I>, __frame: __rt::Frame, __driver: __rt::Driver) {
                    #start
                }

                #[inline]
                fn accepted(&mut self) -> __rt::Option<Self::Value> {
                    self.#accepted.take() #without_failure
                }
            }
        }
    }
}

//! The struct of a grammar's stacks, and the runtime's traits for it.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::vocabulary::{accepted_name, function_path, stack_name};
use super::{Compiled, Emitter, ident, number, quiet, types};
use crate::cfg::EntryId;
use crate::grammar::{Lexer, TypeId};
use crate::machine::limits::USUAL_HEIGHT;
use crate::options::Recovery;
use crate::sorting::Sorting;

impl Emitter<'_> {
    /// `__Grammar<'src>`
    pub(super) fn grammar_type(&self) -> TokenStream {
        let arguments = self.surface.generics.split_for_impl().1;
        quote!(__Grammar #arguments)
    }

    pub(super) fn action_error_type(&self) -> TokenStream {
        self.surface
            .action_error
            .map_or(quote!(__rt::Infallible), |error| {
                self.types.get(error).clone()
            })
    }

    /// The lexer's error type, unless each caller brings its own.
    pub(super) fn lexer_error(&self) -> Option<TypeId> {
        match self.surface.lexer {
            Lexer::Logos { error } => Some(error),
            Lexer::External { error } => error,
        }
    }

    /// The grammar's generic parameters, and one more.
    pub(super) fn with_parameter(&self, parameter: &TokenStream) -> TokenStream {
        let parameters = self.surface.generics.params.iter();
        quote!(<#(#parameters,)* #parameter>)
    }

    /// The name, type and first value of each stack and result.
    fn fields(&self) -> Vec<(Ident, TokenStream, TokenStream)> {
        let mut fields = Vec::new();
        let cells = self.compiled.iter().flat_map(|it| &it.machine.cells);
        let mut parked = Vec::from_iter(cells.flatten().copied());
        parked.order();
        parked.dedup();
        for ty in parked {
            let (name, ty) = (stack_name(ty), self.variable_type(ty));
            fields.push((name, quote!(__rt::Stack<#ty>), quote!(__rt::Stack::EMPTY)));
        }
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

    /// A field that uses every generic parameter and owns nothing.
    pub(super) fn phantom(&self) -> TokenStream {
        let uses = self.surface.generics.params.iter().filter_map(|parameter| {
            let name = types::name(parameter);
            match parameter {
                syn::GenericParam::Lifetime(_) => Some(quote!(&#name ())),
                syn::GenericParam::Type(_) => Some(quote!(*const #name)),
                syn::GenericParam::Const(_) => None,
            }
        });
        quote!(__rt::PhantomData<fn() -> (#(#uses,)*)>)
    }

    pub(super) fn grammar_struct(&self) -> TokenStream {
        let generics = &self.surface.generics;
        let where_clause = &generics.where_clause;
        let fields = self
            .fields()
            .into_iter()
            .map(|(name, ty, _)| quote!(#name: #ty,));
        // From the types named here the compiler infers which lifetimes outlive which.
        let named = self
            .surface
            .actions
            .iter()
            .map(|action| action.result)
            .chain(self.surface.action_error)
            .chain(self.surface.location.as_ref().map(|it| it.ty));
        let mut named = Vec::from_iter(named.chain([self.surface.token_type]));
        named.order();
        named.dedup();
        let named = named.into_iter().map(|ty| self.types.get(ty));
        let (phantom, context, quiet) = (self.phantom(), self.context_type(), quiet());
        quote! {
            #quiet
            struct __Grammar #generics #where_clause {
                #(#fields)*
                types: __rt::PhantomData<fn() -> (#phantom, #context, #(#named,)*)>,
            }
        }
    }

    pub(super) fn grammar_impl(&self) -> TokenStream {
        let (generics, _, where_clause) = self.surface.generics.split_for_impl();
        let (grammar, turbofish) = (self.grammar_type(), self.turbofish());
        let (token, context, action_error) = (
            self.types.get(self.surface.token_type),
            self.context_type(),
            self.action_error_type(),
        );
        let machine = self.compiled.map(|compiled| compiled.machine);
        let (tracks_spans, peeks) =
            machine.map_or((false, false), |it| (it.tracks_spans, it.peeks));
        let slots = match machine.is_some_and(|it| it.max_height > USUAL_HEIGHT) {
            true => quote!(ManySlots),
            false => quote!(UsualSlots),
        };
        let repairs = self.options.recovery != Recovery::Error;
        let has_context = self.has_context();
        let catches = self.catching().is_some();
        let [max_depth, max_forest] =
            [self.options.max_depth, self.options.max_forest].map(Literal::usize_unsuffixed);
        let fields = self
            .fields()
            .into_iter()
            .map(|(name, _, value)| quote!(#name: #value,));
        let reenter = machine.map_or(quote!(__rt::unfinished()), |_| {
            quote!(reenter(__parser, __state, __driver))
        });
        let (soft_keywords, discard) = (self.soft_keywords(), self.discard());
        let action_errors = self.action_errors();
        let (location, initial_location) = (self.location_type(), self.initial_location());
        let (entries, describe) = (
            self.surface.entries.ids().map(|id| self.entry_impl(id)),
            self.describe_impl(),
        );
        quote! {
            impl #generics __rt::Grammar for #grammar #where_clause {
                type Token = #token;
                type Terminal = __terminal::Terminal;
                type Context = #context;
                type Location = #location;
                type ActionError = #action_error;
                type Slots = __rt::#slots;

                const MAX_DEPTH: __rt::usize = #max_depth;
                const MAX_FOREST: __rt::usize = #max_forest;
                const IS_DEBUG: bool = ::core::cfg!(debug_assertions);
                const HAS_CONTEXT: bool = #has_context;
                const TRACKS_SPANS: bool = #tracks_spans;
                const PEEKS: bool = #peeks;
                const REPAIRS: bool = #repairs;
                const CATCHES: bool = #catches;

                #[inline]
                fn new() -> Self {
                    Self { #(#fields)* types: __rt::PhantomData }
                }

                #[inline]
                fn initial_location(__context: &mut Self::Context) -> Self::Location {
                    #initial_location
                }

                #[inline]
                fn terminal_of(__token: &Self::Token) -> u16 {
                    __terminal_of #turbofish (__token)
                }

                #[inline]
                fn insertion(__terminal: u16) -> __rt::Option<Self::Token> {
                    __insertion #turbofish (__terminal)
                }

                fn reenter<__I: __rt::Input<Self>>(__parser: &mut __rt::Parser<Self, __I>, __state: u16, __driver: __rt::Driver) {
                    #reenter
                }

                #soft_keywords
                #discard
                #action_errors
            }
            #(#entries)*
            #describe
        }
    }

    fn soft_keywords(&self) -> Option<TokenStream> {
        let soft = self
            .surface
            .tokens
            .with_ids()
            .filter(|(_, token)| token.soft.is_some());
        let soft: Vec<_> = soft.map(|(id, _)| number(id)).collect();
        let turbofish = self.turbofish();
        (!soft.is_empty()).then(|| {
            quote! {
                #[inline]
                fn is_soft(__terminal: u16) -> bool {
                    ::core::matches!(__terminal, #(#soft)|*)
                }

                fn soften(__token: Self::Token) -> Self::Token {
                    __soften #turbofish ((Self::terminal_of(&__token), __token))
                }
            }
        })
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
                    if let __rt::Some(__answer) = #start(__parser, __frame.above(0, 1), __rt::Cont::HERE) {
                        __parser.stacks.#accepted.set(__answer.value, __driver);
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

    fn describe_impl(&self) -> TokenStream {
        let (grammar, where_clause) = (self.grammar_type(), &self.surface.generics.where_clause);
        let (parameter, error, body) = match self.lexer_error() {
            Some(error) => (
                quote!(),
                self.types.get(error).clone(),
                quote! {
                    use __rt::{ByDebug as _, ByDisplay as _};
                    (&&__rt::Describer(__error)).describe()
                },
            ),
            None => (
                quote!(__L: ::core::fmt::Debug),
                quote!(__L),
                quote!(__rt::by_debug(__error)),
            ),
        };
        let generics = self.with_parameter(&parameter);
        quote! {
            impl #generics __rt::Describe<#error> for #grammar #where_clause {
                #[inline]
                fn describe(__error: &#error) -> __rt::String {
                    #body
                }
            }
        }
    }
}

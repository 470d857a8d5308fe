//! The entry functions of a `glr` grammar.

use proc_macro2::TokenStream;
use quote::quote;

use super::entries::{Call, EntryParts, entry_function, runtime_function};
use super::readings::Reading;
use super::{Emitter, types};

impl Emitter<'_> {
    pub(super) fn forest_items(&self, parts: &EntryParts) -> TokenStream {
        let mut items = self.forest_type(parts);
        items.extend(self.memo());
        if let Some(reading) = self.read_source(parts) {
            let names = ("parse", "Lexes `source` and parses all of it.");
            items.extend(self.forest_functions(parts, reading, names));
        }
        let doc = "Parses tokens, `(token, span)` pairs, or what logos's `spanned()` yields.";
        let (reading, names) = (self.read_tokens(parts), ("parse_tokens", doc));
        items.extend(self.forest_functions(parts, reading, names));
        if let Some(reading) = self.read_with(parts) {
            for name in ["parse_with", "parse_with_recovering"] {
                items.extend(self.refused_function(parts, &reading, name, "LexerFeedback"));
            }
        }
        let (lexed, name) = (
            self.read_tokens(parts).with_source(),
            "parse_lexed_recovering",
        );
        items.extend(self.refused_function(parts, &lexed, name, "Recovery"));
        items.extend(self.refused_prefixes_and_pushing(parts));
        items
    }

    /// `name`, `name_forest` and the stand-in for `name_recovering`.
    fn forest_functions(
        &self,
        parts: &EntryParts,
        mut reading: Reading,
        (name, doc): (&str, &str),
    ) -> TokenStream {
        let (value, error) = (&parts.value, reading.error.clone());
        let doc = format!("{doc} It is an error if there is more than one parse.");
        let finish = reading.quote_error();
        let mut call = Call {
            runtime: runtime_function(parts, &quote!(parse)),
            result: quote!(__rt::Result<#value, #error>),
            finish: finish.clone(),
            ..Call::default()
        };
        let mut unique = entry_function(parts, &reading, (name, &doc), &call);

        // The runtime's `glr` functions take the memo before the input.
        let input = &reading.input;
        reading.input = quote!(&__MEMO, #input);
        if self.compiled.is_some_and(|compiled| compiled.machine.forks) {
            call.runtime = runtime_function(parts, &quote!(glr::parse));
            unique = entry_function(parts, &reading, (name, &doc), &call);
        }

        let doc = format!("As [`{name}`], but gives every parse, and runs no action yet.");
        let arguments = self.forest_arguments(&reading.lexer_error);
        let call = Call {
            runtime: runtime_function(parts, &quote!(glr::parse_forest)),
            result: quote!(__rt::Result<Forest<#arguments>, #error>),
            finish: quote!(#finish let __result = __result.map(Forest);),
            ..call
        };
        let every = entry_function(parts, &reading, (&format!("{name}_forest"), &doc), &call);
        let refused =
            self.refused_function(parts, &reading, &format!("{name}_recovering"), "Recovery");
        quote!(#unique #every #refused)
    }

    /// Where the runtime unpacks the tables.
    fn memo(&self) -> TokenStream {
        let rules = self
            .compiled
            .map_or(0, |compiled| compiled.cfg.nonterminals.len());
        let size = quote!(__rt::glr::memo_size(<Terminal as __rt::Terminal>::TABLES, #rules));
        quote! {
            static __MEMO: [__rt::glr::MemoCell; #size] = [const { __rt::glr::MemoCell::new(0) }; #size];
        }
    }

    /// The grammar's parameters, and then the lexer's error if each caller brings its own.
    fn forest_arguments(&self, lexer_error: &TokenStream) -> TokenStream {
        let names = self.surface.generics.params.iter().map(types::name);
        let open = self.lexer_error().is_none().then_some(lexer_error);
        quote!(#(#names,)* #open)
    }

    /// A struct of its own, since an alias could not name the grammar's private one.
    fn forest_type(&self, parts: &EntryParts) -> TokenStream {
        let EntryParts {
            index,
            grammar,
            token,
            value,
            parameters,
            predicates,
            ..
        } = parts;
        let open = self.lexer_error().is_none().then(|| quote!(__L));
        let defaulted = open.as_ref().map(|name| quote!(#name = ()));
        let lexer_error = open.as_ref().unwrap_or(&parts.default_lexer_error);
        let (error, arguments) = (
            self.error_type(lexer_error),
            self.forest_arguments(lexer_error),
        );
        let (lent, stored) = (self.lent_context_types(), self.context_type());
        let contexts = self.lent_contexts(&quote!(*__context));
        quote! {
            /// Every parse of a text, with the tokens and the context from which to make their values.
            /// Parses that lose to a greater `#[rank]` are not in it.
            #[must_use]
            pub struct Forest<#parameters #defaulted>(__rt::glr::Forest<#grammar, #lexer_error, #index>)
            where #predicates;

            impl<#parameters #open> Forest<#arguments> where #predicates {
                /// The number of parses, or `None` if that is past `u128`. They are not enumerated.
                #[inline]
                pub fn count(&self) -> __rt::Option<::core::primitive::u128> {
                    self.0.count()
                }

                /// The value of each parse. Each call of `next` runs the actions of one, in LR order,
                /// on clones of the tokens. An action's error ends that parse alone.
                ///
                /// # Panics
                ///
                /// If an action asks this same forest for a value.
                #[inline]
                pub fn values(&self) -> impl ::core::iter::Iterator<Item = __rt::Result<#value, #error>> + use<'_, #arguments>
                where
                    // The binder puts the check off until a call.
                    for<'__call> #token: __rt::Clone,
                {
                    self.0.values()
                }

                /// The value of one parse. For each ambiguous node of it, from the outside in, the closure
                /// is given the node and each context, and returns one of the node's alternatives. The
                /// actions of all the text before the node have run by then. `None` ends the parse with
                /// `ErrorKind::Ambiguous`.
                ///
                /// # Panics
                ///
                /// If the alternative is of another node, or if the closure or an action asks this same
                /// forest for a value.
                #[inline]
                pub fn choose<'__forest>(
                    &'__forest self,
                    mut __chooser: impl ::core::ops::FnMut(__rt::glr::ForestNode<'__forest>, #(#lent),*)
                        -> __rt::Option<__rt::glr::Alternative<'__forest>>,
                ) -> __rt::Result<#value, #error>
                where
                    for<'__call> #token: __rt::Clone,
                {
                    self.0.choose(|__node, __context: &mut #stored| __chooser(__node, #(#contexts),*))
                }

                /// The node of the whole text, from which the forest can be walked.
                #[inline]
                pub fn root(&self) -> __rt::glr::ForestNode<'_> {
                    self.0.root()
                }

                /// The tokens, which a node's `tokens()` indexes.
                #[inline]
                pub fn tokens(&self) -> &[#token] {
                    self.0.tokens()
                }
            }

            impl<#parameters #open> ::core::fmt::Debug for Forest<#arguments> where #predicates {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.debug_tuple("Forest").field(&self.0.root()).finish()
                }
            }
        }
    }
}

//! The push parser of a `pub` rule.

use proc_macro2::TokenStream;
use quote::quote;

use super::entries::EntryParts;
use super::vocabulary::tuple;
use super::{Emitter, private};

impl Emitter<'_> {
    pub(super) fn push_parser(&self, parts: &EntryParts) -> TokenStream {
        let EntryParts {
            index,
            grammar,
            token,
            value,
            parameters,
            predicates,
            arguments,
            context_parameter,
            context,
            ..
        } = parts;
        let error = self.error_type(&parts.default_lexer_error);
        let (tokens, lexer_error) = (private("tokens"), &parts.default_lexer_error);
        let reading = self.read_tokens(parts);
        let (item, items) = (&reading.item_parameter, &reading.parameter);
        let (item_predicates, items_error) = (&reading.predicates, &reading.error);
        let (type_names, location) = (self.type_arguments(), self.location_type());
        let span = quote!(<#location as __rt::Location>::Span);
        let (accessor, default) = match self.has_context() {
            true => {
                let lent = tuple(self.lent_context_types());
                let contexts = tuple(self.lent_contexts(&quote!(*__context)));
                let accessor = quote! {
                    /// The context, or a tuple of several, for a lexer to read between tokens.
                    pub fn context(&mut self) -> #lent {
                        let __context = self.0.context();
                        #contexts
                    }
                };
                (accessor, quote!())
            }
            false => (
                quote!(),
                quote! {
                    impl<#parameters> ::core::default::Default for Parser #arguments where #predicates {
                        fn default() -> Self {
                            Self::new()
                        }
                    }
                },
            ),
        };
        quote! {
            /// A parser that is given one token at a time.
            #[must_use]
            pub struct Parser<#parameters>(__rt::Push<#grammar, #index>) where #predicates;

            impl<#parameters> Parser #arguments where #predicates {
                /// A parser that has seen no token.
                #[inline]
                pub fn new(#context_parameter) -> Self {
                    Self(__rt::Push::new(#context))
                }

                /// Takes the next token. A token that does not fit is refused, and changes nothing.
                /// After an action's error, or too deep an input, the parser has stopped.
                #[inline]
                pub fn push(&mut self, token: #token, span: #span) -> __rt::Result<(), #error> {
                    self.0.push(token, span)
                }

                /// As `push`, but a token that does not fit is handed back.
                #[inline]
                pub fn try_push(&mut self, token: #token, span: #span) -> __rt::Result<(), __rt::Refusal<#token, #error>> {
                    self.0.try_push(token, span)
                }

                /// Takes many tokens, as `parse_tokens` does, and much faster than one by one. It stops
                /// at the first that is refused, and hands that back. Those before it are taken.
                #[inline]
                pub fn push_all<#item>(&mut self, #items) -> __rt::Result<(), __rt::Refusal<#token, #items_error>> where #item_predicates {
                    self.0.push_all::<_, #lexer_error>(#tokens)
                }

                /// Ends the input.
                #[inline]
                pub fn finish(self) -> __rt::Result<#value, #error> {
                    self.0.finish()
                }

                /// The terminals that could come next. `EndOfInput` is one if the input is complete.
                #[inline]
                pub fn expected(&self) -> impl ::core::iter::ExactSizeIterator<Item = Terminal> + ::core::iter::DoubleEndedIterator + __rt::Clone + use<#(#type_names),*> {
                    <__rt::Vec<Terminal> as ::core::iter::FromIterator<_>>::from_iter(self.0.expected()).into_iter()
                }

                /// Whether `terminal` is among those that could come next. This is much faster than `expected`.
                #[inline]
                pub fn accepts(&self, terminal: Terminal) -> ::core::primitive::bool {
                    self.0.accepts(terminal as ::core::primitive::u16)
                }

                /// Whether an action's error, or too deep an input, has ended the parse.
                #[inline]
                pub fn is_stopped(&self) -> ::core::primitive::bool {
                    self.0.is_stopped()
                }

                #accessor
            }

            impl<#parameters> ::core::fmt::Debug for Parser #arguments where #predicates {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.debug_struct("Parser").finish_non_exhaustive()
                }
            }
            #default
        }
    }
}

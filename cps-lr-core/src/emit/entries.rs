//! The module of each `pub` rule.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::{Emitter, ident, number, private, quiet, types};
use crate::cfg::EntryId;
use crate::grammar::Lexer;

/// What the items of an entry's module are made from.
pub struct EntryParts {
    /// The `N` of the runtime's `Entry<N>`.
    pub index: Literal,
    pub grammar: TokenStream,
    pub token: TokenStream,
    pub value: TokenStream,
    /// The grammar's generic parameters and `where` predicates, each with a comma after it.
    pub parameters: TokenStream,
    pub predicates: TokenStream,
    /// The parameters as arguments, in angle brackets.
    pub arguments: TokenStream,
    /// The last parameter of an entry function, if any, and the context as an expression.
    pub context_parameter: Option<TokenStream>,
    pub context: TokenStream,
    /// The lexer's error type where no lexer says otherwise.
    pub default_lexer_error: TokenStream,
}

/// One way for an entry function to be given its input.
pub struct Reading {
    /// With angle brackets.
    pub generics: TokenStream,
    pub parameter: TokenStream,
    pub predicates: TokenStream,
    /// An expression that implements the runtime's `Input`.
    pub input: TokenStream,
    /// The type of the errors: `Error`, with its arguments.
    pub error: TokenStream,
    pub lexer_error: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn entries(&self) -> TokenStream {
        self.surface
            .entries
            .ids()
            .map(|id| self.entry(id))
            .collect()
    }

    fn entry(&self, id: EntryId) -> TokenStream {
        let entry = &self.surface.entries[id];
        let (name, visibility, docs) = (&entry.name, &entry.visibility, &entry.docs);
        let summary = docs
            .is_empty()
            .then(|| format!(" The parser of the rule `{name}`."))
            .into_iter();
        let parts = self.parts(id);
        let aliases = self.error_aliases(&parts);
        let functions = if self.options.construction.glr {
            self.forest_items(&parts)
        } else {
            self.deterministic_items(&parts)
        };
        let quiet = quiet();
        quote! {
            #(#docs)*
            #(#[doc = #summary])*
            #quiet
            #visibility mod #name {
                use super::*;
                pub use super::__terminal::Terminal;
                // These hide any of the user's constants that would turn a parameter into a pattern.
                use __rt::{discard as source, discard as tokens, discard as lexer, discard as token, discard as span, usize};
                #aliases
                #functions
            }
        }
    }

    fn parts(&self, id: EntryId) -> EntryParts {
        let generics = &self.surface.generics;
        let (parameters, predicates) = (
            generics.params.iter(),
            generics.where_clause.iter().flat_map(|it| &it.predicates),
        );
        let names = generics.params.iter().map(types::name);
        let context = self
            .surface
            .context
            .as_ref()
            .map(|context| super::terminals::scaffold(&context.name));
        let context_type = self.context_type();
        EntryParts {
            index: number(id),
            grammar: self.grammar_type(),
            token: self.types.get(self.surface.token_type).clone(),
            value: self.types.get(self.surface.entries[id].ty).clone(),
            parameters: one_level_down(quote!(#(#parameters,)*)),
            predicates: one_level_down(quote!(#(#predicates,)*)),
            arguments: quote!(<#(#names),*>),
            context_parameter: context.as_ref().map(|name| quote!(#name: #context_type)),
            context: context.map_or(quote!(()), ToTokens::into_token_stream),
            default_lexer_error: self
                .lexer_error()
                .map_or(quote!(()), |error| self.types.get(error).clone()),
        }
    }

    /// `Error` with its arguments, for a lexer that fails with `lexer_error`.
    pub(super) fn error_type(&self, lexer_error: &TokenStream) -> TokenStream {
        let known = self.lexer_error().map(|error| self.types.get(error));
        let action_error = self.action_error_type();
        let names = self
            .types
            .mentioned(&quote!(#known #action_error))
            .into_iter()
            .map(types::name);
        let open = known.is_none().then_some(lexer_error);
        quote!(Error<#(#names,)* #open>)
    }

    fn error_aliases(&self, parts: &EntryParts) -> TokenStream {
        let (known, action_error, value) = (
            self.lexer_error().map(|error| self.types.get(error)),
            self.action_error_type(),
            &parts.value,
        );
        let open = known.is_none().then(|| quote!(__L = ()));
        let lexer_error = known.cloned().unwrap_or(quote!(__L));
        let for_error = self.types.declare_for(&quote!(#known #action_error));
        let for_recovered = self.types.declare_for(&quote!(#known #action_error #value));
        let error = self.error_type(&lexer_error);
        quote! {
            /// Why an input was refused, and where.
            pub type Error<#(#for_error,)* #open> = __rt::Error<Terminal, #lexer_error, #action_error>;

            /// What is left of an input after its errors: its `value`, if any, and the `errors`.
            pub type Recovered<#(#for_recovered,)* #open> = __rt::Recovered<#value, #error>;
        }
    }

    /// Text, lexed by logos. `None` if the user has no logos.
    pub(super) fn read_source(&self, parts: &EntryParts) -> Option<Reading> {
        let logos = self.linkage.logos.as_ref()?;
        let EntryParts {
            token,
            parameters,
            default_lexer_error,
            ..
        } = parts;
        let mut own_lifetimes = self
            .types
            .mentioned(token)
            .into_iter()
            .filter(|it| matches!(it, GenericParam::Lifetime(_)));
        let (lifetime, generics) = match own_lifetimes.next() {
            Some(lifetime) => (types::name(lifetime), quote!(<#parameters>)),
            None => (quote!('__src), quote!(<'__src, #parameters>)),
        };
        let lexed = quote!(<#token as #logos::Logos<#lifetime>>);
        // A token type from elsewhere need not implement `Logos`. Then only a call fails.
        let (bound, lexer_error) = match self.surface.lexer {
            Lexer::Logos { .. } => (quote!(), default_lexer_error.clone()),
            Lexer::External { error: Some(_) } => (
                quote!(#token: #logos::Logos<#lifetime, Error = #default_lexer_error>,),
                default_lexer_error.clone(),
            ),
            Lexer::External { error: None } => (
                quote!(#token: #logos::Logos<#lifetime>,),
                quote!(#lexed::Error),
            ),
        };
        let source = private("source");
        Some(Reading {
            generics,
            parameter: quote!(#source: &#lifetime #lexed::Source),
            predicates: quote!(#bound #lexed::Extras: ::core::default::Default, #lexed::Source: ::core::convert::AsRef<[u8]>,),
            input: quote!(__rt::Iter::<_, ()>::new(#logos::Lexer::<#token>::new(#source).spanned())),
            error: self.error_type(&lexer_error),
            lexer_error,
        })
    }

    /// Items of the runtime's `TokenItem`, from the parameter that `parameter` makes of their type.
    fn read_items(
        &self,
        parts: &EntryParts,
        parameter: impl Fn(TokenStream) -> TokenStream,
        input: TokenStream,
    ) -> Reading {
        let EntryParts {
            token,
            parameters,
            default_lexer_error: known,
            ..
        } = parts;
        let (generics, item, predicates, lexer_error) = if self.lexer_error().is_some() {
            (
                quote!(<#parameters>),
                quote!(impl __rt::TokenItem<#token, #known, Error = #known>),
                quote!(),
                known.clone(),
            )
        } else {
            let error = quote!(<__Item as __rt::TokenItem<#token, ()>>::Error);
            let generics = quote!(<#parameters __Item: __rt::TokenItem<#token, ()>>);
            (
                generics,
                quote!(__Item),
                quote!(#error: ::core::fmt::Debug,),
                error,
            )
        };
        Reading {
            generics,
            parameter: parameter(item),
            predicates,
            input,
            error: self.error_type(&lexer_error),
            lexer_error,
        }
    }

    pub(super) fn read_tokens(&self, parts: &EntryParts) -> Reading {
        let (tokens, known) = (private("tokens"), &parts.default_lexer_error);
        let parameter = |item| quote!(#tokens: impl ::core::iter::IntoIterator<Item = #item>);
        self.read_items(
            parts,
            parameter,
            quote!(__rt::Iter::<_, #known>::new(#tokens)),
        )
    }

    /// A closure that is shown the context. `None` if there is no context.
    pub(super) fn read_with(&self, parts: &EntryParts) -> Option<Reading> {
        let lent = self.lent_context(self.surface.context.as_ref()?);
        let (lexer, known, stored, turbofish) = (
            private("lexer"),
            &parts.default_lexer_error,
            self.context_type(),
            self.turbofish(),
        );
        let input = quote!(__rt::With::<_, #known>::new(move |__context: &mut #stored| #lexer(__lend #turbofish (__context))));
        // `impl Trait` is not allowed in the result of `FnMut`.
        let mut reading = self.read_items(
            parts,
            |_| quote!(mut #lexer: impl ::core::ops::FnMut(#lent) -> __rt::Option<__Item>),
            input,
        );
        if self.lexer_error().is_some() {
            let EntryParts {
                parameters, token, ..
            } = parts;
            reading.generics =
                quote!(<#parameters __Item: __rt::TokenItem<#token, #known, Error = #known>>);
        }
        Some(reading)
    }

    fn deterministic_items(&self, parts: &EntryParts) -> TokenStream {
        let ways = [
            (
                "parse",
                "Lexes `source` and parses all of it.",
                self.read_source(parts),
            ),
            (
                "parse_tokens",
                "Parses tokens, `(token, span)` pairs, or what logos's `spanned()` yields.",
                Some(self.read_tokens(parts)),
            ),
            (
                "parse_with",
                "Parses what `lexer` yields. It is shown the context each time a token is needed.",
                self.read_with(parts),
            ),
        ];
        let mut items = TokenStream::new();
        for (name, doc, reading) in ways {
            let Some(reading) = reading else { continue };
            let (value, error) = (&parts.value, &reading.error);
            let source = private("source");
            let quotes = (name == "parse").then(|| quote!(__rt::quote_source(__error, #source);));
            let result = quote!(__rt::Result<#value, #error>);
            let finish = quote!(if let __rt::Err(__error) = &mut __result { #quotes });
            items.extend(entry_function(
                parts,
                &reading,
                (name, doc),
                &quote!(parse),
                &result,
                &finish,
            ));

            let doc = format!(
                "As [`{name}`], but goes on after errors, by the `error` symbol or by repairing the input."
            );
            let result = quote!(__rt::Recovered<#value, #error>);
            let finish = quote!(for __error in &mut __result.errors { #quotes });
            items.extend(entry_function(
                parts,
                &reading,
                (&format!("{name}_recovering"), &doc),
                &quote!(parse_recovering),
                &result,
                &finish,
            ));
        }
        items.extend(self.push_parser(parts));
        items
    }

    fn push_parser(&self, parts: &EntryParts) -> TokenStream {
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
        let turbofish = self.turbofish();
        let (accessor, default) = match &self.surface.context {
            Some(it) => {
                let lent = self.lent_context(it);
                let accessor = quote! {
                    /// The context, for a lexer to read between tokens.
                    pub fn context(&mut self) -> #lent {
                        __lend #turbofish (self.0.context())
                    }
                };
                (accessor, quote!())
            }
            None => (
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
                pub fn push(&mut self, token: #token, span: __rt::Range<usize>) -> __rt::Result<(), #error> {
                    self.0.push(token, span)
                }

                /// Ends the input.
                #[inline]
                pub fn finish(self) -> __rt::Result<#value, #error> {
                    self.0.finish()
                }

                /// The terminals that could come next. `EndOfInput` is one if the input is complete.
                #[inline]
                pub fn expected(&self) -> impl ::core::iter::Iterator<Item = Terminal> + 'static {
                    <__rt::Vec<Terminal> as ::core::iter::FromIterator<_>>::from_iter(self.0.expected()).into_iter()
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

/// An entry function that calls `runtime::<Grammar, _, N>(input, context)`. Then `finish` may
/// touch up `__result`.
pub fn entry_function(
    parts: &EntryParts,
    reading: &Reading,
    (name, doc): (&str, &str),
    runtime: &TokenStream,
    result: &TokenStream,
    finish: &TokenStream,
) -> TokenStream {
    let EntryParts {
        index,
        grammar,
        predicates,
        context_parameter,
        context,
        ..
    } = parts;
    let Reading {
        generics,
        parameter,
        predicates: own_predicates,
        input,
        ..
    } = reading;
    let (name, doc) = (ident(name), format!(" {doc}"));
    // `inline` keeps a library from compiling a parser for each function that nobody calls.
    quote! {
        #[doc = #doc]
        #[inline]
        pub fn #name #generics (#parameter, #context_parameter) -> #result where #predicates #own_predicates {
            let mut __result = __rt::#runtime::<#grammar, _, #index>(#input, #context);
            #finish
            __result
        }
    }
}

/// Makes the paths in `tokens` mean the same in a child module that imports all of its parent.
fn one_level_down(tokens: TokenStream) -> TokenStream {
    let mut result = TokenStream::new();
    let mut colons = 0;
    for tree in tokens {
        let starts_path = colons < 2;
        colons = if matches!(&tree, TokenTree::Punct(it) if it.as_char() == ':') {
            colons + 1
        } else {
            0
        };
        match tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), one_level_down(group.stream())).to_tokens(&mut result)
            }
            TokenTree::Ident(name) if starts_path && name == "super" => {
                result.extend(quote!(super::#name))
            }
            other => other.to_tokens(&mut result),
        }
    }
    result
}

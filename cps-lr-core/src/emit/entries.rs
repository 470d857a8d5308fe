//! The module of each `pub` rule.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::readings::Reading;
use super::{Emitter, ident, number, private, quiet, types};
use crate::cfg::EntryId;
use crate::syntax::trees::Trees;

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
    /// The last parameters of an entry function, and the value that stores them.
    pub context_parameter: TokenStream,
    pub context: TokenStream,
    /// The lexer's error type where no lexer says otherwise.
    pub default_lexer_error: TokenStream,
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
        let guide = (self.surface.is_lexer_guided).then(|| {
            quote!(
                pub use super::__guide::Guide;
            )
        });
        let quiet = quiet();
        quote! {
            #(#docs)*
            #(#[doc = #summary])*
            #quiet
            #visibility mod #name {
                use super::*;
                pub use super::__terminal::Terminal;
                #guide
                // These hide any of the user's constants that would turn a parameter into a pattern.
                use __rt::{discard as source, discard as tokens, discard as lexer, discard as token, discard as span, discard as terminal, usize};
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
        let (context_parameter, context) = self.taken_contexts();
        EntryParts {
            index: number(id),
            grammar: self.grammar_type(),
            token: self.types.get(self.surface.token_type).clone(),
            value: self.types.get(self.surface.entries[id].ty).clone(),
            parameters: one_level_down(quote!(#(#parameters,)*), generics),
            predicates: one_level_down(quote!(#(#predicates,)*), generics),
            arguments: quote!(<#(#names),*>),
            context_parameter,
            context,
            default_lexer_error: self
                .lexer_error()
                .map_or(quote!(()), |error| self.types.get(error).clone()),
        }
    }

    /// `Error` with its arguments, for a lexer that fails with `lexer_error`.
    pub(super) fn error_type(&self, lexer_error: &TokenStream) -> TokenStream {
        let known = self.lexer_error().map(|error| self.types.get(error));
        let (action_error, location) = (self.action_error_type(), self.types.location());
        let names = self
            .types
            .mentioned(&quote!(#known #action_error #location))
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
        let location = self.types.location();
        let for_error = self
            .types
            .declare_for(&quote!(#known #action_error #location));
        let for_recovered = self
            .types
            .declare_for(&quote!(#known #action_error #location #value));
        let error = self.error_type(&lexer_error);
        let recovered = (!self.options.is_direct()).then(|| {
            quote! {
                /// What is left of an input after its errors: its `value`, if any, and the `errors`.
                pub type Recovered<#(#for_recovered,)* #open> = __rt::Recovered<#value, #error>;
            }
        });
        quote! {
            /// Why an input was refused, and where.
            pub type Error<#(#for_error,)* #open> = __rt::Error<Terminal, #lexer_error, #action_error, #location>;
            #recovered
        }
    }

    fn deterministic_items(&self, parts: &EntryParts) -> TokenStream {
        let plain = [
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
                "Parses what `lexer` yields. It is called each time a token is needed, with the guide if the grammar has `lexer guided`, and then with each context.",
                self.read_with(parts),
            ),
        ];
        let lexed = [
            (
                "parse_lexed",
                "As [`parse_tokens`], for spans in `source`. An error quotes the text, and hands back the refused token.",
                Some(self.read_tokens(parts)),
            ),
            (
                "parse_lexed_with",
                "As [`parse_with`], for spans in `source`. An error quotes the text, and hands back the refused token.",
                self.read_with(parts),
            ),
        ];
        let (mut items, source) = (TokenStream::new(), private("source"));
        let (token, value) = (&parts.token, &parts.value);
        for (name, doc, reading) in plain {
            let Some(reading) = reading else { continue };
            let error = &reading.error;
            let call = Call {
                runtime: runtime_function(parts, &quote!(parse)),
                result: quote!(__rt::Result<#value, #error>),
                finish: reading.quote_error(),
                ..Call::default()
            };
            items.extend(entry_function(parts, &reading, (name, doc), &call));
            items.extend(self.recovering_function(parts, &reading, name));
        }
        for (name, doc, reading) in lexed {
            let Some(reading) = reading.map(Reading::with_source) else {
                continue;
            };
            let error = &reading.error;
            let call = Call {
                runtime: runtime_function(parts, &quote!(parse_keeping_token)),
                result: quote!(__rt::Result<#value, __rt::Refusal<#token, #error>>),
                finish: quote! {
                    if let __rt::Err(__refusal) = &mut __result { __rt::quote_source(&mut __refusal.error, #source); }
                },
                ..Call::default()
            };
            items.extend(entry_function(parts, &reading, (name, doc), &call));
            items.extend(self.recovering_function(parts, &reading, name));
        }
        if self.options.is_direct() {
            items.extend(self.refused_prefixes_and_pushing(parts));
        } else {
            items.extend(self.text_prefix_function(parts));
            items.extend(self.tokens_prefix_function(parts));
            items.extend(self.push_parser(parts));
        }
        items
    }

    /// The recovering form of the function `plain`.
    fn recovering_function(
        &self,
        parts: &EntryParts,
        reading: &Reading,
        plain: &str,
    ) -> TokenStream {
        let name = format!("{plain}_recovering");
        if self.options.is_direct() {
            return self.refused_function(parts, reading, &name, "Recovery");
        }
        let (value, error) = (&parts.value, &reading.error);
        let doc = format!(
            "As [`{plain}`], but goes on after errors, by the `error` symbol or by repairing the input."
        );
        let call = Call {
            runtime: runtime_function(parts, &quote!(parse_recovering)),
            last_argument: reading.source(),
            result: quote!(__rt::Recovered<#value, #error>),
            ..Call::default()
        };
        entry_function(parts, reading, (&name, &doc), &call)
    }

    fn text_prefix_function(&self, parts: &EntryParts) -> Option<TokenStream> {
        let EntryParts {
            index,
            grammar,
            value,
            ..
        } = parts;
        let (reading, rest) = self.read_source_prefix(parts)?;
        let error = &reading.error;
        let call = Call {
            runtime: quote!(parse_text_prefix::<#grammar, _, _, #index>),
            result: quote!(__rt::Result<(#value, #rest), #error>),
            finish: reading.quote_error(),
            ..Call::default()
        };
        let doc = "Parses up to the first token of `source` that does not fit. It also gives the text after the last one that does.";
        Some(entry_function(
            parts,
            &reading,
            ("parse_prefix", doc),
            &call,
        ))
    }

    fn tokens_prefix_function(&self, parts: &EntryParts) -> TokenStream {
        let EntryParts {
            index,
            grammar,
            value,
            ..
        } = parts;
        let reading = self.read_tokens_prefix(parts);
        let error = &reading.error;
        let call = Call {
            runtime: quote!(parse_prefix::<#grammar, _, _, _, #index>),
            result: quote!(__rt::Result<#value, #error>),
            ..Call::default()
        };
        let doc = "Parses up to the first token that does not fit, and leaves that in `tokens`.";
        entry_function(parts, &reading, ("parse_tokens_prefix", doc), &call)
    }
}

/// A function of the runtime whose generic parameters are the grammar, the input and the entry.
pub fn runtime_function(parts: &EntryParts, path: &TokenStream) -> TokenStream {
    let EntryParts { index, grammar, .. } = parts;
    quote!(#path::<#grammar, _, #index>)
}

/// The body of an entry function, which calls `runtime(input, context)`.
#[derive(Default)]
pub struct Call {
    pub runtime: TokenStream,
    /// It follows the context, unless it is empty.
    pub last_argument: TokenStream,
    /// The entry function's result type.
    pub result: TokenStream,
    /// Statements that may touch up `__result`.
    pub finish: TokenStream,
}

pub fn entry_function(
    parts: &EntryParts,
    reading: &Reading,
    (name, doc): (&str, &str),
    call: &Call,
) -> TokenStream {
    let EntryParts {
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
    let Call {
        runtime,
        last_argument,
        result,
        finish,
    } = call;
    let (name, doc) = (ident(name), format!(" {doc}"));
    // `inline` keeps a library from compiling a parser for each function that nobody calls.
    quote! {
        #[doc = #doc]
        #[inline]
        pub fn #name #generics (#parameter, #context_parameter) -> #result where #predicates #own_predicates {
            let mut __result = __rt::#runtime(#input, #context, #last_argument);
            #finish
            __result
        }
    }
}

/// Makes the paths in `tokens` mean the same in an entry's module, which imports all of its parent.
fn one_level_down(tokens: TokenStream, generics: &syn::Generics) -> TokenStream {
    const SHADOWED: [&str; 7] = [
        "super",
        "Error",
        "Forest",
        "Guide",
        "Parser",
        "Recovered",
        "Terminal",
    ];
    let trees = Vec::from_iter(tokens);
    let mut result = TokenStream::new();
    for (index, tree) in trees.iter().enumerate() {
        match tree {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), one_level_down(group.stream(), generics))
                    .to_tokens(&mut result);
                continue;
            }
            TokenTree::Ident(name) if SHADOWED.iter().any(|shadowed| name == shadowed) => {
                let is_associated = trees.is_punct(index + 1, '=');
                if !trees.follows_path_separator(index)
                    && !is_associated
                    && generics.type_params().all(|it| it.ident != *name)
                {
                    result.extend(quote!(super::));
                }
            }
            _ => {}
        }
        tree.to_tokens(&mut result);
    }
    result
}

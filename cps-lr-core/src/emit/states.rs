//! The state functions, and the names that they use.

use std::collections::BTreeSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blocks::{Blocks, lookup_name};
use super::{Compiled, Emitter, ident, number};
use crate::cfg::Symbol;
use crate::machine::{Function, FunctionId, Inline, Kind, Role, Token};

impl<'a> Emitter<'a> {
    pub(super) fn states(&'a self, compiled: Compiled<'a>) -> TokenStream {
        let blocks = Blocks::new(self, compiled);
        let program = compiled.program;
        let grammar = self.grammar_type();
        let signature = Signature {
            generics: self.with_parameter(&quote!(__I: __rt::Input<#grammar>)),
            parser: quote!(p: &mut __rt::Parser<#grammar, __I>),
            result: {
                let where_clause = &self.surface.generics.where_clause;
                quote!(-> __Step #where_clause)
            },
        };
        let Signature {
            generics,
            parser,
            result,
        } = &signature;

        let mut items = self.vocabulary(&blocks);
        items.extend(self.driver(&blocks, &signature));
        for (entry, block) in program.starts.with_ids() {
            let (name, body) = (ident(&format!("start_{entry}")), blocks.block(block));
            items.extend(quote!(#[inline] fn #name #generics (#parser) #result { #body }));
        }
        items.extend(
            program
                .functions
                .with_ids()
                .map(|(id, function)| state_function(&blocks, &signature, id, function)),
        );
        items.extend(self.reenter(&blocks, &signature));
        items
    }

    /// Names for terminals, for what continuations accept, and for lookup tables.
    fn vocabulary(&self, blocks: &Blocks<'_>) -> TokenStream {
        let Compiled { cfg, program } = blocks.compiled;
        let terminals = blocks.terminal_names.with_ids().map(|(id, name)| {
            let id = number(id);
            quote!(pub const #name: u16 = #id;)
        });
        let parameters = program
            .functions
            .iter()
            .flat_map(|function| &function.parameters);
        let accepted = parameters.filter_map(|parameter| {
            if let Kind::Cont(rule) = parameter.kind {
                rule
            } else {
                None
            }
        });
        let markers = BTreeSet::from_iter(accepted).into_iter().map(|rule| {
            let (name, doc) = (blocks.marker(rule), cfg.spelling(Symbol::Nonterminal(rule)));
            quote!(#[doc = #doc] pub enum #name {})
        });
        let lookups = program.lookups.with_ids().map(|(id, bytes)| {
            let (name, length, bytes) = (
                lookup_name(id),
                Literal::usize_unsuffixed(bytes.len()),
                Literal::byte_string(bytes),
            );
            quote!(static #name: [u8; #length] = *#bytes;)
        });
        quote! {
            mod __t { #(#terminals)* }
            mod __rule { #(#markers)* }
            #(#lookups)*
            /// Hides any constant of these names, which would turn the variables into patterns.
            fn p() {}
            fn next() {}
            fn step() {}
        }
    }
}

/// What the signatures of all state functions share.
pub struct Signature {
    pub generics: TokenStream,
    pub parser: TokenStream,
    pub result: TokenStream,
}

fn state_function(
    blocks: &Blocks<'_>,
    signature: &Signature,
    id: FunctionId,
    function: &Function,
) -> TokenStream {
    let Signature {
        generics,
        parser,
        result,
    } = signature;
    let name = &blocks.function_names[id];
    let docs = documentation(blocks.compiled, function);
    // A debug build would give what it inlines a stack slot for each copy.
    let inline = match function.inline {
        Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        Inline::Unstated => quote!(),
        Inline::Never => quote!(#[inline(never)]),
    };
    let is_loop = function.body.repeats();
    let mutable = is_loop.then(|| quote!(mut));
    let parameters = function.parameters.iter().map(|parameter| {
        let (name, ty) = (blocks.variable(parameter), blocks.type_of(parameter.kind));
        quote!(#mutable #name: #ty)
    });
    let mut body = blocks.block(&function.body);
    if is_loop {
        body = quote!(loop { return { #body }; });
    }
    quote! {
        #(#[doc = #docs])*
        #inline
        fn #name #generics (#parser, #(#parameters),*) #result { #body }
    }
}

fn documentation(compiled: Compiled<'_>, function: &Function) -> Vec<String> {
    let cfg = compiled.cfg;
    match function.role {
        Role::State(_) | Role::Reduce(..) if function.items.is_empty() => {
            vec![" The start or the end of an entry.".into()]
        }
        Role::State(_) | Role::Reduce(..) => function
            .items
            .iter()
            .map(|item| format!(" {}", cfg.show(item.production, Some(item.dot))))
            .collect(),
        Role::Fetch(_) => Vec::new(),
        Role::Resume(rule, token) => {
            let when = if token == Token::Unfetched {
                ", before the next token is fetched"
            } else {
                ""
            };
            vec![format!(
                " Applies a continuation to `{}`{when}.",
                cfg.nonterminals[rule].name
            )]
        }
        Role::Shifts(_) => {
            vec![" Begins a rule, for any of the states that expect one of these tokens.".into()]
        }
        Role::Climb(_) => vec![" Enters the state where a chain of unit rules ends.".into()],
    }
}

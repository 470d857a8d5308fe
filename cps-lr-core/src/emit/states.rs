//! The state functions, and the names that they use.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blocks::{Blocks, height};
use super::exits::{Exits, lookup_name, results_name};
use super::parts::Parts;
use super::reentries::reenter;
use super::{Compiled, Emitter, ident, number};
use crate::cfg::Symbol;
use crate::ids::IdSet;
use crate::machine::{Function, Inline, Role};

impl<'a> Emitter<'a> {
    pub(super) fn states(&'a self, compiled: Compiled<'a>) -> TokenStream {
        let blocks = Blocks::new(self, compiled);
        let (grammar, where_clause) = (self.grammar_type(), &self.surface.generics.where_clause);
        let signature = Signature {
            generics: self.with_parameter(&quote!(__I: __rt::Input<#grammar>)),
            parser: quote!(p: &mut __rt::Parser<#grammar, __I>),
            where_clause: quote!(#where_clause),
        };
        let mut items = self.vocabulary(&blocks);
        let mut parts = Parts::new(compiled.program);
        for function in compiled.program.functions.iter() {
            parts.add(function.part, state_function(&blocks, &signature, function));
        }
        items.extend(reenter(&blocks, &signature, &mut parts));
        items.extend(parts.finish());
        items
    }

    /// Names for terminals, for what continuations accept, for results and for lookup tables.
    fn vocabulary(&self, blocks: &Blocks<'_>) -> TokenStream {
        let Compiled { cfg, program } = blocks.compiled;
        let terminals = blocks.terminal_names.with_ids().map(|(id, name)| {
            let id = number(id);
            quote!(pub const #name: u16 = #id;)
        });
        let accepted = program
            .functions
            .iter()
            .flat_map(|function| function.continuations.iter().copied());
        let accepted = IdSet::of(cfg.nonterminals.len(), accepted);
        let choices = program
            .results
            .with_ids()
            .filter(|(_, rules)| rules.len() > 1);
        let results = choices.map(|(id, rules)| {
            let (name, variants) = (
                results_name(id),
                Vec::from_iter(rules.iter().map(|rule| blocks.marker(rule.0))),
            );
            quote!(enum #name<#(#variants),*> { #(#variants(#variants)),* })
        });
        let markers = accepted.iter().map(|rule| {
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
            #(#results)*
            #(#lookups)*
            /// The frames that a call of an inlined function takes.
            const __INLINED: u8 = ::core::cfg!(debug_assertions) as u8;
            /// Hides any constant of these names, which would turn the variables into patterns.
            fn p() {}
            fn next() {}
            fn k() {}
        }
    }
}

/// What the signatures of all state functions share.
pub struct Signature {
    pub generics: TokenStream,
    pub parser: TokenStream,
    pub where_clause: TokenStream,
}

fn state_function(blocks: &Blocks<'_>, signature: &Signature, function: &Function) -> TokenStream {
    let Signature {
        generics,
        parser,
        where_clause,
    } = signature;
    let name = ident(&function.role.name(blocks.compiled.cfg));
    let docs = documentation(blocks.compiled, function);
    // A debug build would give what it inlines a stack slot for each copy.
    let inline = match function.inline {
        Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        Inline::Unstated => quote!(),
    };
    let accepted = function
        .continuations
        .iter()
        .map(|&rule| blocks.marker(rule));
    let is_loop = function.repeats();
    let mutable = is_loop.then(|| quote!(mut));
    let parameters = function.parameters.iter().map(|parameter| {
        let (name, ty) = (blocks.variable(parameter), blocks.type_of(parameter.kind));
        quote!(#mutable #name: #ty)
    });
    let exits = Exits::new(blocks, Some(function));
    let result = exits.result_type(function.results);
    let check = function
        .place
        .filter(|_| function.is_checked)
        .map(|(state, at)| {
            let (state, at, parks) = (
                number(state),
                height(at),
                blocks.parks(&function.parameters),
            );
            quote!(if p.is_spent(k.0, #at) { p.descend(#state, k.0, #at); #parks return __rt::None; })
        });
    let mut body = exits.body(function);
    if is_loop {
        body = quote!('again: loop { #body });
    }
    quote! {
        #(#[doc = #docs])*
        #inline
        fn #name #generics (#parser, k: __rt::Cont<(#(__rule::#accepted),*)>, #(#parameters),*)
            -> __rt::Option<#result> #where_clause
        {
            #check
            #body
        }
    }
}

fn documentation(compiled: Compiled<'_>, function: &Function) -> Vec<String> {
    let cfg = compiled.cfg;
    match function.role {
        Role::State(_) if function.items.is_empty() => {
            vec![" The start or the end of an entry.".into()]
        }
        Role::State(_) => function
            .items
            .iter()
            .map(|item| format!(" {}", cfg.show(item.production, Some(item.dot))))
            .collect(),
        Role::Shifts(_) => {
            vec![" Shifts one of these tokens, for any of the states that do.".into()]
        }
        Role::Ascent(_, rule) => vec![format!(
            " Takes `{}` through the rules that start with it.",
            cfg.nonterminals[rule].name
        )],
    }
}

//! Code for an editor alone, in which each name in a rule refers to what it stands for.
//!
//! A parser holds no trace of where a symbol was written, and spells each type once. With this
//! beside it, going to a definition, finding references and renaming work on all of them.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::{Meaning, Names};
use super::report::Report;
use super::terminals::{Terminals, choose_tokens};
use super::types::Types;
use crate::syntax::rust::is_keyword;
use crate::syntax::{Body, Module, Rule, SymbolKind};

/// An item that holds a function for each rule. `generics` are the surface's.
pub fn references(module: &Module, generics: &syn::Generics) -> Option<TokenStream> {
    let grammar = module.grammar.as_ref()?;
    let mut already_reported = Vec::new();
    let report = &mut Report::new(&mut already_reported, false);
    let tokens = choose_tokens(module, grammar, report);
    let terminals = Terminals::new(tokens, &mut Types::default(), report);
    let names = Names::new(grammar, &terminals, report);
    let rules = grammar.rules.iter().filter(|rule| !is_keyword(&rule.name));
    let functions = rules.map(|rule| function(rule, &names, generics));
    Some(quote!(#[allow(warnings, nonstandard_style, unused)] const _: () = { #(#functions)* };))
}

fn function(rule: &Rule, names: &Names<'_>, generics: &syn::Generics) -> TokenStream {
    let mut uses = tested_parameters(&rule.body, rule);
    rule.body.visit(&mut |symbol| match &symbol.kind {
        SymbolKind::Name(name, _) if !is_keyword(name) => match names.find(name, rule) {
            Some(Meaning::Parameter(_)) => uses.extend(quote!(let _: #name;)),
            Some(Meaning::Rule(_)) => uses.extend(quote!(let _ = #name;)),
            Some(Meaning::Terminal(id)) if names.terminals.entries[id].pattern.is_none() => {
                let variant = names.terminals.variant(Some(name), None);
                uses.extend(quote!(if let #variant { .. } = loop {} {}));
            }
            _ => {}
        },
        SymbolKind::Nested(body) => {
            let ty = body.ty.iter().flatten();
            uses.extend([quote!(#(let _: #ty;)*), tested_parameters(body, rule)]);
        }
        _ => {}
    });
    let (name, own, docs) = (&rule.name, &rule.parameters, &rule.attributes.docs);
    let (shared, where_clause) = (generics.params.iter(), &generics.where_clause);
    let result = rule.body.ty.iter().flatten();
    quote! {
        #(#docs)*
        fn #name<#(#shared,)* #(#own),*>() #(-> #result)* #where_clause { #uses loop {} }
    }
}

fn tested_parameters(body: &Body, rule: &Rule) -> TokenStream {
    let tests = body.alternatives.iter().flat_map(|it| it.tests());
    let parameters = tests.map(|test| &test.parameter);
    let parameters = parameters.filter(|name| rule.parameters.contains(name));
    quote!(#(let _: #parameters;)*)
}

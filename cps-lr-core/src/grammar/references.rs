//! Code for an editor alone, in which each name in a rule refers to what it stands for.
//!
//! A parser holds no trace of where a symbol was written, and spells each type once. With this
//! beside it, going to a definition, finding references and renaming work on all of them.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::names::{Meaning, Names};
use super::report::Report;
use super::terminals::{Terminals, choose_tokens};
use super::types::Types;
use crate::syntax::rust::is_keyword;
use crate::syntax::{Binding, Body, Grammar, Home, Module, Rule, RuleModuleId, SymbolKind};

/// An item that holds a function for each rule. `generics` are the surface's.
pub fn references(module: &Module, generics: &syn::Generics) -> Option<TokenStream> {
    references_at(Home::Grammar, module, generics, None)
}

/// The same for a part, in which `token_type` names the token enum.
pub fn references_in_part(
    module: &Module,
    generics: &syn::Generics,
    part: RuleModuleId,
    token_type: TokenStream,
) -> Option<TokenStream> {
    references_at(Home::Rules(part), module, generics, Some(token_type))
}

/// The same for a library, which knows no tokens. Its actions are here too, with bindings of no
/// known type, since they are compiled from copies that an editor does not follow.
pub fn references_in_library(library: &Grammar) -> TokenStream {
    let (terminals, mut already_reported) = (Terminals::default(), Vec::new());
    let names = Names::new(
        library,
        &terminals,
        &mut Report::new(&mut already_reported, false),
    );
    let functions = named_rules(library).map(|rule| {
        let mut body = uses(rule, &names, None);
        for alternative in rule
            .body
            .with_nested()
            .iter()
            .flat_map(|it| &it.alternatives)
        {
            let patterns = alternative
                .items
                .iter()
                .filter_map(|item| match &item.binding {
                    Binding::Pattern(pattern) => Some(pattern),
                    Binding::None | Binding::Dropped => None,
                });
            let action = &alternative.action;
            body.extend(quote!(let _ = |#(#patterns),*| { #action };));
        }
        function(rule, &syn::Generics::default(), &body)
    });
    block(quote!(macro_rules! span { ($($binding:tt)*) => { loop {} } } #(#functions)*))
}

fn references_at(
    home: Home,
    module: &Module,
    generics: &syn::Generics,
    token_type: Option<TokenStream>,
) -> Option<TokenStream> {
    let grammar = module.grammar.as_ref()?;
    let mut already_reported = Vec::new();
    let report = &mut Report::new(&mut already_reported, false);
    let tokens = choose_tokens(module, grammar, report);
    let terminals = Terminals::new(tokens, &mut Types::default(), report);
    let names = Names::new(grammar, &terminals, report);
    let functions = named_rules(grammar).map(|rule| {
        if rule.body.home == home {
            return function(rule, generics, &uses(rule, &names, token_type.as_ref()));
        }
        let own = grammar.rules.iter().find(|it| it.body.home == home);
        stand_in(rule, own.map_or(grammar.place.first, |it| it.name.span()))
    });
    Some(block(functions.collect()))
}

/// The function for a rule of another module. An editor goes to it only if all of it seems to stand
/// in that module's file, and in no macro's definition. So it gets the hygiene of `own`.
fn stand_in(rule: &Rule, own: Span) -> TokenStream {
    let span = rule.name.span().resolved_at(own);
    let mut name = rule.name.clone();
    name.set_span(span);
    quote_spanned!(span=> fn #name() {})
}

fn named_rules(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    grammar.rules.iter().filter(|rule| !is_keyword(&rule.name))
}

fn block(items: TokenStream) -> TokenStream {
    quote!(#[allow(warnings, nonstandard_style, unused)] const _: () = { #items };)
}

/// A statement for each name in the rule.
fn uses(rule: &Rule, names: &Names<'_>, token_type: Option<&TokenStream>) -> TokenStream {
    let mut uses = tested_parameters(&rule.body, rule);
    rule.body.visit(&mut |symbol| match &symbol.kind {
        SymbolKind::Name(name, _) if !is_keyword(name) => match names.find(name, rule) {
            Some(Meaning::Parameter(_)) => uses.extend(quote!(let _: #name;)),
            Some(Meaning::Rule(_)) => uses.extend(quote!(let _ = #name;)),
            Some(Meaning::Terminal(id)) if names.terminals.entries[id].pattern.is_none() => {
                let variant = match token_type {
                    Some(ty) => quote!(#ty::#name),
                    None => names.terminals.variant(Some(name), None),
                };
                uses.extend(quote!(if let #variant { .. } = loop {} {}));
            }
            _ => {}
        },
        SymbolKind::Nested(body) => {
            let ty = body.ty.iter().flatten();
            uses.extend([quote!(#(let _: #ty;)*), tested_parameters(body, rule)]);
        }
        SymbolKind::Collected(_, ty) => uses.extend(quote!(let _: #ty;)),
        _ => {}
    });
    uses
}

fn function(rule: &Rule, generics: &syn::Generics, uses: &TokenStream) -> TokenStream {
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

//! The state functions, and the names that they use.

use proc_macro2::TokenStream;
use quote::quote;

use super::chunks::Chunks;
use super::control_flow::{AllParameters, Body, emit_body};
use super::parameters::Parameters;
use super::parcels::ParcelMethods;
use super::reentries::{self, emit_reentries};
use super::vocabulary::{Vocabulary, continuation_name, lifetime, one_of_definition};
use super::{Compiled, Emitter, Reader, ident};
use crate::automaton::Item;
use crate::cfg::Symbol;
use crate::machine::ir::{Continuation, Function, FunctionId, Goal, Inline, Position, Role};
use crate::sorting::Sorting;

impl<'a> Emitter<'a> {
    pub(super) fn states(&'a self, compiled: Compiled<'a>) -> TokenStream {
        let vocabulary = &Vocabulary::new(self, compiled);
        let mut chunks = Chunks::new(compiled.machine.chunks);
        let (mut reentries, mut choices) = (Vec::new(), Vec::new());
        let functions = &vocabulary.program.functions;
        let parameters = functions.iter().map(|it| Parameters::new(vocabulary, it));
        let parameters = AllParameters::from_iter(parameters);
        let mut methods = ParcelMethods::default();
        for (id, function) in functions.with_ids() {
            let mut body = emit_body(vocabulary, &parameters, id, &mut methods);
            choices.append(&mut body.choices);
            choices.push(function.continuations.len());
            match reentries::emit_arm(function, &body.code) {
                Some(arm) => reentries.push(arm),
                None => chunks.add(
                    function.chunk,
                    emit_function(vocabulary, id, &parameters[id], &body),
                ),
            }
        }
        choices.retain(|&count| count > 1);
        choices.order();
        choices.dedup();
        let choices = choices.into_iter().map(one_of_definition);
        let definitions = vocabulary.definitions();
        let for_bounces = (!self.options.is_direct()).then(|| {
            let reenter = emit_reentries(vocabulary, &reentries, &mut chunks);
            let methods = methods.finish(vocabulary);
            quote!(#reenter #methods)
        });
        let functions = chunks.finish();
        quote! {
            #definitions
            #(#choices)*
            #functions
            #for_bounces
        }
    }
}

fn emit_function(
    vocabulary: &Vocabulary<'_>,
    id: FunctionId,
    parameters: &Parameters<'_>,
    body: &Body,
) -> TokenStream {
    let function = &vocabulary.program.functions[id];
    let name = ident(&vocabulary.program.function_name(id, vocabulary.cfg));
    let docs = match vocabulary.emitter.reader {
        Reader::Person => documentation(vocabulary, function),
        Reader::Compiler | Reader::Editor => Vec::new(),
    };
    // A debug build would give what it inlines a stack slot for each copy.
    let inline = match function.inline {
        Inline::Always => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        Inline::Unstated => quote!(),
    };
    let indices = 0..function.continuations.len();
    let lifetimes = indices.clone().map(lifetime);
    let continuations = indices.map(|index| {
        (
            continuation_name(index),
            vocabulary.continuation_type(function, index),
        )
    });
    let result = parameters.result_type();
    let values = parameters
        .all
        .iter()
        .map(|it| (it.name.clone(), parameters.type_of(it)));
    let parameters = continuations.chain(values).map(|(name, ty)| {
        let mutable = body.assigned.contains(&name).then(|| quote!(mut));
        quote!(#mutable #name: #ty)
    });
    let code = &body.code;
    let (generics, parser) = (&vocabulary.generics, &vocabulary.parser_parameter);
    let where_clause = &vocabulary.where_clause;
    quote! {
        #(#[doc = #docs])*
        #inline
        fn #name<#(#lifetimes,)* #generics>(#parser, __frame: __Frame #(, #parameters)*)
            -> __Option<#result> #where_clause
        {
            #code
        }
    }
}

fn documentation(vocabulary: &Vocabulary<'_>, function: &Function) -> Vec<String> {
    let cfg = vocabulary.cfg;
    let Role::State(items) = &function.role else {
        return vec![match function.parameters.first() {
            Some(first) if !function.is_shared_shifts() => {
                let rule = cfg.spelling(first.symbol);
                format!(" Takes `{rule}` through the rules that start with it.")
            }
            _ => " Shifts one of these tokens, for any of the states that do.".into(),
        }];
    };
    // An item has the name of its continuation before it, unless that is inlined.
    let line = |item: &Item| {
        let position = Position(function.parameters.len() - item.dot);
        let continuation = Continuation::of_rule(position, cfg.productions[item.production].lhs);
        let index = function.parameter_index(continuation);
        let name = index.map_or(String::new(), |index| format!("k{}: ", index + 1));
        format!(" {name}{}", cfg.show(item.production, Some(item.dot)))
    };
    let augmented = match function.continuations.first().map(|it| it.goal) {
        Some(Goal::Start(entry)) => {
            let rule = &cfg.nonterminals[cfg.entries[entry]].name;
            match function.parameters.first() {
                None => Some(format!(" k1: start = . {rule}")),
                Some(first) if first.symbol == Symbol::Nonterminal(cfg.entries[entry]) => {
                    Some(format!(" k1: start = {rule} ."))
                }
                Some(_) => None,
            }
        }
        _ => None,
    };
    augmented
        .into_iter()
        .chain(items.iter().map(line))
        .collect()
}

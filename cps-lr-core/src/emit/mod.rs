//! Writes a grammar and its program as Rust. It decides nothing.
//!
//! All is emitted into the user's module, so that the user's paths mean what they say. What has
//! to be named there starts with `__`; the state functions are inside an anonymous constant.

mod actions;
mod chunks;
mod contexts;
mod control_flow;
mod direct;
mod entries;
mod forest;
mod grammar_impl;
mod guards;
mod guide;
mod imports;
mod invocations;
mod joins;
mod lexer_errors;
mod links;
mod locations;
mod nesting;
mod operations;
mod parameters;
mod parcels;
mod parking;
mod push;
mod readable;
mod readings;
mod recipes;
mod reentries;
mod refused;
mod rule_modules;
mod stacks;
mod states;
mod terminals;
mod token_types;
mod types;
mod vocabulary;
mod warnings;

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::cfg::Cfg;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Rules, Surface};
use crate::ids::Id;
use crate::machine::Machine;
use crate::options::Options;
use crate::syntax::{Home, Module, RuleModuleId};
use types::Types;

pub use links::{RULES_RELAY, links, relay_path};
pub use token_types::token_types;

/// How generated code reaches what is outside it.
pub struct Linkage {
    /// The path of `cps_lr` or `cps_lr_runtime`.
    pub runtime: TokenStream,
    /// The path of the user's `logos`, if there is one.
    pub logos: Option<TokenStream>,
    /// A `compile_error!` that is reported anyway. The compiler shows no error twice, and is
    /// silent about a type that is made from one.
    pub reported_error: TokenStream,
}

/// Who reads the generated code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    Compiler,
    /// It takes any token at a user's span for that token's meaning.
    Editor,
    /// The code is printed, and has shorter names.
    Person,
}

/// What there is of a grammar without errors.
#[derive(Clone, Copy)]
pub(crate) struct Compiled<'a> {
    pub cfg: &'a Cfg,
    pub rules: &'a Rules,
    pub machine: &'a Machine,
}

struct Emitter<'a> {
    surface: &'a Surface,
    options: &'a Options,
    linkage: &'a Linkage,
    compiled: Option<Compiled<'a>>,
    reader: Reader,
    types: Types<'a>,
}

impl<'a> Emitter<'a> {
    fn new(
        surface: &'a Surface,
        compiled: Option<Compiled<'a>>,
        options: &'a Options,
        linkage: &'a Linkage,
        reader: Reader,
    ) -> Self {
        Self {
            surface,
            options,
            linkage,
            compiled,
            reader,
            types: Types::new(surface, reader),
        }
    }
}

/// The user's module with `generated` in place of `grammar!`.
pub(crate) fn module(module: &Module, generated: TokenStream) -> TokenStream {
    let Module { head, items, .. } = module;
    let mut body = Group::new(Delimiter::Brace, quote!(#items #generated));
    body.set_span(module.brace);
    quote!(#head #body)
}

/// Without `compiled`, the same items are emitted with no parser behind them.
pub(crate) fn items(
    surface: &Surface,
    compiled: Option<Compiled<'_>>,
    options: &Options,
    linkage: &Linkage,
    reader: Reader,
) -> TokenStream {
    let emitter = Emitter::new(surface, compiled, options, linkage, reader);
    let runtime = &linkage.runtime;
    let (shared, rule_modules) = (emitter.shared(), emitter.rule_modules());
    let aliases = emitter
        .types
        .aliases(Home::Grammar, &shared, &linkage.reported_error);
    let lending_functions = emitter.lending_functions();
    let initial_location = emitter.initial_location_function();
    let actions = emitter.actions(Home::Grammar);
    let guards = emitter.guards();
    let terminals = emitter.terminals();
    let lexer_questions = emitter.lexer_questions();
    let entries = emitter.entries();
    let grammar = emitter.grammar_struct();
    let implementation = emitter.grammar_impl();
    let states = compiled.map(|compiled| match reader {
        Reader::Person => readable::shorten_names(emitter.states(compiled), surface, options),
        Reader::Compiler | Reader::Editor => {
            let mut code = imports::imports(&|_| false);
            code.extend(emitter.states(compiled));
            code
        }
    });
    let chunks = compiled.map(|compiled| chunks::modules(compiled.machine.chunks));
    let (quiet, style) = (quiet(), options.is_direct().then(|| quote!(direct::)));
    quote! {
        #shared use #runtime::#style __private as __rt;
        #rule_modules
        #aliases
        #lending_functions
        #initial_location
        #actions
        #guards
        #terminals
        #lexer_questions
        #entries
        #grammar
        #chunks
        #quiet
        const _: () = {
            #implementation
            #states
        };
    }
}

/// The actions and types of a rule module that compiles its own.
pub(crate) fn part(
    surface: &Surface,
    id: RuleModuleId,
    options: &Options,
    linkage: &Linkage,
    reader: Reader,
) -> Option<TokenStream> {
    Emitter::new(surface, None, options, linkage, reader).part(id)
}

/// A name for the token type in any module of the grammar, without its arguments.
pub(crate) fn token_alias(surface: &Surface) -> TokenStream {
    let types = Types::new(surface, Reader::Editor);
    types
        .get(surface.token_type)
        .clone()
        .into_iter()
        .take(1)
        .collect()
}

pub(crate) fn warnings(diagnostics: &[Diagnostic]) -> TokenStream {
    diagnostics.iter().filter_map(warnings::warning).collect()
}

/// Turns lints off for scaffolding. Actions never stand under it.
fn quiet() -> TokenStream {
    quote! {
        #[allow(
            unused, nonstandard_style, deprecated, missing_docs, missing_debug_implementations, unreachable_pub,
            unreachable_patterns, irrefutable_let_patterns, private_interfaces, private_bounds, type_alias_bounds,
            unused_qualifications, unused_lifetimes, single_use_lifetimes, non_local_definitions,
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
        )]
    }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A name that the user's tokens cannot see or clash with.
fn private(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

/// A limit as a `usize`, which on a small target it may not fit in.
fn limit(number: usize) -> TokenStream {
    let number = Literal::usize_unsuffixed(number);
    quote!(__rt::saturated(#number))
}

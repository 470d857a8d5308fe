//! The control flow of the state functions: matches, calls, jumps and returns.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::blocks::{Blocks, height, kind, tuple};
use super::grammar_impl::accepted_name;
use super::ident;
use crate::cfg::{NonterminalId, TerminalId};
use crate::machine::{
    Block, Call, Exit, Function, Inline, JoinId, Kind, LookupId, ResultsId, Selector, Variable,
};

pub struct Exits<'a> {
    blocks: &'a Blocks<'a>,
    /// `None` in a reentry, which returns nothing and has no joins.
    function: Option<&'a Function>,
}

pub fn lookup_name(id: LookupId) -> Ident {
    ident(&format!("__LOOKUP_{id}"))
}

pub fn results_name(id: ResultsId) -> Ident {
    ident(&format!("__Results{id}"))
}

impl<'a> Exits<'a> {
    pub fn new(blocks: &'a Blocks<'a>, function: Option<&'a Function>) -> Self {
        Self { blocks, function }
    }

    /// A jump to a join is a `break` out of all the code before it.
    pub fn body(&self, function: &Function) -> TokenStream {
        let mut code = self.block(&function.body);
        for join in function.joins.iter().rev() {
            let (label, names) = (label(join.id), self.blocks.variables(&join.parameters));
            let types = self.types(join.parameters.iter().map(|parameter| parameter.kind));
            let body = self.block(&join.body);
            code = quote!(let #names: #types = #label: { #code }; #body);
        }
        code
    }

    pub fn result_type(&self, id: ResultsId) -> TokenStream {
        let results = &self.blocks.compiled.program.results[id];
        let types = results
            .iter()
            .map(|result| self.types(result.1.iter().copied()));
        match results.len() {
            0 => quote!(__rt::Infallible),
            1 => types.collect(),
            _ => {
                let name = results_name(id);
                quote!(#name<#(#types),*>)
            }
        }
    }

    /// As an expression or a pattern.
    fn result(&self, id: ResultsId, rule: NonterminalId, variables: &[Variable]) -> TokenStream {
        let carried = self.blocks.variables(variables);
        if self.blocks.compiled.program.results[id].len() == 1 {
            return quote!(__rt::Some(#carried));
        }
        let (name, variant) = (results_name(id), self.blocks.marker(rule));
        quote!(__rt::Some(#name::#variant(#carried)))
    }

    fn types(&self, kinds: impl Iterator<Item = Kind>) -> TokenStream {
        tuple(kinds.map(|kind| self.blocks.type_of(kind)).collect())
    }

    pub fn block(&self, block: &Block) -> TokenStream {
        let mut code = self.blocks.ops(&block.ops);
        code.extend(self.exit(&block.exit));
        code
    }

    fn exit(&self, exit: &Exit) -> TokenStream {
        let blocks = self.blocks;
        let function = || {
            self.function
                .expect("a reentry neither returns nor repeats")
        };
        let (subject, patterns): (TokenStream, Vec<TokenStream>) = match exit {
            Exit::Tail(call) => {
                let call = self.call(call);
                return quote!(return #call);
            }
            Exit::Return(rule, values) => {
                let result = self.result(function().results, *rule, values);
                return quote!(return #result);
            }
            Exit::Jump(join, values) => {
                let (label, values) = (label(*join), self.blocks.variables(values));
                return quote!(break #label #values);
            }
            Exit::Repeat(values) => {
                let pairs = function().parameters.iter().zip(values);
                let (names, values): (Vec<_>, Vec<_>) =
                    pairs.filter(|pair| pair.0 != pair.1).unzip();
                let (names, values) = (
                    self.blocks.variables(&names),
                    self.blocks.variables(&values),
                );
                return quote!(#names = #values; continue 'again);
            }
            Exit::Bounce(place) => {
                let place = blocks.place(*place);
                return quote!(p.bounce(#place); return __rt::None);
            }
            Exit::Accept(entry, value) => {
                let (accepted, value) = (accepted_name(*entry), blocks.atom(value));
                return quote!(p.stacks.#accepted = __rt::Some(#value); return __rt::None);
            }
            Exit::Halt => return quote!(__rt::rarely(); return __rt::None),
            Exit::Call { call, arms, .. } => {
                let results = blocks.compiled.program.functions[call.callee].results;
                let patterns = arms
                    .iter()
                    .map(|arm| self.result(results, arm.rule, &arm.variables));
                (self.call(call), patterns.collect())
            }
            Exit::OnToken { subject, arms, .. } => {
                let pattern = |terminals: &[TerminalId]| {
                    let names = terminals
                        .iter()
                        .map(|&terminal| &blocks.terminal_names[terminal]);
                    quote!(#(__t::#names)|*)
                };
                (
                    kind(*subject),
                    arms.iter().map(|arm| pattern(&arm.0)).collect(),
                )
            }
            Exit::OnNumber { selector, arms } => {
                let numbers = (0..arms.len() - 1)
                    .map(|arm| Literal::usize_unsuffixed(arm).into_token_stream());
                (self::selector(*selector), numbers.collect())
            }
        };
        let patterns = patterns.into_iter().chain([quote!(_)]);
        let bodies = exit.branches().into_iter().map(|branch| self.block(branch));
        quote!(match #subject { #(#patterns => { #bodies })* })
    }

    fn call(&self, call: &Call) -> TokenStream {
        let (name, height) = (
            &self.blocks.function_paths[call.callee],
            height(call.height),
        );
        let arguments = call
            .arguments
            .iter()
            .map(|argument| self.blocks.variable(argument));
        let frames = match self.blocks.compiled.program.functions[call.callee].inline {
            Inline::Always => quote!(__INLINED),
            Inline::Unstated => quote!(1),
        };
        quote!(#name(p, __rt::Cont::above(k.0, #height, #frames), #(#arguments),*))
    }
}

fn label(id: JoinId) -> Lifetime {
    Lifetime::new(&format!("'join_{id}"), Span::call_site())
}

fn selector(selector: Selector) -> TokenStream {
    match selector {
        Selector::Lookup(subject, lookup) => {
            let (lookup, kind) = (lookup_name(lookup), kind(subject));
            quote!(#lookup[__rt::usize::from(#kind)])
        }
        Selector::Choice => quote!(__rt::Input::choose(&mut p.input)),
    }
}

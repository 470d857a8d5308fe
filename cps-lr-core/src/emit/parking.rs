//! How a function parks its variables and returns `None`, and how a re-entry unparks them.
//!
//! What it parks nearly always begins with its oldest parameters. So each parameter is parked in
//! one place, at the function's end, and a bounce breaks out to the newest one that it still has.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::ident;
use super::parameters::{Parameter, Parameters};
use super::vocabulary::{Vocabulary, stack_name};
use crate::machine::ir::{Variable, VariableType};
use crate::sorting::Sorting;

pub struct Parking<'a> {
    parameters: &'a Parameters<'a>,
    /// For each `break` so far, how many of the parameters' variables it parks.
    counts: Vec<usize>,
}

impl<'a> Parking<'a> {
    pub fn new(parameters: &'a Parameters<'a>) -> Self {
        let counts = Vec::new();
        Self { parameters, counts }
    }

    /// The code that parks `variables`, which are listed oldest first, and leaves the function.
    pub fn leave(&mut self, variables: &[Variable]) -> TokenStream {
        let pairs = variables.iter().zip(&self.parameters.variables);
        let count = pairs.take_while(|(parked, own)| parked == own).count();
        let others = self.park(&variables[count..]);
        if count == 0 {
            return quote!(#others return __rt::None);
        }
        self.counts.push(count);
        let label = label(count);
        quote!(#others break #label)
    }

    /// As `leave`, on a path that is seldom taken: after an error, or a call that gave no answer.
    pub fn give_up(&mut self, variables: &[Variable]) -> TokenStream {
        if !variables.is_empty() {
            return self.leave(variables);
        }
        self.counts.push(0);
        let label = label(0);
        quote!(break #label)
    }

    /// Puts the code that those two break out to after the function's `body`.
    pub fn finish(mut self, mut body: TokenStream) -> TokenStream {
        if self.counts.is_empty() {
            return body;
        }
        self.counts.order();
        self.counts.dedup();
        while let Some(count) = self.counts.pop() {
            let below = self.counts.last().copied().unwrap_or(0);
            let (label, parks) = (
                label(count),
                self.park(&self.parameters.variables[below..count]),
            );
            body = quote!(#label: { #body; } #parks);
        }
        quote!(#body __rt::cold_path(); __rt::None)
    }

    /// Parks from the top down.
    fn park(&self, mut variables: &[Variable]) -> TokenStream {
        let (parameters, mut code) = (self.parameters, TokenStream::new());
        while let Some((&last, rest)) = variables.split_last() {
            let mut packs = parameters.all.iter().filter(|it| it.is_pack());
            if let Some(pack) = packs.find(|it| variables.ends_with(parameters.held_by(it))) {
                let (name, method) = (&pack.name, pack_method("park", parameters.held_by(pack)));
                code.extend(quote!(__p.stacks.#method(#name, __p.bounce);));
                variables = &variables[..variables.len() - pack.range.len()];
            } else {
                let (place, stack) = (parameters.place(last), stack_name(last.ty()));
                code.extend(quote!(__p.stacks.#stack.park(#place, __p.bounce);));
                variables = rest;
            }
        }
        code
    }
}

fn label(count: usize) -> Lifetime {
    let name = match count {
        0 => "'give_up".into(),
        _ => format!("'park_{count}"),
    };
    Lifetime::new(&name, Span::call_site())
}

/// The expression that takes `parameter` from the stacks.
pub fn unpark(parameters: &Parameters<'_>, parameter: &Parameter) -> TokenStream {
    let method = match parameters.held_by(parameter) {
        [only] => {
            let stack = stack_name(only.ty());
            return quote!(__p.stacks.#stack.unpark());
        }
        pack => pack_method("unpark", pack),
    };
    quote!(__p.stacks.#method())
}

/// Packs of the same types share their methods, and so those are named after the types.
fn pack_method(verb: &str, pack: &[Variable]) -> Ident {
    let types = pack.iter().map(|variable| match variable.ty() {
        VariableType::Value(ty) => format!("v{ty}"),
        VariableType::Offset => "o".into(),
        VariableType::Terminal => "t".into(),
        VariableType::Count => "c".into(),
    });
    ident(&format!("{verb}_{}", String::from_iter(types)))
}

/// The methods of `__Grammar` that park and unpark whole packs.
#[derive(Default)]
pub struct PackMethods {
    names: Vec<Ident>,
    code: TokenStream,
}

impl PackMethods {
    pub fn add(&mut self, parameters: &Parameters<'_>) {
        for pack in parameters.all.iter().filter(|it| it.is_pack()) {
            let variables = parameters.held_by(pack);
            let (park, unpark) = (
                pack_method("park", variables),
                pack_method("unpark", variables),
            );
            if self.names.contains(&park) {
                continue;
            }
            let names =
                Vec::from_iter((0..variables.len()).map(|it| ident(&format!("__part{it}"))));
            let newest_first = Vec::from_iter(names.iter().rev());
            let stacks = Vec::from_iter(variables.iter().rev().map(|it| stack_name(it.ty())));
            let ty = parameters.type_of(pack);
            self.code.extend(quote! {
                fn #park(&mut self, (#(#names),*): #ty, __bounce: __rt::BounceId) {
                    #(self.#stacks.park(#newest_first, __bounce);)*
                }

                fn #unpark(&mut self) -> #ty {
                    #(let #newest_first = self.#stacks.unpark();)*
                    (#(#names),*)
                }
            });
            self.names.push(park);
        }
    }

    pub fn finish(self, vocabulary: &Vocabulary<'_>) -> Option<TokenStream> {
        let (generics, _, where_clause) = vocabulary.emitter.surface.generics.split_for_impl();
        let (grammar, code) = (vocabulary.emitter.grammar_type(), self.code);
        (!self.names.is_empty()).then(|| quote!(impl #generics #grammar #where_clause { #code }))
    }
}

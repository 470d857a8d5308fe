//! Writes the Rust of a branch: its parameters, and the deferred actions that run before its own.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::body::extent_name;
use super::nodes::{Atom, Branch, Derived, Nodes, Shape};
use super::values::{Input, State, Values};
use crate::syntax::{Binding, Home};

pub struct Code {
    /// One for each input.
    pub patterns: Vec<TokenStream>,
    pub prelude: TokenStream,
    pub body: TokenStream,
    pub may_leave: bool,
}

/// Whether a value is used, or only the effects of making it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    Value,
    Effects,
}

pub struct Writer<'a, 'b> {
    pub nodes: &'b Nodes<'b>,
    pub values: &'b mut Values<'a>,
    /// The type of `error MyError;`, where it was readable.
    pub action_error: Option<&'b TokenStream>,
}

impl Writer<'_, '_> {
    /// If any input is deferred, the user's names are bound only after the deferred actions have
    /// run, so that these cannot see them.
    pub fn code(&mut self, branch: &Branch<'_>, inputs: &[Input], demand: Demand) -> Code {
        let passes = branch.action.is_none() && demand == Demand::Value;
        let passed = if passes {
            self.values.passed(branch)
        } else {
            Vec::new()
        };
        let mut code = own_code(branch, &passed);
        let positions = Vec::from_iter(inputs.iter().filter_map(|input| match input {
            Input::Value(position) => Some(*position),
            Input::Extent(_) => None,
        }));
        let pattern = |position: usize| match &branch.syntax.items[position].binding {
            Binding::Pattern(pattern) => Some(pattern.clone()),
            _ => passed
                .contains(&position)
                .then(|| passed_name(branch, position).into_token_stream()),
        };
        let patterns = Vec::from_iter(
            positions
                .iter()
                .map(|&it| pattern(it).unwrap_or_else(|| quote!(_))),
        );
        if positions
            .iter()
            .any(|&it| self.values.of(branch.elements[it].atom).is_deferred())
        {
            let mut values = Vec::new();
            for &position in &positions {
                let demand = if pattern(position).is_some() {
                    Demand::Value
                } else {
                    Demand::Effects
                };
                let name = format_ident!("__value{position}", span = Span::mixed_site());
                values.push(self.finish(
                    branch.elements[position].atom,
                    &name,
                    demand,
                    &mut code.may_leave,
                ));
                code.patterns.push(name.into_token_stream());
            }
            let prelude = &code.prelude;
            code.prelude = quote!(let (#(#patterns,)*) = (#(#values,)*); #prelude);
        } else {
            code.patterns = patterns;
        }
        let extents = 0..inputs.len() - positions.len();
        code.patterns
            .extend(extents.map(|it| extent_name(it, Span::call_site()).into_token_stream()));
        code
    }

    /// An expression that runs whatever is deferred in the variable `name`.
    fn finish(
        &mut self,
        atom: Atom,
        name: &Ident,
        demand: Demand,
        may_leave: &mut bool,
    ) -> TokenStream {
        let node = match (atom, self.values.of(atom).state, demand) {
            (Atom::Node(id), State::Pending, _) | (Atom::Node(id), State::Mixed, Demand::Value) => {
                &self.nodes[id]
            }
            _ => return name.to_token_stream(),
        };
        let [item, list] = ["__item", "__list"].map(|name| Ident::new(name, Span::mixed_site()));
        match node.shape {
            Shape::Written(ref written) => {
                let mut arms = TokenStream::new();
                for (index, branch) in written.branches.iter().enumerate() {
                    let path = choices(index, written.branches.len());
                    arms.extend(self.arm(branch, &path, demand, may_leave));
                }
                quote!(match #name { #arms })
            }
            Shape::Derived(Derived::ZeroOrMore { list, .. }, _) => {
                self.finish(Atom::Node(list), name, demand, may_leave)
            }
            Shape::Derived(Derived::Optional { item: atom }, _) => {
                let value = self.finish(atom, &item, demand, may_leave);
                quote!(match #name { __rt::Some(#item) => __rt::Some(#value), __rt::None => __rt::None })
            }
            Shape::Derived(Derived::OneOrMore { item: atom, .. }, _) => {
                let value = self.finish(atom, &item, demand, may_leave);
                quote!({
                    let mut #list = __rt::Vec::with_capacity(#name.len());
                    for #item in #name {
                        #list.push(#value);
                    }
                    #list
                })
            }
        }
    }

    fn arm(
        &mut self,
        branch: &Branch<'_>,
        path: &[Side],
        demand: Demand,
        may_leave: &mut bool,
    ) -> TokenStream {
        let inputs = self.values.inputs(branch, true);
        let Code {
            patterns,
            prelude,
            mut body,
            may_leave: leaves,
        } = self.code(branch, &inputs, demand);
        *may_leave |= leaves;
        if branch
            .action
            .as_ref()
            .is_some_and(|action| action.has_return)
        {
            let placeholder = action_error_placeholder().into_token_stream();
            let error = self.action_error.map(|written| match branch.syntax.home {
                Home::Grammar => written,
                Home::Rules(_) => &placeholder,
            });
            body = in_closure(&body, error);
        }
        if demand == Demand::Effects {
            body = quote!(let _ = #body;);
        }
        let pattern = path
            .iter()
            .fold(quote!((#(#patterns,)*)), |inner, side| match side {
                Side::First => quote!(__rt::Choice::First(#inner)),
                Side::Second => quote!(__rt::Choice::Second(#inner)),
            });
        let lints = &branch.syntax.attributes.lints.attributes;
        quote!(#(#lints)* #pattern => { #prelude #body })
    }
}

/// Stands for the type of `error` in a prelude of a rule module, where its name may mean nothing.
pub fn action_error_placeholder() -> Ident {
    format_ident!("__ActionError")
}

/// So that `return` leaves this action, and not the one that it runs in.
fn in_closure(body: &TokenStream, error: Option<&TokenStream>) -> TokenStream {
    let Some(error) = error else {
        return quote!((|| #body)());
    };
    let value = Ident::new("__value", Span::mixed_site());
    quote! {
        (|| -> __rt::Result<_, #error> {
            #[allow(clippy::diverging_sub_expression)]
            let #value = #body;
            #[allow(unreachable_code)]
            __rt::Ok(#value)
        })()?
    }
}

/// The user's action, or else the values that are passed on.
fn own_code(branch: &Branch<'_>, passed: &[usize]) -> Code {
    let (prelude, body, may_leave) = if let Some(action) = &branch.action {
        let spanned = action
            .spanned
            .iter()
            .filter(|name| !name.to_string().starts_with('_'));
        (
            quote!(#(let _ = &#spanned;)*),
            action.tokens.clone(),
            action.may_leave,
        )
    } else {
        let names = passed.iter().map(|&position| passed_name(branch, position));
        let body = match passed {
            [_] => quote!(#(#names)*),
            _ => quote_spanned!(branch.syntax.place.first=> (#(#names),*)),
        };
        (TokenStream::new(), body, false)
    };
    Code {
        patterns: Vec::new(),
        prelude,
        body,
        may_leave,
    }
}

/// It has the symbol's span, so that a value of the wrong type is reported there.
fn passed_name(branch: &Branch<'_>, position: usize) -> Ident {
    format_ident!(
        "passed_value_{position}",
        span = branch.syntax.items[position].symbol.place.first
    )
}

#[derive(Clone, Copy)]
pub enum Side {
    First,
    Second,
}

/// The way to the branch at `index` in a deferred node's tree, innermost choice first.
pub fn choices(index: usize, count: usize) -> Vec<Side> {
    let (mut path, mut among) = (Vec::new(), 0..count);
    while among.len() > 1 {
        let middle = among.start + among.len() / 2;
        let (side, rest) = if index < middle {
            (Side::First, among.start..middle)
        } else {
            (Side::Second, middle..among.end)
        };
        path.push(side);
        among = rest;
    }
    path.reverse();
    path
}

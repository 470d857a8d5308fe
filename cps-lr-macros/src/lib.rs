//! The attributes of cps-lr. Use them through the `cps-lr` crate.
//!
//! A module that says everything itself is expanded at once. Any other takes more rounds: its items
//! are emitted first, and its `grammar!` becomes a call that brings it back to `__resume!` with
//! what was missing. `relay` has the mechanism, and `rounds` the order.
#![forbid(unsafe_code)]

mod conditions;
mod grammar;
mod host;
mod invocation;
mod record;
mod relay;
mod report;
mod rounds;
mod rules;
mod tokens;

use proc_macro::TokenStream;

use record::Role;

/// Turns the `grammar!` in a module into a parser.
#[proc_macro_attribute]
pub fn cps_grammar(arguments: TokenStream, item: TokenStream) -> TokenStream {
    rounds::first(Role::Grammar, arguments.into(), item.into()).into()
}

/// Lets grammars elsewhere take their tokens from this enum.
#[proc_macro_attribute]
pub fn cps_tokens(arguments: TokenStream, item: TokenStream) -> TokenStream {
    rounds::first(Role::Tokens, arguments.into(), item.into()).into()
}

/// Lets grammars elsewhere take the rules of the `grammar!` in a module.
#[proc_macro_attribute]
pub fn cps_rules(arguments: TokenStream, item: TokenStream) -> TokenStream {
    rounds::first(Role::Rules, arguments.into(), item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __resume(input: TokenStream) -> TokenStream {
    let output = relay::Call::read(input.into()).and_then(rounds::later);
    output.unwrap_or_else(report::misuse).into()
}

#[doc(hidden)]
#[proc_macro_derive(__Conditions)]
pub fn derive_conditions(item: TokenStream) -> TokenStream {
    let output = conditions::answer(item.into());
    output.unwrap_or_else(report::misuse).into()
}

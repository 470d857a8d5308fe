//! Syntax errors: what they say, recovery from them, and the push parser.

mod actions;
mod deep;
mod error_symbol;
mod expected;
mod feedback;
mod grammars;
mod lead;
mod lexed;
mod likelihood;
mod lua;
mod messages;
mod openers;
mod push;
mod repair;
mod repl;
mod spelling;
mod strategies;
mod wording;

use cps_lr::Recovered;

/// The value, and each error as `span: message`.
fn told<T, A, L, E: std::fmt::Display>(
    recovered: Recovered<T, cps_lr::Error<A, L, E>>,
) -> (Option<T>, Vec<String>) {
    let errors = recovered.errors.iter();
    let errors = errors.map(|error| format!("{:?}: {error}", error.span()));
    (recovered.value, errors.collect())
}

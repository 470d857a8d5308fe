//! Goes on after errors.
//!
//! `driver` feeds a push parser. At an error it tries, in this order, the `error` symbol, the
//! search in `repair`, and skipping, after which `closing` finishes an input that has ended.

mod budget;
mod closing;
mod driver;
mod fingerprint;
mod repair;
mod report;
mod upcoming;

use alloc::vec::Vec;

use crate::message::Describe;
use crate::typed::grammar::Entry;
use crate::typed::input::Input;
use crate::typed::pull::ErrorOf;

/// What `parse_recovering` returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, E> {
    /// The value of the repaired input, unless the parser could not go on to the end.
    pub value: Option<T>,
    /// In the order in which their spans start.
    pub errors: Vec<E>,
}

#[doc(hidden)]
pub fn parse_recovering<G, I, const N: usize>(
    input: I,
    context: G::Context,
) -> Recovered<G::Value, ErrorOf<G, I::Error>>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    driver::Driver::<G, I, N>::new(input, context).run()
}

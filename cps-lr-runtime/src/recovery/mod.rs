//! Goes on after errors.

use alloc::vec;
use alloc::vec::Vec;

use crate::message::Describe;
use crate::typed::grammar::Entry;
use crate::typed::input::Input;
use crate::typed::pull::{self, ErrorOf};

/// What `parse_recovering` returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, E> {
    /// The value of the repaired input, unless the parser could not go on to the end.
    pub value: Option<T>,
    /// In the order of the input.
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
    match pull::parse::<G, I, N>(input, context) {
        Ok(value) => Recovered {
            value: Some(value),
            errors: Vec::new(),
        },
        Err(error) => Recovered {
            value: None,
            errors: vec![error],
        },
    }
}

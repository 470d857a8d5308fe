//! Tokens and rules in an older edition, and without `std`.
#![no_std]
#![deny(warnings, missing_docs, unreachable_pub)]

extern crate alloc;

pub use lexer::{Stray, Token};

mod lexer {
    use alloc::string::String as Text;

    /// The error of the lexer.
    #[derive(Clone, Debug, Default, PartialEq)]
    pub struct Stray;

    impl core::fmt::Display for Stray {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str("a stray character")
        }
    }

    /// The tests turn on `percent`, and not `power`.
    #[cps_lr::cps_tokens]
    #[derive(logos::Logos)]
    #[logos(skip " ", error = self::Stray)]
    #[allow(missing_docs)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("[A-Z]+", |lexer| lexer.slice().to_lowercase())]
        Shout(Text),
        #[token(",")]
        Comma,
        #[cfg(feature = "percent")]
        #[token("%")]
        Percent,
        #[cfg(feature = "power")]
        #[token("^")]
        Power(Missing),
    }
}

/// Two values.
#[derive(Debug, PartialEq)]
pub struct Pair<A, B>(pub A, pub B);

/// Rules for any grammar.
#[cps_lr::cps_rules]
pub mod lists {
    pub use alloc::vec::Vec as List;

    use super::pairs;

    /// Only the actions use it.
    pub fn reversed<T>(mut items: List<T>) -> List<T> {
        items.reverse();
        items
    }

    grammar! {
        rules pairs;

        backwards<X>: List<X> = { all:separated1<X, ","> => reversed(all) }
        counted<X>: crate::Pair<usize, core::ops::Range<usize>> = {
            all:X* => {
                macro_rules! sum { ($($term:expr),*) => { 0 $(+ $term)* } }
                crate::Pair(sum!(all.len(), 100), span!())
            }
        }
        #[cfg(feature = "percent")]
        mark: char = { "%" => '%' }
        #[cfg(not(feature = "percent"))]
        mark: char = { "^" => '^' }
        unused = { "no grammar has this" missing }
    }
}

#[cps_lr::cps_rules]
mod pairs {
    grammar! {
        rules crate::lists;

        pair<A, B>: crate::Pair<A, B> = { a:A b:B => crate::Pair(a, b) }
    }
}

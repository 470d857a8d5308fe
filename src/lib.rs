//! An LR parser generator. [`cps_grammar`] turns a module with a [logos](https://docs.rs/logos)
//! token enum and a grammar into one typed function for each LR state.
//!
//! ```
//! use cps_lr::cps_grammar;
//!
//! #[cps_grammar]
//! mod calc {
//!     #[derive(logos::Logos, Debug)]
//!     #[logos(skip r"\s+")]
//!     pub enum Token {
//!         #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!         Int(i64),
//!         #[token("+")] Plus,
//!         #[token("-")] Minus,
//!         #[token("*")] Star,
//!         #[token("(")] Open,
//!         #[token(")")] Close,
//!     }
//!
//!     grammar! {
//!         left "+" "-";
//!         left "*";
//!         right NEG;
//!
//!         pub expr: i64 = {
//!             Int,
//!             "(" expr ")",
//!             l:expr "+" r:expr => l + r,
//!             l:expr "-" r:expr => l - r,
//!             l:expr "*" r:expr => l * r,
//!             #[prec(NEG)] "-" e:expr => -e,
//!         }
//!     }
//! }
//!
//! fn main() {
//!     assert_eq!(calc::expr::parse("2 * (3 + 4)").unwrap(), 14);
//! }
//! ```
//!
//! Each `pub` rule becomes a module with these items:
//!
//! | Item | What it does |
//! |---|---|
//! | `parse(source)` | lexes with logos, and parses up to the first [`Error`] |
//! | `parse_tokens(tokens)` | parses any iterator of [`TokenItem`]s |
//! | `parse_lexed(source, tokens)` | the same with their text, which errors quote; it fails with a [`Refusal`] |
//! | `parse_recovering(source)`, `parse_lexed_recovering(source, tokens)` | go on after errors, to a [`Recovered`] |
//! | `parse_prefix(source)` | parses a sentence at the start of a text, and gives the rest too |
//! | `Parser` | is given tokens as they arrive |
//! | `parse_forest(source)` | with the `glr` option, finds every parse |
//! | `Error`, `Terminal` | this grammar's [`Error`], and the kinds of token that it names |
//!
//! The manual is in this package's `docs` folder. Begin with `tutorial.md`; `reference.md` has the
//! whole grammar language.
#![no_std]
#![forbid(unsafe_code)]

/// The attribute goes on an inline module that holds one `grammar! { … }`. The module's other items
/// stay as they are, and are in scope for the actions.
///
/// | Option | Meaning | Default |
/// |---|---|---|
/// | `algorithm = …` | `lr0`, `slr`, `lalr`, `ielr` or `canonical` | `ielr` |
/// | `lookahead = N` | how many tokens a state may look at, from 1 to 4 | 1 |
/// | `glr` | conflicts that precedence leaves are explored at run time | off |
/// | `direct` | the parser uses no heap, and has no path to a panic | off |
/// | `max_depth = N` | how many nested rules may be unfinished | 40,000,000; with `direct`, 200 |
/// | `max_stack = N` | with `direct`, how many bytes of stack its calls may take | 524,288 |
/// | `max_forest = N` | with `glr`, how large the forest may grow | 50,000,000 |
/// | `recovery = …` | `repair`, `error` or `both` | `both` |
/// | `trace`, `trace = function` | reports each shift and reduction | off |
/// | `crate = path` | where this crate is, if it is not a direct dependency | |
///
pub use cps_lr_macros::cps_grammar;
/// The attribute goes on an inline module that holds a `grammar! { … }` of rules. A grammar takes them
/// with `rules path::module;`.
///
/// | Option | Meaning |
/// |---|---|
/// | `of = path` | the module is a part of that grammar, and its actions see all its items; without this it is a library for any grammar, whose actions see its public items |
/// | `crate = path` | where this crate is, if it is not a direct dependency |
///
pub use cps_lr_macros::cps_rules;
/// The attribute goes on an enum, which may derive `Logos`. A grammar in any module or crate takes its
/// variants as tokens with `tokens path::Token;`. The one option is `crate = path`.
///
pub use cps_lr_macros::cps_tokens;
#[doc(hidden)]
pub use cps_lr_runtime::__private;
#[doc(inline)]
pub use cps_lr_runtime::{
    Collection, Error, ErrorKind, Location, Position, Recovered, Refusal, Repair, TokenItem,
    direct, glr,
};

/// What one round of an expansion calls for the next.
#[doc(hidden)]
pub mod __macros {
    pub use cps_lr_macros::{__Conditions, __resume};
}

/// Makes each example of the manual a test.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($page:ident)*) => {$(
            #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
            mod $page {}
        )*};
    }

    pages!(architecture command conflicts direct errors glr lexers limits locations migrating modules recipes reference tutorial);

    #[doc = include_str!("../README.md")]
    mod readme {}
}

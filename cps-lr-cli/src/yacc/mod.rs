//! Reads a yacc, Bison or ocamlyacc file into a tree.
//!
//! This folder needs only the `cps-lr` crate, so that a fuzzer can include it by `#[path]`.
//! Nothing in it recurses on the input.

mod c;
mod code;
mod extent;
mod grammar;
mod lexer;
mod literal;
mod menhir;
mod ocaml;
mod token;
mod tree;

pub use tree::*;

pub fn read(text: &str, dialect: Dialect) -> Result<File<'_>, Error> {
    let tokens = lexer::tokens(text, dialect)?;
    grammar::file::parse_tokens(tokens).map_err(|error| Error::new(error.span(), &error))
}

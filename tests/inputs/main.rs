//! What a parser is given beside its rules: contexts, locations, a guided lexer, and a prefix.

mod contexts;
mod guided;
mod locations;
mod prefix;

//! The grammar language: first what its two stages make of a grammar, then what parsers do.
#![deny(warnings)]

mod editor;
mod expressions;
mod habits;
mod limits;
mod lowering;
mod mistakes;
mod pruning;
mod sugar;
mod support;

mod absent;
mod anonymous;
mod cases;
mod conditions;
mod context;
mod feedback;
mod hygiene;
mod insertion;
mod lexer;
mod logos_forms;
mod placement;
mod rules;
mod spans;
mod tokens;

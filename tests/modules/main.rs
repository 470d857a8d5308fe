//! Conditions, tokens that are declared once, and grammars in several modules.
#![deny(warnings)]

mod calculator;
mod conditions;
mod libraries;
mod parts;
mod tokens;

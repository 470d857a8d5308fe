//! Runs the `cps-lr` command as a user would.

mod bison;
mod check;
mod common;
mod conditions;
mod dialects;
mod encodings;
mod escaping;
mod expand;
mod generate;
mod import;
mod lalrpop;
mod modules;
mod parse;
mod process;
mod report;
mod trace;

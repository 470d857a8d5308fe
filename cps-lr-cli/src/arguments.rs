//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use cps_lr_core::options::{Algorithm, Construction, MAX_LOOKAHEAD};
use syn::ext::IdentExt;

use crate::configuration::Configuration;
use crate::{check, expand, generate, import, parse, report};

/// Look at a cps-lr grammar, try it without compiling, or bring one over from LALRPOP or yacc.
#[derive(Parser)]
#[command(name = "cps-lr", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write to this file, not to the standard output
    #[arg(short, long, global = true, value_name = "FILE", display_order = 100)]
    pub output: Option<PathBuf>,
}

const EXIT_CODES: &str =
    "The exit code is 0, or 1 for a faulty grammar or input, or 2 for a wrong call.";

#[derive(Subcommand)]
pub enum Command {
    /// Show the macro's errors and warnings, and the grammar's size and class
    Check(check::Arguments),
    /// Write a page with diagrams, states, first and follow sets, and conflicts
    Report(report::Arguments),
    /// Parse token names or token texts, and print the tree
    Parse(parse::Arguments),
    /// Print random sentences, or a few that cover every alternative
    Generate(generate::Arguments),
    /// Print the file with generated code in place of the macro
    Expand(expand::Arguments),
    /// Print a `#[cps_grammar]` module for a LALRPOP, yacc, Bison or ocamlyacc grammar
    Import(import::Arguments),
}

/// Which grammar a command is about, and how its automaton is built.
#[derive(Args)]
pub struct Target {
    /// A Rust file with a `#[cps_grammar]` module or a part of one, or `-` for the standard input
    pub file: PathBuf,
    /// The module to take, where the file has several
    #[arg(short, long, value_name = "NAME")]
    pub module: Option<String>,
    #[command(flatten)]
    pub overrides: Overrides,
    #[command(flatten)]
    pub configuration: Configuration,
    /// The root of the file's crate, if that is no `lib.rs` or `main.rs` above it
    #[arg(long, value_name = "FILE")]
    pub root: Option<PathBuf>,
    /// The root of another crate that has tokens or rules
    #[arg(long = "extern", value_name = "NAME=FILE", value_parser = other_crate)]
    pub externs: Vec<(String, PathBuf)>,
}

#[derive(Args, Clone, Copy, Default)]
pub struct Overrides {
    /// Use this in place of the grammar's own `algorithm`
    #[arg(long, value_parser = algorithms())]
    algorithm: Option<Algorithm>,
    /// Use this in place of the grammar's own `lookahead`
    #[arg(long, value_name = "K", value_parser = value_parser!(u8).range(1..=MAX_LOOKAHEAD as i64))]
    lookahead: Option<u8>,
}

fn other_crate(text: &str) -> Result<(String, PathBuf), &'static str> {
    let pair = text.split_once('=');
    let (name, root) = pair.ok_or("expected a crate's name, `=` and its `lib.rs`")?;
    let name: syn::Ident =
        syn::parse_str(&name.replace('-', "_")).map_err(|_| "this is no crate's name")?;
    Ok((name.unraw().to_string(), root.into()))
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name)).try_map(|name| {
        let known = Algorithm::ALL.into_iter().find(|it| it.name() == name);
        known.ok_or("unknown algorithm")
    })
}

impl Overrides {
    pub fn apply(self, construction: &mut Construction) {
        construction.algorithm = self.algorithm.unwrap_or(construction.algorithm);
        construction.lookahead = self.lookahead.map_or(construction.lookahead, usize::from);
    }
}

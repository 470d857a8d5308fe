//! The `cps-lr` command. Each subcommand has a module of its name.

mod arguments;
mod configuration;
mod escape;
mod failure;
mod grammar;
mod interpreter;
mod lalrpop;
mod message;
mod modules;
mod output;
mod progress;
mod project;
mod source;
mod summary;
mod trees;
mod vocabulary;
mod yacc;

mod check;
mod expand;
mod generate;
mod import;
mod parse;
mod report;

use std::io::Write;
use std::process::ExitCode;
use std::{panic, thread};

use clap::Parser;

use arguments::{Arguments, Command};
use failure::{Failure, Outcome};

/// `syn` and `prettyplease` recurse on the user's Rust, as deep as `modules` and `expand` allow.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let worker = thread::Builder::new().stack_size(STACK_BYTES);
    let outcome = match worker.spawn(|| run(arguments)) {
        Ok(worker) => worker.join().unwrap_or_else(|it| panic::resume_unwind(it)),
        Err(error) => Err(Failure::Call(format!("cannot start a thread: {error}"))),
    };
    outcome.map_or_else(Failure::finish, |()| ExitCode::SUCCESS)
}

fn run(Arguments { command, output }: Arguments) -> Outcome {
    let out = &mut output::open(output);
    let outcome = match command {
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Report(arguments) => report::run(&arguments, out),
        Command::Parse(arguments) => parse::run(&arguments, out),
        Command::Generate(arguments) => generate::run(&arguments, out),
        Command::Expand(arguments) => expand::run(&arguments, out),
        Command::Import(arguments) => import::run(&arguments, out),
    };
    let flushed = out.flush();
    outcome.and(flushed.map_err(Failure::from))
}

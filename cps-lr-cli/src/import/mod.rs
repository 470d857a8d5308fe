//! `cps-lr import`: another tool's grammar as a `#[cps_grammar]` module.

mod draft;
mod identifiers;
mod lalrpop;
mod yacc;

use std::io::Write;
use std::path::PathBuf;

use crate::failure::{Failure, Outcome};
use crate::lalrpop::Remark;
use crate::message::{self, Message};
use crate::output::Output;
use crate::source::Source;
use crate::yacc::Dialect;

#[derive(clap::Args)]
pub struct Arguments {
    /// A LALRPOP, yacc, Bison or ocamlyacc grammar, or `-` for the standard input
    file: PathBuf,
    /// The name of the module [default: `parser` for LALRPOP, and otherwise the file's]
    #[arg(short, long, value_name = "NAME")]
    module: Option<String>,
    /// Read the file as ocamlyacc's, which is the default for `.mly`
    #[arg(long)]
    ocaml: bool,
    /// Read the file as LALRPOP's, which is the default for `.lalrpop`
    #[arg(long, conflicts_with = "ocaml")]
    lalrpop: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let Arguments { file, module, .. } = arguments;
    let source = Source::read(file)?;
    if let Some(message) = Message::about_encoding(&source, Message::warning) {
        message.note("such bytes are read as Latin-1").show(&source);
    }
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let extension = file.extension().unwrap_or_default();
    if arguments.lalrpop || !arguments.ocaml && extension.eq_ignore_ascii_case("lalrpop") {
        // The module lies in a file of the grammar's name, and clippy warns if it has that name too.
        let default = if stem == "parser" {
            "grammar"
        } else {
            "parser"
        };
        return from_lalrpop(&source, module.as_deref().unwrap_or(default), out);
    }
    let dialect = match arguments.ocaml || extension == "mly" {
        true => Dialect::Ocamlyacc,
        false => Dialect::Bison,
    };
    yacc::run(&source, dialect, module.as_deref().unwrap_or(&stem), out)
}

fn from_lalrpop(source: &Source, module: &str, out: &mut Output) -> Outcome {
    let show = |remarks: Vec<Remark>, new: fn(String) -> Message| {
        let messages = remarks.into_iter().map(|it| new(it.message).at(it.span));
        message::show_all(&Vec::from_iter(messages), source);
    };
    let translation = lalrpop::translate(&source.text, module).map_err(|errors| {
        show(errors, Message::error);
        Failure::Reported
    })?;
    show(translation.losses, Message::warning);
    out.write_all(translation.text.as_bytes())?;
    draft::verdict(&draft::examine(&translation.text)?, &translation.text)
}

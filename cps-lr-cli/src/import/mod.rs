//! `cps-lr import`: another tool's grammar as a `#[cps_grammar]` module.

mod identifiers;
mod yacc;

use std::path::PathBuf;

use crate::failure::Outcome;
use crate::message::Message;
use crate::output::Output;
use crate::source::Source;
use crate::yacc::Dialect;

#[derive(clap::Args)]
pub struct Arguments {
    /// A yacc, Bison or ocamlyacc grammar, or `-` for the standard input
    file: PathBuf,
    /// The name of the module [default: the file's]
    #[arg(short, long, value_name = "NAME")]
    module: Option<String>,
    /// Read the file as ocamlyacc's, which is the default for `.mly`
    #[arg(long)]
    ocaml: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let Arguments { file, module, .. } = arguments;
    let source = Source::read(file)?;
    if let Some(message) = Message::about_encoding(&source, Message::warning) {
        message.note("such bytes are read as Latin-1").show(&source);
    }
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let module = module.as_deref().unwrap_or(&stem);
    let dialect = match arguments.ocaml || file.extension().is_some_and(|it| it == "mly") {
        true => Dialect::Ocamlyacc,
        false => Dialect::Bison,
    };
    yacc::run(&source, dialect, module, out)
}

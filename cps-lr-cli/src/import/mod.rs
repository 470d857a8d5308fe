//! `cps-lr import`: a yacc grammar as a `#[cps_grammar]` module.
//!
//! `declarations` and `rules` give the file's tree its meaning, `useless` drops what the macro
//! refuses, and `names` chooses identifiers. Then drafts are written and handed to core: `prefer`
//! learns from one which conflicts yacc would resolve silently, and the next shows what is unused.

mod declarations;
mod model;
mod names;
mod prefer;
mod rules;
mod useless;
mod write;

use std::io::Write;
use std::path::PathBuf;

use cps_lr_core::syntax::Gathering;

use crate::arguments::Overrides;
use crate::failure::{Failure, Outcome};
use crate::grammar::Examined;
use crate::message::{self, Message};
use crate::output::Output;
use crate::source::Source;
use crate::{progress, yacc};
use model::Imported;
use write::{Draft, Part};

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
    let source = Source::read(&arguments.file)?;
    if let Some(message) = Message::about_encoding(&source, Message::warning) {
        message.note("such bytes are read as Latin-1").show(&source);
    }
    let mut imported = read(&source, arguments).map_err(|errors| {
        let messages = errors
            .into_iter()
            .map(|it| Message::error(it.message).at(it.span));
        message::show_all(&Vec::from_iter(messages), &source);
        Failure::Reported
    })?;
    let stem = arguments
        .file
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    names::choose(&mut imported, arguments.module.as_deref().unwrap_or(&stem));
    progress::during("finding the conflicts", || {
        prefer::resolve_as_yacc(&mut imported)
    });
    let (draft, examined) = allow_what_is_unused(&mut imported)?;

    for loss in &imported.losses {
        Message::warning(format!("not carried over: {loss}")).show_alone();
    }
    out.write_all(draft.text.as_bytes())?;
    let errors = examined
        .iter()
        .flat_map(|it| &it.messages)
        .filter(|it| it.is_error());
    message::show_all(errors, &draft.source());
    examined.map_or(Ok(()), |it| it.verdict())
}

fn read<'s>(source: &'s Source, arguments: &Arguments) -> Result<Imported<'s>, Vec<yacc::Error>> {
    let dialect = match arguments.ocaml || arguments.file.extension().is_some_and(|it| it == "mly")
    {
        true => yacc::Dialect::Ocamlyacc,
        false => yacc::Dialect::Bison,
    };
    let file = yacc::read(&source.text, dialect).map_err(|error| vec![error])?;
    let mut imported = rules::read(&file, declarations::read(&file))?;
    useless::drop_barren(&mut imported).map_err(|error| vec![error])?;
    useless::cut_cycles(&mut imported);
    if dialect == yacc::Dialect::Ocamlyacc {
        imported
            .lose("stopping before the end of the input: here a `pub` rule must match all of it");
    }
    Ok(imported)
}

/// The final draft, and what core says of it if that holds an error.
fn allow_what_is_unused(imported: &mut Imported<'_>) -> Outcome<(Draft, Option<Examined>)> {
    let draft = Draft::of(imported);
    let module = draft.module()?;
    let (gathering, file) = (Gathering::new(module.item.clone()), &module.file);
    let locate = |place| {
        file.locate(place)
            .unwrap_or_else(|| module.attribute_location())
    };
    let examined = Examined::new(&module, gathering, Overrides::default(), |it| {
        Message::of(it, locate)
    });
    if examined.verdict().is_err() {
        return Ok((draft, Some(examined)));
    }
    for warning in &examined.analysis.diagnostics {
        let remark = match draft.part_at(warning.place) {
            Some(Part::Level(id)) => &mut imported.levels[id].warning,
            Some(Part::Rule(id)) => &mut imported.rules[id].warning,
            Some(Part::Alternative(id)) => &mut imported.alternatives[id].warning,
            None => continue,
        };
        remark.get_or_insert_with(|| warning.message.clone());
    }
    Ok((Draft::of(imported), None))
}

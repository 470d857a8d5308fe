//! A yacc grammar as a `#[cps_grammar]` module.
//!
//! `declarations` and `rules` give the file's tree its meaning, `useless` drops what the macro
//! refuses, and `names` chooses identifiers. Then drafts are written and handed to core: `prefer`
//! learns from one which conflicts yacc would resolve silently, and the next shows what is unused.

mod declarations;
mod model;
mod names;
mod prefer;
mod rules;
mod settings;
mod useless;
mod write;

use std::io::Write;

use super::draft;
use crate::failure::{Failure, Outcome};
use crate::grammar::Examined;
use crate::message::{self, Message};
use crate::output::Output;
use crate::source::Source;
use crate::{progress, yacc};
use model::Imported;
use write::{Draft, Part};

pub fn run(source: &Source, dialect: yacc::Dialect, module: &str, out: &mut Output) -> Outcome {
    let mut imported = read(source, dialect).map_err(|errors| {
        let messages = errors.into_iter().map(|it| {
            let message = Message::error(it.message).at(it.span);
            it.help.into_iter().fold(message, Message::help)
        });
        message::show_all(&Vec::from_iter(messages), source);
        Failure::Reported
    })?;
    names::choose(&mut imported, module);
    progress::during("finding the conflicts", || {
        prefer::resolve_as_yacc(&mut imported)
    });
    let (draft, examined) = allow_what_is_unused(&mut imported)?;

    for loss in &imported.losses {
        Message::warning(format!("not carried over: {loss}")).show_alone();
    }
    out.write_all(draft.text.as_bytes())?;
    examined.map_or(Ok(()), |it| draft::verdict(&it, &draft.text))
}

fn read(source: &Source, dialect: yacc::Dialect) -> Result<Imported<'_>, Vec<yacc::Error>> {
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
    let examined = draft::examine(&draft.text)?;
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

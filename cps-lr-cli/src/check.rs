//! `cps-lr check`: the macro's diagnostics, and then the summary.

use std::io::Write;

use serde_json::{Value, json};

use crate::arguments::Target;
use crate::failure::{Failure, Outcome};
use crate::grammar::Examined;
use crate::message::{self, Message};
use crate::output::Output;
use crate::project::Project;
use crate::source::Source;
use crate::summary::Summary;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// Print one JSON object, with the diagnostics in it
    #[arg(long)]
    json: bool,
}

pub fn run(Arguments { target, json }: &Arguments, out: &mut Output) -> Outcome {
    let examine = || {
        let mut project = Project::open(target)?;
        Ok((
            Examined::of(&project.grammar()?, &mut project)?,
            project.file,
        ))
    };
    let (examined, file) = match examine() {
        Err(Failure::Fault(message)) if *json => {
            let name = Source::name_of(&target.file);
            writeln!(out, "{:#}", diagnostics_object(&name, &[*message]))?;
            return Err(Failure::Reported);
        }
        outcome => outcome?,
    };
    let written = match json {
        true => write_json(&examined, &file.source, out),
        false => write_text(&examined, &file.source, out),
    };
    examined.verdict().and(written)
}

fn write_text(examined: &Examined, source: &Source, out: &mut Output) -> Outcome {
    message::show_all(&examined.messages, source);
    let summary = examined.grammar().map(Summary::of);
    for (name, value) in summary.iter().flat_map(Summary::rows) {
        writeln!(out, "{name}: {value}")?;
    }
    Ok(())
}

fn write_json(examined: &Examined, source: &Source, out: &mut Output) -> Outcome {
    let mut object = diagnostics_object(&source.name, &examined.messages);
    object["module"] = json!(examined.name);
    if let Some(grammar) = examined.grammar() {
        Summary::of(grammar).add_to(&mut object);
    }
    Ok(writeln!(out, "{object:#}")?)
}

fn diagnostics_object(file: &str, messages: &[Message]) -> Value {
    json!({
        "file": file,
        "ok": !messages.iter().any(Message::is_error),
        "diagnostics": Vec::from_iter(messages.iter().map(Message::to_json)),
    })
}

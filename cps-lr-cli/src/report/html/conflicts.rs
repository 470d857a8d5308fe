//! The conflicts, with their derivations side by side.

use std::io::{Result, Write};

use cps_lr_core::automaton::StateId;
use cps_lr_core::ids::IdVec;

use super::links;
use crate::escape::Markup;
use crate::output::Output;
use crate::report::Report;
use crate::report::conflicts::Entry;

/// Each is a class, a word in links, and the start of an id.
const OPEN: &str = "conflict";
const RESOLVED: &str = "resolved";

pub fn open(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let mut entries = report.conflicts.open.iter().enumerate();
    entries.try_for_each(|(index, entry)| section(OPEN, index, entry, out))
}

/// There may be thousands, so they are folded under the production that each is about.
pub fn resolved(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let mut indices = 0..;
    for group in report
        .conflicts
        .resolved
        .chunk_by(|a, b| a.production == b.production)
    {
        let title = group[0]
            .production
            .map(|id| report.grammar.cfg.show(id, None))
            .unwrap_or_default();
        let (title, count) = (Markup(&title), group.len());
        writeln!(
            out,
            "<details><summary>{title} <small>{count}</small></summary>"
        )?;
        for (entry, index) in group.iter().zip(&mut indices) {
            section(RESOLVED, index, entry, out)?;
        }
        writeln!(out, "</details>")?;
    }
    Ok(())
}

fn section(kind: &str, index: usize, entry: &Entry, out: &mut Output) -> Result<()> {
    let (title, states, finding) = (
        Markup(&entry.title),
        links::states(&entry.states),
        entry.finding,
    );
    writeln!(
        out,
        "<section class='{kind}' id='{kind}-{index}'><h3>{title}</h3>"
    )?;
    writeln!(
        out,
        "<p>In state {states}. {finding}</p><div class='readings'>"
    )?;
    for reading in &entry.readings {
        let (class, remark) = if reading.is_winner {
            (" class='chosen'", " (chosen)")
        } else {
            ("", "")
        };
        let (choice, derivation) = (Markup(&reading.choice), Markup(&reading.derivation));
        write!(
            out,
            "<div><h4{class}>{choice}{remark}</h4><pre>{derivation}</pre>"
        )?;
        if let Some(input) = &reading.input {
            write!(out, "<p>input: <samp>{}</samp></p>", Markup(input))?;
        }
        writeln!(out, "</div>")?;
    }
    writeln!(out, "</div></section>")
}

/// For each state, the links to its conflicts.
pub fn links_by_state(report: &Report<'_>) -> IdVec<StateId, String> {
    let mut lists = report.grammar.built.automaton.states.map(|_| String::new());
    for (kind, entries) in [
        (OPEN, &report.conflicts.open),
        (RESOLVED, &report.conflicts.resolved),
    ] {
        for (index, entry) in entries.iter().enumerate() {
            let title = Markup(&entry.title);
            let link = format!("<a class='{kind}' href='#{kind}-{index}'>{kind} {title}</a>");
            entry.states.iter().for_each(|&id| lists[id] += &link);
        }
    }
    lists
}

//! The report as plain text.

use std::io::{Result, Write};

use super::Report;
use super::conflicts::Entry;
use crate::grammar::Grammar;
use crate::output::Output;

pub fn write(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let Grammar {
        name, cfg, built, ..
    } = report.grammar;
    writeln!(out, "# {name}\n")?;
    for (name, value) in report.summary.rows() {
        writeln!(out, "{name}: {value}")?;
    }
    writeln!(out, "\n## Rules")?;
    for (id, rule) in cfg.nonterminals.with_ids() {
        writeln!(out)?;
        for &production in &rule.productions {
            writeln!(out, "{}", cfg.show(production, None))?;
        }
        let [first, follow] = report.sets.spelled(cfg, id).map(|set| set.join(", "));
        writeln!(out, "  first:  {first}\n  follow: {follow}")?;
    }
    conflicts("Conflicts", &report.conflicts.open, out)?;
    conflicts("Resolved conflicts", &report.conflicts.resolved, out)?;
    write!(out, "\n## States\n\n{}", built.automaton.show(cfg))
}

fn conflicts(heading: &str, entries: &[Entry], out: &mut Output) -> Result<()> {
    if !entries.is_empty() {
        writeln!(out, "\n## {heading}")?;
    }
    for Entry {
        title,
        states,
        finding,
        readings,
        ..
    } in entries
    {
        let states = Vec::from_iter(states.iter().map(ToString::to_string)).join(", ");
        writeln!(out, "\n{title}\n  In state {states}. {finding}")?;
        for reading in readings {
            writeln!(
                out,
                "  {}{}",
                reading.choice,
                if reading.is_winner { " (chosen)" } else { "" }
            )?;
            let input = reading.input.iter().map(|input| format!("input: {input}"));
            for line in input.chain(reading.derivation.lines().map(String::from)) {
                writeln!(out, "    {line}")?;
            }
        }
    }
    Ok(())
}

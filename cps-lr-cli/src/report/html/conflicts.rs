//! The conflicts, with their derivations side by side.

use cps_lr_core::automaton::StateId;
use cps_lr_core::ids::IdVec;

use super::folds::{Chapter, Folds, Section};
use super::links;
use crate::escape::Markup;
use crate::report::Report;
use crate::report::conflicts::{Entry, Reading};

/// Each is a class, a word in links, and the start of an id.
const OPEN: &str = "conflict";
const RESOLVED: &str = "resolved";

pub fn open(report: &Report<'_>, folds: &mut Folds) -> String {
    let entries = report.conflicts.open.iter().enumerate();
    let sections = Vec::from_iter(entries.map(|(index, entry)| Section {
        title: format!("conflict {}", index + 1),
        whole: section(OPEN, index, entry, folds),
    }));
    folds.sections(sections)
}

/// There may be thousands, so they are folded under the production that each is about.
pub fn resolved(report: &Report<'_>, folds: &mut Folds) -> String {
    let (entries, mut indices) = (&report.conflicts.resolved, 0..);
    let groups = entries.chunk_by(|a, b| a.production == b.production);
    let chapters = Vec::from_iter(groups.map(|group| {
        let title = group[0]
            .production
            .map(|id| report.grammar.cfg.show(id, None))
            .unwrap_or_default();
        let sections = (group.iter().zip(&mut indices))
            .map(|(entry, index)| section(RESOLVED, index, entry, folds));
        Chapter {
            title: format!("{} <small>{}</small>", Markup(&title), group.len()),
            sections: sections.collect(),
        }
    }));
    folds.chapters(chapters)
}

fn section(kind: &str, index: usize, entry: &Entry, folds: &mut Folds) -> String {
    let (title, finding) = (Markup(&entry.title), entry.finding);
    let states = links::states(&entry.states, folds);
    let readings = String::from_iter(entry.readings.iter().map(reading));
    format!(
        "<section class='{kind}' id='{kind}-{index}'><h3>{title}</h3>\n\
        <div class='remark'>In state {states}. {finding}</div>\n\
        <div class='readings'>{readings}</div></section>\n"
    )
}

fn reading(reading: &Reading) -> String {
    let (class, remark) = if reading.is_winner {
        (" class='chosen'", " (chosen)")
    } else {
        ("", "")
    };
    let (choice, derivation) = (Markup(&reading.choice), Markup(&reading.derivation));
    let input = |input: &String| format!("<p>input: <samp>{}</samp></p>", Markup(input));
    let input = reading.input.as_ref().map(input).unwrap_or_default();
    format!("<div><h4{class}>{choice}{remark}</h4><pre>{derivation}</pre>{input}</div>\n")
}

/// For each state, the links to its conflicts.
pub fn links_by_state(report: &Report<'_>) -> IdVec<StateId, Vec<String>> {
    let mut lists = report.grammar.built.automaton.states.map(|_| Vec::new());
    for (kind, entries) in [
        (OPEN, &report.conflicts.open),
        (RESOLVED, &report.conflicts.resolved),
    ] {
        for (index, entry) in entries.iter().enumerate() {
            let title = Markup(&entry.title);
            let link = format!("<a class='{kind}' href='#{kind}-{index}'>{kind} {title}</a>");
            entry
                .states
                .iter()
                .for_each(|&id| lists[id].push(link.clone()));
        }
    }
    lists
}

//! `cps-lr report`: all that is known of a grammar and its automaton.

mod conflicts;
mod diagram;
mod dot;
mod html;
mod sets;
mod text;

use cps_lr_core::automaton::{Automaton, StateId};
use cps_lr_core::cfg::Cfg;

use crate::arguments::Target;
use crate::failure::Outcome;
use crate::grammar::{self, Grammar};
use crate::output::Output;
use crate::progress;
use crate::summary::Summary;
use conflicts::Conflicts;
use sets::Sets;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// What to print
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
    /// The most conflicts to find derivations for, unresolved ones first
    #[arg(long, value_name = "N", default_value_t = 1000)]
    explain: usize,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// One page that needs no other file
    #[default]
    Html,
    /// The same without the diagrams, as plain tables
    Text,
    /// The automaton, for Graphviz
    Dot,
}

struct Report<'a> {
    grammar: Grammar<'a>,
    summary: Summary,
    sets: Sets,
    conflicts: Conflicts,
}

pub fn run(
    Arguments {
        target,
        format,
        explain,
    }: &Arguments,
    out: &mut Output,
) -> Outcome {
    grammar::load(target, None, |grammar, _| {
        let report = || Report {
            grammar,
            summary: Summary::of(grammar),
            sets: Sets::of(grammar.cfg),
            conflicts: progress::during("explaining the conflicts", || {
                Conflicts::of(grammar, *explain)
            }),
        };
        Ok(match format {
            Format::Html => html::write(&report(), out),
            Format::Text => text::write(&report(), out),
            Format::Dot => dot::write(grammar, out),
        }?)
    })
}

/// The item of the rule that the automaton adds for an entry, if the state has one.
fn start_item(cfg: &Cfg, automaton: &Automaton, state: StateId) -> Option<String> {
    let rule = |entry| &cfg.nonterminals[cfg.entries[entry]].name;
    let begun = automaton
        .starts
        .ids()
        .find(|&entry| automaton.starts[entry] == state);
    let ended = || {
        automaton.states[state]
            .accepts
            .map(|entry| format!("start: {} .", rule(entry)))
    };
    begun
        .map(|entry| format!("start: . {}", rule(entry)))
        .or_else(ended)
}

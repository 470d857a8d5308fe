//! Each conflict with its derivations, in words that every format shares.

use std::collections::BTreeMap;

use cps_lr_core::automaton::{Choice, Conflict, Explainer, Explanation, Finding, StateId};
use cps_lr_core::cfg::{Cfg, ProductionId};

use crate::grammar::Grammar;

pub struct Conflicts {
    pub open: Vec<Entry>,
    pub resolved: Vec<Entry>,
}

/// One choice on one token, in every state that has it.
pub struct Entry {
    pub title: String,
    /// The first reduction among the choices. Entries are sorted by it.
    pub production: Option<ProductionId>,
    pub states: Vec<StateId>,
    pub finding: &'static str,
    pub readings: Vec<Reading>,
}

pub struct Reading {
    pub choice: String,
    /// The parser reads it this way.
    pub is_winner: bool,
    pub input: Option<String>,
    pub derivation: String,
}

/// A conflict, its title, and the winner if it has one.
type Case<'a> = (&'a Conflict, String, Option<Choice>);

impl Conflicts {
    /// Only the first `most` entries get readings, since each takes a search.
    pub fn of(Grammar { cfg, built, .. }: Grammar<'_>, most: usize) -> Self {
        let explainer = Explainer::new(cfg, &built.automaton);
        let open = built
            .conflicts
            .iter()
            .map(|it| (it, open_title(cfg, it), None));
        let resolved = built
            .resolved
            .iter()
            .map(|it| (&it.conflict, it.show(cfg), it.winner));
        let mut allowance = 0..most;
        let mut entry = |((conflict, title, winner), states): (Case<'_>, _)| {
            let explanation = allowance.next().map(|_| explainer.explain(conflict));
            Entry {
                title,
                production: conflict.reductions().next(),
                states,
                finding: words_for(explanation.as_ref().map(|it| it.finding)),
                readings: explanation
                    .map_or(Vec::new(), |it| readings(cfg, &explainer, &it, winner)),
            }
        };
        Self {
            open: gather(open).map(&mut entry).collect(),
            resolved: gather(resolved).map(&mut entry).collect(),
        }
    }
}

fn open_title(cfg: &Cfg, conflict: &Conflict) -> String {
    let choices = Vec::from_iter(conflict.choices.iter().map(|choice| choice.show(cfg)));
    let terminal = &cfg.terminals[conflict.terminal].spelling;
    format!("on {terminal}: {}", choices.join(", or "))
}

/// The first of the cases that differ only in their state, with the states of them all.
fn gather<'a>(
    cases: impl Iterator<Item = Case<'a>>,
) -> impl Iterator<Item = (Case<'a>, Vec<StateId>)> {
    let mut groups = BTreeMap::new();
    for case in cases {
        let conflict = case.0;
        let key = (
            conflict.reductions().next(),
            conflict.terminal,
            &conflict.choices,
        );
        let (_, states) = groups.entry(key).or_insert((case, Vec::new()));
        states.push(conflict.state);
    }
    groups.into_values()
}

fn readings(
    cfg: &Cfg,
    explainer: &Explainer,
    explanation: &Explanation,
    winner: Option<Choice>,
) -> Vec<Reading> {
    let examples = explanation
        .examples
        .iter()
        .zip(explainer.draw(explanation, usize::MAX));
    let readings = examples.map(|(example, drawing)| Reading {
        choice: example.choice.show(cfg),
        is_winner: Some(example.choice) == winner,
        input: example.input.as_ref().map(|input| input.show(cfg)),
        derivation: drawing.join("\n"),
    });
    readings.collect()
}

fn words_for(finding: Option<Finding>) -> &'static str {
    match finding {
        Some(Finding::Ambiguous) => "The rules are ambiguous: these are two parses of one text.",
        Some(Finding::SharedPrefix) => "These look alike as far as the parser sees at the dot.",
        Some(Finding::MergedContexts) => "These differ before the dot, but share one state.",
        Some(Finding::Impossible) => "No sentence was found that needs both choices.",
        None => "Raise --explain to see its derivations.",
    }
}

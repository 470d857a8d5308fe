//! How messages name the parts of a grammar.

use std::collections::{HashMap, HashSet};

use crate::automaton::Cause;
use crate::cfg::{AlternativeId, Cfg, NonterminalId, ProductionId, TerminalId};

/// Longer lists are cut short.
const MAX_LISTED: usize = 6;

pub fn terminal(cfg: &Cfg, id: TerminalId) -> String {
    if id == cfg.end {
        "the end of the input".to_owned()
    } else {
        format!("`{}`", cfg.terminals[id].spelling)
    }
}

pub fn rule(cfg: &Cfg, id: NonterminalId) -> String {
    format!("`{}`", cfg.nonterminals[id].name)
}

pub fn production(cfg: &Cfg, id: ProductionId) -> String {
    format!("`{}`", cfg.show(id, None))
}

/// Names each by a production, if possible one that the conflicts of `cause` reduce.
pub fn alternatives(cfg: &Cfg, cause: &Cause, alternatives: &[AlternativeId]) -> Vec<String> {
    let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
    let mut examples = HashMap::new();
    for id in reduced.chain(cfg.productions.ids()) {
        examples
            .entry(cfg.productions[id].alternative)
            .or_insert(id);
    }
    let ids = alternatives.iter().filter_map(|it| examples.get(it));
    ids.map(|&id| production(cfg, id)).collect()
}

/// `a, b and c`, with each name once. A long list is cut short.
pub fn list(names: impl IntoIterator<Item = String>) -> String {
    list_up_to(MAX_LISTED, names)
}

/// As [`list`], for the places that the author must change, of which none may be left out.
pub fn full_list(names: impl IntoIterator<Item = String>) -> String {
    list_up_to(usize::MAX, names)
}

fn list_up_to(most: usize, names: impl IntoIterator<Item = String>) -> String {
    let mut seen = HashSet::new();
    let mut names = Vec::from_iter(names.into_iter().filter(|name| seen.insert(name.clone())));
    if names.len() > most {
        let more = names.drain(most - 1..).count();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

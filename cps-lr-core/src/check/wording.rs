//! How messages name the parts of a grammar.

use crate::cfg::{Cfg, NonterminalId, ProductionId, TerminalId};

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

/// `a, b and c`, with each name once.
pub fn list(names: impl IntoIterator<Item = String>) -> String {
    let mut seen = std::collections::HashSet::new();
    let mut names = Vec::from_iter(names.into_iter().filter(|name| seen.insert(name.clone())));
    if names.len() > MAX_LISTED {
        let more = names.drain(MAX_LISTED - 1..).count();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// `heading`, and `lines` indented under it.
pub fn display(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    let indented: String = lines
        .into_iter()
        .map(|line| format!("\n    {line}"))
        .collect();
    format!("{heading}{indented}")
}

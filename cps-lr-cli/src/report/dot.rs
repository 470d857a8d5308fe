//! The automaton for Graphviz. Shifts are solid edges, gotos dashed, and conflicts red.

use std::io::{Result, Write};

use cps_lr_core::automaton::StateId;
use cps_lr_core::cfg::Symbol;

use crate::escape::Dot;
use crate::grammar::Grammar;
use crate::output::Output;

pub fn write(grammar: Grammar<'_>, out: &mut Output) -> Result<()> {
    let Grammar {
        name, cfg, built, ..
    } = grammar;
    let states = &built.automaton.states;
    writeln!(out, "digraph {} {{", Dot(name))?;
    writeln!(
        out,
        "  rankdir=LR;\n  node [shape=box, fontname=monospace];"
    )?;
    for (id, state) in states.with_ids() {
        let has_conflict = built
            .conflicts
            .binary_search_by_key(&id, |it| it.state)
            .is_ok();
        let colour = if has_conflict { ", color=red" } else { "" };
        writeln!(out, "  {id} [label={}{colour}];", Dot(&label(grammar, id)))?;
        let mut edges = Vec::new();
        state.for_each_successor(|target| {
            edges.extend(states[target].symbol.map(|it| (it, target)))
        });
        for (symbol, target) in edges {
            let style = if matches!(symbol, Symbol::Nonterminal(_)) {
                ", style=dashed"
            } else {
                ""
            };
            writeln!(
                out,
                "  {id} -> {target} [label={}{style}];",
                Dot(cfg.spelling(symbol))
            )?;
        }
    }
    writeln!(out, "}}")
}

/// The state without the shifts and gotos, which are edges.
fn label(Grammar { cfg, built, .. }: Grammar<'_>, id: StateId) -> String {
    let mut state = built.automaton.states[id].clone();
    state.shifts.clear();
    state.gotos.clear();
    let mut lines = vec![format!("state {id}")];
    lines.extend(super::start_item(cfg, &built.automaton, id));
    lines.extend(state.groups(cfg).flat_map(|group| group.lines(cfg)));
    lines.extend(
        state
            .actions(cfg)
            .into_iter()
            .map(|(on, action)| format!("  {on} -> {action}")),
    );
    lines.join("\n") + "\n"
}

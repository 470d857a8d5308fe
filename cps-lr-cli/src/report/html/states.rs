//! The states, each with its item groups and its actions.

use std::io::{Result, Write};

use cps_lr_core::automaton::{Decision, Move, State};
use cps_lr_core::cfg::{Cfg, Symbol, TerminalSet};

use super::{conflicts, links};
use crate::escape::Markup;
use crate::output::Output;
use crate::report::{Report, start_item};

pub fn write(report: &Report<'_>, out: &mut Output) -> Result<()> {
    let (cfg, automaton) = (report.grammar.cfg, &report.grammar.built.automaton);
    let mut sources = automaton.states.map(|_| Vec::new());
    for (id, state) in automaton.states.with_ids() {
        state.for_each_successor(|target| sources[target].push(id));
    }
    let conflicts = conflicts::links_by_state(report);
    for (id, state) in automaton.states.with_ids() {
        write!(out, "<section id='state-{id}'><h3>state {id}")?;
        if !sources[id].is_empty() {
            write!(out, " <small>from {}</small>", links::states(&sources[id]))?;
        }
        writeln!(out, "</h3>")?;
        let groups = state.groups(cfg).map(|group| group.lines(cfg).join("\n"));
        for group in start_item(cfg, automaton, id).into_iter().chain(groups) {
            writeln!(out, "<pre class='group'>{}</pre>", Markup(&group))?;
        }
        writeln!(out, "<table>")?;
        for (on, action) in actions(cfg, state) {
            writeln!(out, "<tr><td>{on}<td>{action}")?;
        }
        writeln!(out, "</table>{}</section>", conflicts[id])?;
    }
    Ok(())
}

fn actions(cfg: &Cfg, state: &State) -> Vec<(String, String)> {
    let one = |id| links::tokens([cfg.spelling(Symbol::Terminal(id))]);
    let all = |set: &TerminalSet| Vec::from_iter(set.iter().map(one)).join(" ");
    let action = |chosen| match chosen {
        Move::Shift(target) => format!("shift {}", links::states(&[target])),
        Move::Reduce(production) => format!("reduce {}", links::production(cfg, production)),
        Move::Accept => "accept".to_owned(),
    };
    let mut rows = Vec::new();
    if state.decision(cfg, cfg.end) == Some(Decision::Move(Move::Accept)) {
        rows.push((one(cfg.end), action(Move::Accept)));
    }
    rows.extend(
        state
            .shifts
            .iter()
            .map(|&(on, to)| (one(on), action(Move::Shift(to)))),
    );
    let mut decisions = Vec::from_iter(state.decisions.iter().rev().map(|(on, it)| (one(*on), it)));
    while let Some((on, decision)) = decisions.pop() {
        if let Decision::Peek(arms) = decision {
            decisions.extend(
                arms.iter()
                    .rev()
                    .map(|(next, it)| (format!("{on} then {}", one(*next)), it)),
            );
        } else {
            let moves = Vec::from_iter(decision.moves().into_iter().map(action));
            rows.push((on, moves.join("<br><strong>or</strong> ")));
        }
    }
    if !state.refused.is_empty() {
        rows.push((all(&state.refused), "error (nonassoc)".to_owned()));
    }
    for (production, on) in &state.reductions {
        let remark = if state.default == Some(*production) {
            " (default)"
        } else {
            ""
        };
        rows.push((all(on), action(Move::Reduce(*production)) + remark));
    }
    for &(rule, target) in &state.gotos {
        rows.push((
            links::symbol(cfg, Symbol::Nonterminal(rule)),
            format!("goto {}", links::states(&[target])),
        ));
    }
    rows
}

//! The states, each with its item groups and its actions.

use cps_lr_core::automaton::{Decision, Move, State};
use cps_lr_core::cfg::{Cfg, Symbol, TerminalId, TerminalSet};

use super::folds::{Folds, Section};
use super::{conflicts, links};
use crate::escape::Markup;
use crate::report::{Report, start_item};

pub fn all(report: &Report<'_>, folds: &mut Folds) -> String {
    let (cfg, automaton) = (report.grammar.cfg, &report.grammar.built.automaton);
    let mut sources = automaton.states.map(|_| Vec::new());
    for (id, state) in automaton.states.with_ids() {
        state.for_each_successor(|target| sources[target].push(id));
    }
    let conflicts = conflicts::links_by_state(report);
    let mut sections = Vec::new();
    for ((id, state), conflicts) in automaton.states.with_ids().zip(conflicts) {
        let title = format!("state {id}");
        let mut whole = format!("<section id='state-{id}'><header><h3>{title}</h3>");
        if !sources[id].is_empty() {
            whole += &format!(" from {}", links::states(&sources[id], folds));
        }
        whole += "</header>\n";
        let groups = state.groups(cfg).map(|group| group.lines(cfg).join("\n"));
        for group in start_item(cfg, automaton, id).into_iter().chain(groups) {
            whole += &format!("<pre class='group'>{}</pre>\n", Markup(&group));
        }
        whole += &format!("<table>\n{}</table>", actions(cfg, state, folds));
        whole += &folds.list("conflicts", conflicts, "");
        whole += "</section>\n";
        sections.push(Section { title, whole });
    }
    folds.sections(sections)
}

fn row(on: &str, action: &str) -> String {
    format!("<tr><td>{on}<td>{action}\n")
}

fn token(cfg: &Cfg, id: TerminalId) -> String {
    links::token(&cfg.terminals[id].spelling)
}

fn action(cfg: &Cfg, chosen: Move) -> String {
    match chosen {
        Move::Shift(target) => format!("shift {}", links::state(target)),
        Move::Reduce(production) => format!("reduce {}", links::production(cfg, production)),
        Move::Accept => "accept".to_owned(),
    }
}

/// The rows of the state's table.
fn actions(cfg: &Cfg, state: &State, folds: &mut Folds) -> String {
    let mut rows = String::new();
    if state.decision(cfg, cfg.end) == Some(Decision::Move(Move::Accept)) {
        rows += &row(&token(cfg, cfg.end), &action(cfg, Move::Accept));
    }
    let shift = |&(on, target)| row(&token(cfg, on), &action(cfg, Move::Shift(target)));
    rows += &folds.rows("shifts", state.shifts.iter().map(shift).collect());
    rows += &folds.rows("choices", decisions(cfg, state));
    let mut all =
        |set: &TerminalSet| links::tokens(set.iter().map(|id| &*cfg.terminals[id].spelling), folds);
    if !state.refused.is_empty() {
        rows += &row(&all(&state.refused), "error (nonassoc)");
    }
    for (production, on) in &state.reductions {
        let is_default = state.default == Some(*production);
        let remark = if is_default { " (default)" } else { "" };
        rows += &row(&all(on), &(action(cfg, Move::Reduce(*production)) + remark));
    }
    let goto = |&(rule, target)| {
        let rule = links::symbol(cfg, Symbol::Nonterminal(rule));
        row(&rule, &format!("goto {}", links::state(target)))
    };
    rows + &folds.rows("gotos", state.gotos.iter().map(goto).collect())
}

/// A row for each run of lookaheads where one token does not decide.
fn decisions(cfg: &Cfg, state: &State) -> Vec<String> {
    let pending = state.decisions.iter().rev();
    let mut pending = Vec::from_iter(pending.map(|(on, it)| (token(cfg, *on), it)));
    let mut rows = Vec::new();
    while let Some((on, decision)) = pending.pop() {
        if let Decision::Peek(arms) = decision {
            let arms = arms.iter().rev();
            pending.extend(arms.map(|(next, it)| (format!("{on} then {}", token(cfg, *next)), it)));
        } else {
            let moves = Vec::from_iter(decision.moves().into_iter().map(|it| action(cfg, it)));
            rows.push(row(&on, &moves.join("<br><strong>or</strong> ")));
        }
    }
    rows
}

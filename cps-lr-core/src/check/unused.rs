//! Warnings about what the finished automaton has no use for.

use super::wording;
use crate::automaton::{Built, Choice, Reason, Resolution};
use crate::cfg::{Cfg, NonterminalKind, ProductionId};
use crate::diagnostic::Diagnostic;
use crate::grammar::Rules;
use crate::ids::IdSet;

/// The alternatives of which no production is reduced.
pub fn alternatives(rules: &Rules, built: &Built) -> Vec<Diagnostic> {
    let (cfg, sources) = (&rules.cfg, &rules.sources.alternatives);
    let reduced = built.automaton.reduced(cfg);
    let mut productions = sources.map(|_| Vec::new());
    for (id, production) in cfg.productions.with_ids() {
        if cfg.nonterminals[production.lhs].kind == NonterminalKind::Named {
            productions[production.alternative].push(id);
        }
    }
    let mut warnings = Vec::new();
    for (source, own) in sources.iter().zip(productions.iter()) {
        if source.is_allowed || own.is_empty() || own.iter().any(|&id| reduced.contains(id)) {
            continue;
        }
        let message = format!("{} is never reduced", wording::production(cfg, own[0]));
        let warning = Diagnostic::warning("never_reduced", source.place, message);
        warnings.push(warning.note(why_never(cfg, built, own)));
    }
    warnings
}

fn why_never(cfg: &Cfg, built: &Built, own: &[ProductionId]) -> String {
    let is_ours = |choice: Choice| choice.reduction().is_some_and(|id| own.contains(&id));
    let is_lost = |it: &&Resolution| {
        it.conflict.choices.iter().copied().any(is_ours) && !it.winner.is_some_and(is_ours)
    };
    let Some(lost) = built.resolved.iter().find(is_lost) else {
        return "precedence or `#[prefer]` decides against every input that would lead to it"
            .into();
    };
    let by = match lost.reason {
        Reason::Precedence | Reason::Associativity(_) => "precedence",
        Reason::PreferShift => "`#[prefer(shift)]`",
        Reason::PreferFirst => "`#[prefer(first)]`",
    };
    let instead = match lost.winner {
        Some(Choice::Reduce(id)) => format!("reduce {}", wording::production(cfg, id)),
        Some(other) => other.show(cfg),
        None => "fail".to_owned(),
    };
    let terminal = wording::terminal(cfg, lost.conflict.terminal);
    format!("before {terminal}, {by} makes the parser {instead} instead")
}

/// The precedence levels that resolve no conflict.
pub fn levels(rules: &Rules, built: &Built) -> Vec<Diagnostic> {
    let cfg = &rules.cfg;
    let mut used = IdSet::new(cfg.levels.len());
    for resolution in &built.resolved {
        if let Reason::Precedence | Reason::Associativity(_) = resolution.reason {
            let conflict = &resolution.conflict;
            let reduced = conflict.reductions().map(|id| cfg.productions[id].level);
            for level in reduced
                .chain([cfg.terminals[conflict.terminal].level])
                .flatten()
            {
                used.insert(level);
            }
        }
    }
    let mut warnings = Vec::new();
    for (id, level) in rules.sources.levels.with_ids() {
        if used.contains(id) || level.source.is_allowed {
            continue;
        }
        let members = wording::list(level.members.iter().map(|it| format!("`{it}`")));
        let message = format!("the precedence of {members} is never used");
        let warning = Diagnostic::warning("unused_precedence", level.source.place, message);
        warnings
            .push(warning.note("it resolves no conflict, so the parser is the same without it"));
    }
    warnings
}

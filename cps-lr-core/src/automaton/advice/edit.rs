//! What each remedy would make of the grammar.

use std::collections::BTreeSet;

use crate::automaton::{Choice, Conflict};
use crate::cfg::{
    AlternativeId, Associativity, Cfg, NonterminalId, NonterminalKind, Preference, Production,
    Symbol, TerminalId,
};

/// A precedence level that binds tighter than all there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub associativity: Associativity,
    pub terminals: Vec<TerminalId>,
    /// The alternatives that have no token to take it from, and so need `#[prec]`.
    pub marked: Vec<AlternativeId>,
}

/// Inlining that would add more productions is not tried.
const MAX_NEW_PRODUCTIONS: usize = 2000;

impl Declaration {
    /// Gives a level to every token and reduction of `conflicts` that lacks one.
    pub(super) fn covering(
        cfg: &Cfg,
        conflicts: &[&Conflict],
        associativity: Associativity,
    ) -> Option<Self> {
        let (mut terminals, mut marked) = (Vec::new(), Vec::new());
        for conflict in conflicts.iter().filter(|it| it.choices[0] == Choice::Shift) {
            let reduced = conflict.reductions().map(|id| &cfg.productions[id]);
            for production in reduced.filter(|production| production.level.is_none()) {
                match last_terminal(production) {
                    Some(terminal) => terminals.push(terminal),
                    None => marked.push(production.alternative),
                }
            }
            terminals.push(conflict.terminal);
        }
        terminals.retain(|&id| cfg.terminals[id].level.is_none());
        let is_possible = terminals.iter().all(|&id| Some(id) != cfg.error);
        (is_possible && terminals.len() + marked.len() > 0).then(|| Self {
            associativity,
            terminals: distinct(terminals.into_iter()),
            marked: distinct(marked.into_iter()),
        })
    }

    pub(super) fn apply(&self, cfg: &Cfg) -> Cfg {
        let mut edited = cfg.clone();
        let level = Some(edited.levels.push(self.associativity));
        for &terminal in &self.terminals {
            edited.terminals[terminal].level = level;
        }
        for production in edited.productions.iter_mut() {
            let inherits = last_terminal(production).is_some_and(|it| self.terminals.contains(&it));
            if (inherits && production.level.is_none()) || is_of(cfg, production, &self.marked) {
                production.level = level;
            }
        }
        edited
    }
}

pub fn prefer(cfg: &Cfg, alternatives: &[AlternativeId], preference: Preference) -> Cfg {
    let mut edited = cfg.clone();
    for production in edited.productions.iter_mut() {
        if is_of(cfg, production, alternatives) {
            add_preference(production, preference);
        }
    }
    edited
}

/// `None` if a rule would be inlined in itself, or the grammar would grow too much.
pub fn inline(cfg: &Cfg, rules: &[NonterminalId]) -> Option<Cfg> {
    let mut productions = cfg.productions.to_vec();
    for &rule in rules {
        let symbol = Symbol::Nonterminal(rule);
        let (parts, mut pending): (Vec<_>, _) =
            productions.drain(..).partition(|it| it.lhs == rule);
        if parts.iter().any(|part| part.rhs.contains(&symbol)) {
            return None;
        }
        pending.reverse();
        while let Some(host) = pending.pop() {
            match host.rhs.iter().position(|&it| it == symbol) {
                Some(at) => pending.extend(parts.iter().rev().map(|it| splice(cfg, &host, at, it))),
                None => productions.push(host),
            }
            if productions.len() > cfg.productions.len() + MAX_NEW_PRODUCTIONS {
                return None;
            }
        }
    }
    let mut edited = cfg.clone();
    edited.productions = productions.into();
    edited
        .nonterminals
        .iter_mut()
        .for_each(|it| it.productions.clear());
    for (id, production) in edited.productions.with_ids() {
        edited.nonterminals[production.lhs].productions.push(id);
    }
    Some(edited)
}

fn splice(cfg: &Cfg, host: &Production, at: usize, part: &Production) -> Production {
    let mut joined = host.clone();
    joined.rhs.splice(at..=at, part.rhs.iter().copied());
    let has_prec = host.level != last_terminal(host).and_then(|id| cfg.terminals[id].level);
    let has_later_token = (host.rhs[at..].iter()).any(|it| matches!(it, Symbol::Terminal(_)));
    if !has_prec && !has_later_token && (part.level.is_some() || last_terminal(part).is_some()) {
        joined.level = part.level;
    }
    add_preference(&mut joined, part.preference);
    joined
}

fn add_preference(production: &mut Production, preference: Preference) {
    production.preference.shift |= preference.shift;
    production.preference.first |= preference.first;
}

/// An alternative's attributes do not reach the repetitions within it.
fn is_of(cfg: &Cfg, production: &Production, alternatives: &[AlternativeId]) -> bool {
    cfg.nonterminals[production.lhs].kind == NonterminalKind::Named
        && alternatives.contains(&production.alternative)
}

fn last_terminal(production: &Production) -> Option<TerminalId> {
    production
        .rhs
        .iter()
        .rev()
        .find_map(|symbol| match *symbol {
            Symbol::Terminal(id) => Some(id),
            Symbol::Nonterminal(_) => None,
        })
}

/// Each value once, in the order of its first occurrence.
pub fn distinct<T: Ord + Copy>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    values.filter(|&value| seen.insert(value)).collect()
}

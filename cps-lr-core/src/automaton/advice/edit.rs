//! What each remedy would make of the grammar.

use std::collections::HashSet;
use std::hash::Hash;
use std::ops::RangeInclusive;

use crate::cfg::{
    AlternativeId, Cfg, NonterminalId, NonterminalKind, Preference, Production, Symbol, TerminalId,
};
use crate::ids::Id;

/// Inlining that would add more productions is not tried.
const MAX_NEW_PRODUCTIONS: usize = 2000;

pub fn prefer(cfg: &Cfg, alternatives: &[AlternativeId], preference: Preference) -> Cfg {
    let mut edited = cfg.clone();
    for production in edited.productions.iter_mut() {
        if is_of(cfg, production, alternatives) {
            add_preference(production, preference);
        }
    }
    edited
}

/// Numbers the alternatives as if `moved` were written just before the earlier `target`.
pub fn move_up(cfg: &Cfg, moved: RangeInclusive<AlternativeId>, target: AlternativeId) -> Cfg {
    let (first, last, target) = (moved.start().index(), moved.end().index(), target.index());
    let mut edited = cfg.clone();
    for production in edited.productions.iter_mut() {
        production.alternative = AlternativeId::new(match production.alternative.index() {
            old if (first..=last).contains(&old) => target + (old - first),
            old if (target..first).contains(&old) => old + (last - first + 1),
            old => old,
        });
    }
    edited
}

/// All that the author wrote as one rule with `rule`: an attribute reaches every instance.
pub fn instances(cfg: &Cfg, rule: NonterminalId) -> Vec<NonterminalId> {
    let name = &cfg.nonterminals[rule].name;
    let Some(bracket) = name.find('<') else {
        return vec![rule];
    };
    let is_instance = |&id: &NonterminalId| {
        let other = &cfg.nonterminals[id];
        other.kind == NonterminalKind::Named && other.name.starts_with(&name[..=bracket])
    };
    cfg.nonterminals.ids().filter(is_instance).collect()
}

/// From the first alternative of `rule` to its last.
pub fn extent(cfg: &Cfg, rule: NonterminalId) -> Option<RangeInclusive<AlternativeId>> {
    let productions = cfg.nonterminals[rule].productions.iter();
    let alternatives = productions.map(|&id| cfg.productions[id].alternative);
    Some(alternatives.clone().min()?..=alternatives.max()?)
}

/// `None` if a rule would be inlined in itself, or the grammar would grow too much.
pub fn inline(cfg: &Cfg, rules: &[NonterminalId]) -> Option<Cfg> {
    let mut productions = cfg.productions.to_vec();
    for rule in distinct(rules.iter().flat_map(|&rule| instances(cfg, rule))) {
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
pub fn is_of(cfg: &Cfg, production: &Production, alternatives: &[AlternativeId]) -> bool {
    cfg.nonterminals[production.lhs].kind == NonterminalKind::Named
        && alternatives.contains(&production.alternative)
}

pub fn last_terminal(production: &Production) -> Option<TerminalId> {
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
pub fn distinct<T: Hash + Eq + Copy>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    values.filter(|&value| seen.insert(value)).collect()
}

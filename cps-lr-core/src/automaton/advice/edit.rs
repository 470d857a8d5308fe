//! What each remedy would make of the grammar.

use std::collections::HashSet;
use std::hash::Hash;
use std::ops::RangeInclusive;

use super::{Declaration, Grouping, Position, Step};
use crate::cfg::{
    AlternativeId, Cfg, LevelId, Nonterminal, NonterminalId, NonterminalKind, Preference,
    Production, Symbol, TerminalId,
};
use crate::ids::Id;

pub fn prefer(cfg: &Cfg, alternatives: &[AlternativeId], preference: Preference) -> Cfg {
    let mut edited = cfg.clone();
    for production in edited.productions.iter_mut() {
        if is_of(cfg, production, alternatives) {
            production.preference.shift |= preference.shift;
            production.preference.first |= preference.first;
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

/// `declarations` must stand the loosest first.
pub fn declare(cfg: &Cfg, declarations: &[Declaration]) -> Cfg {
    let new_line = |it: &Declaration| match it.position {
        Position::Joins(_) => None,
        Position::After(count, associativity) => Some((count, associativity)),
        Position::Undecided(associativity) => Some((cfg.levels.len(), associativity)),
    };
    let new_lines = Vec::from_iter(declarations.iter().filter_map(new_line));
    let renumber = |old: LevelId| {
        LevelId::new(old.index() + new_lines.partition_point(|it| it.0 <= old.index()))
    };
    let mut edited = cfg.clone();
    let of_terminals = edited.terminals.iter_mut().map(|it| &mut it.level);
    let of_productions = edited.productions.iter_mut().map(|it| &mut it.level);
    for level in of_terminals.chain(of_productions).flatten() {
        *level = renumber(*level);
    }
    let mut levels = cfg.levels.to_vec();
    for new in declarations {
        let level = match (new.position, new_line(new)) {
            (Position::Joins(old), _) => Some(renumber(old)),
            (_, line) => line.map(|(count, associativity)| {
                let index = count + levels.len() - cfg.levels.len();
                levels.insert(index, associativity);
                LevelId::new(index)
            }),
        };
        for &terminal in &new.terminals {
            edited.terminals[terminal].level = level;
        }
        for production in edited.productions.iter_mut() {
            let inherits = last_terminal(production).is_some_and(|it| new.terminals.contains(&it));
            if (inherits && production.level.is_none()) || is_of(cfg, production, &new.marked) {
                production.level = level;
            }
        }
    }
    edited.levels = levels.into();
    edited
}

/// Rewrites the operators of `grouping`, and moves them to a new rule if that is to come `after` a step.
pub fn regroup(cfg: &Cfg, grouping: &Grouping, after: Option<Step>) -> Cfg {
    let mut edited = cfg.clone();
    if let Some(Step { rule, tighter }) = after {
        let new = edited.nonterminals.push(Nonterminal {
            name: String::new(),
            kind: NonterminalKind::Named,
            productions: Vec::new(),
        });
        let mut moved = Vec::from_iter(grouping.operators.iter().map(|it| it.0));
        for &id in &cfg.nonterminals[rule].productions {
            if cfg.productions[id].rhs.len() == 1 {
                moved.push(edited.productions.push(cfg.productions[id].clone()));
            }
            let symbols = edited.productions[id].rhs.iter_mut();
            for symbol in symbols.filter(|it| **it == Symbol::Nonterminal(tighter)) {
                *symbol = Symbol::Nonterminal(new);
            }
        }
        for &id in &moved {
            let old = std::mem::replace(&mut edited.productions[id].lhs, new);
            edited.nonterminals[old].productions.retain(|&it| it != id);
        }
        edited.nonterminals[new].productions = moved;
    }
    for (id, rhs) in &grouping.operators {
        edited.productions[*id].rhs.clone_from(rhs);
    }
    edited
}

/// An alternative's attributes do not reach the repetitions within it.
fn is_of(cfg: &Cfg, production: &Production, alternatives: &[AlternativeId]) -> bool {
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

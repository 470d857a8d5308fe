//! What `#[inline]` would make of the grammar.

use super::edit::{distinct, instances, last_terminal};
use crate::cfg::{Cfg, LevelId, NonterminalId, NonterminalKind, Production, Symbol};
use crate::digraph;
use crate::ids::{Id, IdSet, IdVec};

/// Inlining that would add more symbols and productions than this is not tried.
const MAX_GROWTH: usize = 50_000;
/// The grammar stage refuses a longer production, and an alternative that expands to more.
const MAX_LENGTH: usize = 250;
const MAX_EXPANSIONS: usize = 10_000;

/// Those of `rules` that could take `#[inline]`, with one instance for each that has parameters.
pub fn inlinable(cfg: &Cfg, rules: impl Iterator<Item = NonterminalId>) -> Vec<NonterminalId> {
    let can_be_inlined = |&rule: &NonterminalId| {
        let mut own = cfg.nonterminals[rule].productions.iter();
        cfg.nonterminals[rule].kind == NonterminalKind::Named
            && !cfg.entries.contains(&rule)
            && own.all(|&id| !cfg.productions[id].rhs.contains(&Symbol::Nonterminal(rule)))
    };
    let rules = distinct(rules).into_iter().filter(can_be_inlined);
    distinct(rules.filter_map(|rule| instances(cfg, rule).first().copied()))
}

/// `None` if a rule would be inlined in itself, or the grammar would grow too much.
pub fn inline(cfg: &Cfg, rules: &[NonterminalId]) -> Option<Cfg> {
    let all = rules.iter().flat_map(|&rule| instances(cfg, rule));
    let inlined = IdSet::of(cfg.nonterminals.len(), all);
    let own = |rule: NonterminalId| {
        let ids = cfg.nonterminals[rule].productions.iter();
        ids.map(|&id| &cfg.productions[id])
    };
    let uses = Vec::from_iter(cfg.nonterminals.ids().map(|rule| {
        let symbols = own(rule).flat_map(|it| &it.rhs);
        Vec::from_iter(symbols.filter_map(|&it| Some(among(&inlined, it)?.index())))
    }));
    if !digraph::cycles(&uses).is_empty() {
        return None;
    }
    let mut room = MAX_GROWTH + cfg.productions.iter().map(size).sum::<usize>();
    let mut expanded = cfg.nonterminals.map(|_| Vec::new());
    for rule in digraph::components(&uses).into_iter().flatten() {
        let rule = NonterminalId::new(rule);
        for host in own(rule) {
            let expansions = expand(cfg, host, &inlined, &expanded, room)?;
            room = room.checked_sub(expansions.iter().map(size).sum())?;
            expanded[rule].extend(expansions);
        }
    }
    let mut edited = cfg.clone();
    edited.productions = IdVec::new();
    for (rule, productions) in cfg.nonterminals.ids().zip(expanded) {
        let kept = productions.into_iter().filter(|_| !inlined.contains(rule));
        edited.nonterminals[rule].productions =
            kept.map(|it| edited.productions.push(it)).collect();
    }
    Some(edited)
}

/// One production for each combination of the parts that are inlined in `host`.
fn expand(
    cfg: &Cfg,
    host: &Production,
    inlined: &IdSet<NonterminalId>,
    parts: &IdVec<NonterminalId, Vec<Production>>,
    room: usize,
) -> Option<Vec<Production>> {
    let mut expansions = vec![Production {
        rhs: Vec::new(),
        level: None,
        ..*host
    }];
    for &symbol in &host.rhs {
        let Some(rule) = among(inlined, symbol) else {
            for expansion in &mut expansions {
                expansion.rhs.push(symbol);
                if let Symbol::Terminal(id) = symbol {
                    expansion.level = cfg.terminals[id].level;
                }
            }
            continue;
        };
        let count = expansions.len().saturating_mul(parts[rule].len());
        if count > room.min(MAX_EXPANSIONS) || longest(&expansions) > MAX_LENGTH {
            return None;
        }
        let joined = |head| parts[rule].iter().map(move |part| append(head, part));
        expansions = expansions.iter().flat_map(joined).collect();
    }
    if let Some(level) = declared_level(cfg, host) {
        expansions.iter_mut().for_each(|it| it.level = Some(level));
    }
    (longest(&expansions) <= MAX_LENGTH).then_some(expansions)
}

fn append(head: &Production, part: &Production) -> Production {
    let mut joined = head.clone();
    joined.rhs.extend(&part.rhs);
    if part.level.is_some() || last_terminal(part).is_some() {
        joined.level = part.level;
    }
    joined.preference.shift |= part.preference.shift;
    joined.preference.first |= part.preference.first;
    joined
}

/// The level of `production`, if it has that from `#[prec]` and not from its last token.
pub fn declared_level(cfg: &Cfg, production: &Production) -> Option<LevelId> {
    let inherited = last_terminal(production).and_then(|id| cfg.terminals[id].level);
    production.level.filter(|&level| Some(level) != inherited)
}

fn among(rules: &IdSet<NonterminalId>, symbol: Symbol) -> Option<NonterminalId> {
    match symbol {
        Symbol::Nonterminal(id) if rules.contains(id) => Some(id),
        _ => None,
    }
}

fn size(production: &Production) -> usize {
    production.rhs.len() + 1
}

fn longest(productions: &[Production]) -> usize {
    productions.iter().map(|it| it.rhs.len()).max().unwrap_or(0)
}

//! The ways by which a derivation can lead from the start down to a production.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cps_lr_core::cfg::{NonterminalId, ProductionId, Symbol};
use cps_lr_core::ids::{IdSet, IdVec};

use super::derive::{Deriver, Turn};
use super::lengths::INFINITE;

const MOST_CONTEXTS: usize = 32;

/// For each rule that the start reaches, the turns that lead to it. The first is on a shortest way.
pub type Ways = IdVec<NonterminalId, Vec<Turn>>;

/// Dijkstra's algorithm, on the number of tokens around each rule.
pub fn ways(deriver: &Deriver<'_>) -> Ways {
    let Deriver {
        cfg,
        lengths,
        start,
        ..
    } = deriver;
    let mut ways: Ways = cfg.nonterminals.map(|_| Vec::new());
    let mut reached = IdSet::new(cfg.nonterminals.len());
    let mut offers = BinaryHeap::from([Reverse((0_u64, *start, None))]);
    while let Some(Reverse((around, rule, turn))) = offers.pop() {
        ways[rule].extend(turn);
        if !reached.insert(rule) {
            continue;
        }
        for &id in &cfg.nonterminals[rule].productions {
            let whole = lengths.productions[id].least;
            for (position, &symbol) in cfg.productions[id].rhs.iter().enumerate() {
                if let Symbol::Nonterminal(inner) = symbol
                    && whole < INFINITE
                {
                    let around = around.saturating_add(whole - lengths.of(symbol).least);
                    offers.push(Reverse((around, inner, Some((id, position)))));
                }
            }
        }
    }
    ways
}

/// Routes from the start down to `production`: the shortest, and then those that leave it once.
pub fn routes(deriver: &Deriver<'_>, ways: &Ways, production: ProductionId) -> Vec<Vec<Turn>> {
    let rule_of = |turn: Turn| deriver.cfg.productions[turn.0].lhs;
    let way_up = |turn: Turn| {
        let outer = |&turn: &Turn| (rule_of(turn) != deriver.start).then(|| ways[rule_of(turn)][0]);
        Vec::from_iter(std::iter::successors(Some(turn), outer))
    };
    let shortest = way_up((production, 0));
    let detours = shortest.iter().enumerate().flat_map(|(at, &turn)| {
        let others = ways[rule_of(turn)]
            .iter()
            .skip(usize::from(rule_of(turn) != deriver.start));
        others
            .take(MOST_CONTEXTS)
            .enumerate()
            .map(move |(rank, &other)| (rank, at, other))
    });
    let mut detours = Vec::from_iter(detours);
    detours.sort();
    let detours = detours
        .into_iter()
        .map(|(_, at, other)| [&shortest[..=at], &way_up(other)].concat());
    let routes = [shortest.clone()]
        .into_iter()
        .chain(detours)
        .take(MOST_CONTEXTS);
    routes
        .map(|route| route.into_iter().rev().collect())
        .collect()
}

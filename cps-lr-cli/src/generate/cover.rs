//! A few sentences that use every production, after Purdom, "A sentence generator for testing
//! parsers". A production counts as used only if the parser reduces by it.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use cps_lr_core::cfg::{Cfg, NonterminalId, ProductionId, Symbol};
use cps_lr_core::ids::{IdSet, IdVec};

use super::derive::{Deriver, Sentence, Taste, Turn};
use super::lengths::INFINITE;
use crate::interpreter::{Interpreter, Step};

/// How many random sentences are tried in each context, where the shortest is read another way.
const ATTEMPTS: u64 = 12;
const MOST_CONTEXTS: usize = 32;
/// How many parses of an ambiguous sentence are looked at.
const MOST_PARSES: usize = 16;

pub struct Cover {
    pub sentences: Vec<Sentence>,
    pub missed: Vec<ProductionId>,
}

/// For each rule that the start reaches, the turns that lead to it. The first is on a shortest way.
type Ways = IdVec<NonterminalId, Vec<Turn>>;

pub fn cover(deriver: &mut Deriver<'_>, interpreter: &Interpreter<'_>, size: u64) -> Cover {
    let (cfg, ways) = (deriver.cfg, ways(deriver));
    let is_usable = |&id: &ProductionId| {
        let rule = cfg.productions[id].lhs;
        deriver.lengths.productions[id].least < INFINITE
            && (rule == deriver.start || !ways[rule].is_empty())
    };
    let wanted = Vec::from_iter(cfg.productions.ids().filter(is_usable));
    let mut unused = IdSet::of(cfg.productions.len(), wanted.iter().copied());
    let mut found = Vec::new();
    for &production in &wanted {
        if unused.contains(production) {
            let routes = routes(deriver, &ways, production);
            let mut search = Search {
                deriver,
                interpreter,
                production,
                unused: &mut unused,
            };
            found.extend(routes.iter().find_map(|route| search.along(route, size)));
        }
    }
    Cover {
        sentences: without_redundant(cfg, found),
        missed: unused.iter().collect(),
    }
}

/// A sentence, and the productions that the parser uses for it.
type Found = (Sentence, BTreeSet<ProductionId>);

/// Drops each sentence that uses nothing but what the others use.
fn without_redundant(cfg: &Cfg, found: Vec<Found>) -> Vec<Sentence> {
    let mut uses = cfg.productions.map(|_| 0_usize);
    found
        .iter()
        .flat_map(|it| &it.1)
        .for_each(|&id| uses[id] += 1);
    let keep = |(sentence, used): Found| {
        let is_needed = used.iter().any(|&id| uses[id] == 1);
        if !is_needed {
            used.iter().for_each(|&id| uses[id] -= 1);
        }
        is_needed.then_some(sentence)
    };
    found.into_iter().filter_map(keep).collect()
}

struct Search<'a, 'g> {
    deriver: &'a mut Deriver<'g>,
    interpreter: &'a Interpreter<'a>,
    production: ProductionId,
    unused: &'a mut IdSet<ProductionId>,
}

impl Search<'_, '_> {
    /// Tries first to use other productions on the way, and then anything.
    fn along(&mut self, route: &[Turn], size: u64) -> Option<Found> {
        let shortest = self.deriver.derive(route, 0, Taste::Long)?;
        let mut slack = size.saturating_sub(shortest.len() as u64);
        while slack > 0 {
            let mut fresh = self.unused.clone();
            fresh.remove(self.production);
            let greedy = self.deriver.derive(route, slack, Taste::Fresh(&mut fresh));
            if let Some(found) = greedy.and_then(|it| self.credit(it)) {
                return Some(found);
            }
            slack /= 2;
        }
        (0..ATTEMPTS).find_map(|slack| {
            let random = self.deriver.derive(route, slack, Taste::Long)?;
            self.credit(random)
        })
    }

    /// If the parser uses the production for `sentence`, notes all that it uses.
    fn credit(&mut self, sentence: Sentence) -> Option<Found> {
        let mut settled = sentence.clone();
        self.interpreter.settle(&mut settled);
        let parses = self.interpreter.parse(&settled).ok()?;
        let reduced = |step| match step {
            Step::Reduce(production) => Some(production),
            Step::Shift => None,
        };
        let steps = parses.iter().take(MOST_PARSES).flatten();
        let used = BTreeSet::from_iter(steps.filter_map(reduced));
        used.contains(&self.production).then(|| {
            used.iter().for_each(|&id| self.unused.remove(id));
            (sentence, used)
        })
    }
}

/// Dijkstra's algorithm, on the number of tokens around each rule.
fn ways(deriver: &Deriver<'_>) -> Ways {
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
fn routes(deriver: &Deriver<'_>, ways: &Ways, production: ProductionId) -> Vec<Vec<Turn>> {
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

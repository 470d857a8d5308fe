//! A few sentences that use every production, after Purdom, "A sentence generator for testing
//! parsers". A production counts as used only if the parser reduces by it.

use std::collections::BTreeSet;

use cps_lr_core::cfg::{Cfg, ProductionId};
use cps_lr_core::ids::IdSet;

use super::derive::{Deriver, Sentence, Taste, Turn};
use super::lengths::INFINITE;
use super::reach::Reach;
use super::routes::{routes, ways};
use crate::interpreter::{Interpreter, Step};

/// How many random sentences are tried in each context, where `#[rank]` or further lookahead
/// makes the parser read the shortest another way.
const ATTEMPTS: u64 = 12;
/// How many parses of an ambiguous sentence are looked at.
const MOST_PARSES: usize = 16;

pub struct Cover {
    pub sentences: Vec<Sentence>,
    pub missed: Vec<ProductionId>,
}

/// `new_reach` takes long, so it is called only once a shortest route has failed.
pub fn cover<'a>(
    deriver: &mut Deriver<'_>,
    interpreter: &Interpreter<'_>,
    size: u64,
    new_reach: impl Fn() -> Reach<'a>,
) -> Cover {
    let (cfg, ways) = (deriver.cfg, ways(deriver));
    let is_usable = |&id: &ProductionId| {
        let rule = cfg.productions[id].lhs;
        deriver.lengths.productions[id].least < INFINITE
            && (rule == deriver.start || !ways[rule].is_empty())
    };
    let wanted = Vec::from_iter(cfg.productions.ids().filter(is_usable));
    let mut unused = IdSet::of(cfg.productions.len(), wanted.iter().copied());
    let (mut found, mut reach) = (Vec::new(), None);
    for &production in &wanted {
        if unused.contains(production) {
            let routes = routes(deriver, &ways, production);
            let mut search = Search {
                deriver,
                interpreter,
                production,
                unused: &mut unused,
            };
            let mut exact = || {
                reach
                    .get_or_insert_with(&new_reach)
                    .sentence_with(production)
            };
            found.extend(
                (search.greedily(&routes[0], size))
                    .or_else(|| search.credit(exact()?))
                    .or_else(|| routes.iter().find_map(|route| search.at_random(route))),
            );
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
    /// Tries first to use other productions on the way, and then the shortest sentence.
    fn greedily(&mut self, route: &[Turn], size: u64) -> Option<Found> {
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
        self.credit(shortest)
    }

    fn at_random(&mut self, route: &[Turn]) -> Option<Found> {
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

//! Holds facts, and hands out the shortest new one, as in Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use cps_lr_core::automaton::{Item, StateId};
use cps_lr_core::cfg::Cfg;

use super::classes::{ClassId, ClassSet};
use super::fact::{Fact, FactId, Goto};
use crate::generate::derive::MAX_TOKENS;

/// A chart that has been offered this many facts gives up, which bounds its time and memory.
const MAX_OFFERS: usize = 20_000_000;

/// Facts that agree in this can stand in for each other, on the lookaheads that they share.
#[derive(PartialEq, Eq, Hash)]
enum Role {
    Waiting(StateId, Item),
    Reduced(Goto),
}

#[derive(Default)]
pub struct Chart {
    offers: BinaryHeap<Reverse<Fact>>,
    offer_count: usize,
    /// For each role and first token, the lookaheads of the facts that were handed out.
    settled: HashMap<(Role, Option<ClassId>), ClassSet>,
    /// The facts that were filed, by their goto and by whether they are reduced.
    filed: HashMap<(Goto, bool), Vec<FactId>>,
}

fn key(cfg: &Cfg, fact: &Fact) -> (Role, Option<ClassId>) {
    match fact.is_reduced(cfg) {
        true => (Role::Reduced(fact.goto(cfg)), fact.first),
        false => (Role::Waiting(fact.origin, fact.item), fact.first),
    }
}

impl Chart {
    pub fn offer(&mut self, cfg: &Cfg, fact: Fact) {
        self.offer_count += 1;
        if self.offer_count > MAX_OFFERS {
            self.offers = BinaryHeap::new();
        } else if fact.length <= MAX_TOKENS && self.is_new(cfg, &fact) {
            self.offers.push(Reverse(fact));
        }
    }

    fn is_new(&self, cfg: &Cfg, fact: &Fact) -> bool {
        let settled = self.settled.get(&key(cfg, fact));
        settled.is_none_or(|known| !fact.next.is_subset(known))
    }

    pub fn take_shortest(&mut self, cfg: &Cfg) -> Option<Fact> {
        loop {
            let Reverse(fact) = self.offers.pop()?;
            if self.is_new(cfg, &fact) {
                (self.settled.entry(key(cfg, &fact)))
                    .and_modify(|known| _ = known.union_with(&fact.next))
                    .or_insert_with(|| fact.next.clone());
                return Some(fact);
            }
        }
    }

    pub fn file(&mut self, cfg: &Cfg, fact: &Fact, id: FactId) {
        let facts = self.filed.entry((fact.goto(cfg), fact.is_reduced(cfg)));
        facts.or_default().push(id);
    }

    /// The filed facts that wait for what `fact` has reduced, or have reduced what it waits for.
    pub fn partners(&self, cfg: &Cfg, fact: &Fact) -> &[FactId] {
        let facts = self.filed.get(&(fact.goto(cfg), !fact.is_reduced(cfg)));
        facts.map_or(&[], Vec::as_slice)
    }
}

//! Finds a shortest sentence for which the parser reduces by a given production.
//!
//! A resolved conflict takes a shift away, or forbids a reduction on some lookaheads. So this
//! searches the automaton and not the rules, and keeps track of the lookaheads at both ends of
//! each run of tokens. One pass finds the shortest runs for every goto. Then a pass for each
//! production grows the runs that use it, with those of the first pass, into a sentence.
//!
//! It knows nothing of `#[rank]` or of further lookahead, so its sentence must still be parsed.

mod chart;
mod classes;
mod fact;

use cps_lr_core::automaton::{Built, StateId};
use cps_lr_core::cfg::{Cfg, EntryId, NonterminalId, ProductionId, Symbol};
use cps_lr_core::ids::IdVec;

use super::derive::Sentence;
use chart::Chart;
use classes::Classes;
use fact::{Fact, FactId, Goto, Stepper};

pub struct Reach<'a> {
    stepper: Stepper<'a>,
    /// The goto of the start state on the start rule.
    goal: Goto,
    /// For each rule, the states that have a goto on it.
    origins: IdVec<NonterminalId, Vec<StateId>>,
    facts: IdVec<FactId, Fact>,
    first_pass: Chart,
}

impl<'a> Reach<'a> {
    pub fn new(cfg: &'a Cfg, built: &'a Built, entry: EntryId) -> Self {
        let automaton = &built.automaton;
        let mut origins = cfg.nonterminals.map(|_| Vec::new());
        for (id, state) in automaton.states.with_ids() {
            state.gotos.iter().for_each(|it| origins[it.0].push(id));
        }
        let classes = Classes::new(cfg, built);
        let mut reach = Self {
            stepper: Stepper {
                cfg,
                automaton,
                classes,
            },
            goal: (automaton.starts[entry], cfg.entries[entry]),
            origins,
            facts: IdVec::new(),
            first_pass: Chart::default(),
        };
        let mut chart = reach.begin(cfg.productions.ids());
        while let Some(fact) = chart.take_shortest(cfg) {
            let id = reach.facts.push(fact);
            reach.first_pass.file(cfg, &reach.facts[id], id);
            reach.grow(id, &mut chart);
        }
        reach
    }

    pub fn sentence_with(&mut self, production: ProductionId) -> Option<Sentence> {
        let (cfg, first_pass_count) = (self.stepper.cfg, self.facts.len());
        let end = self.stepper.classes.of[cfg.end];
        let (mut chart, mut sentence) = (self.begin([production]), None);
        while let Some(fact) = chart.take_shortest(cfg) {
            let is_whole = fact.is_reduced(cfg) && fact.goto(cfg) == self.goal;
            let id = self.facts.push(fact);
            if is_whole && self.facts[id].next.contains(end) {
                sentence = Some(self.tokens(id));
                break;
            }
            self.grow(id, &mut chart);
        }
        let mut facts = Vec::from_iter(std::mem::take(&mut self.facts));
        facts.truncate(first_pass_count);
        self.facts = facts.into();
        sentence
    }

    fn begin(&self, productions: impl IntoIterator<Item = ProductionId>) -> Chart {
        let (cfg, mut chart) = (self.stepper.cfg, Chart::default());
        for id in productions {
            let origins = self.origins[cfg.productions[id].lhs].iter();
            let facts = origins.filter_map(|&origin| self.stepper.begin(origin, id));
            facts.for_each(|fact| chart.offer(cfg, fact));
        }
        chart
    }

    /// Offers what `id` makes together with each of its partners from the first pass.
    fn grow(&self, id: FactId, chart: &mut Chart) {
        let (cfg, fact) = (self.stepper.cfg, &self.facts[id]);
        for &partner in self.first_pass.partners(cfg, fact) {
            let parts = match fact.is_reduced(cfg) {
                true => [partner, id],
                false => [id, partner],
            };
            if let Some(joined) = self.stepper.join(parts.map(|it| &self.facts[it]), parts) {
                chart.offer(cfg, joined);
            }
        }
    }

    fn tokens(&self, id: FactId) -> Sentence {
        let (mut backwards, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            let Fact { item, parts, .. } = self.facts[id];
            let symbols = &self.stepper.cfg.productions[item.production].rhs[..item.dot];
            backwards.extend(symbols.iter().rev().map_while(|symbol| match *symbol {
                Symbol::Terminal(token) => Some(token),
                Symbol::Nonterminal(_) => None,
            }));
            // An empty run may have exponentially many parts.
            let parts = parts.into_iter().flatten();
            pending.extend(parts.filter(|&it| self.facts[it].length > 0));
        }
        backwards.reverse();
        backwards
    }
}

//! Finds the tokens that can follow each choice of a conflict, by running an Earley recogniser
//! from it. Below the conflict's state, the recogniser takes every way into that state.

use std::collections::{HashMap, HashSet};

use crate::automaton::items::{ItemId, Items};
use crate::automaton::limit::{Budget, TooManyStates};
use crate::automaton::walk::Walk;
use crate::automaton::{Conflict, Decision, Move, StateId};
use crate::cfg::{Symbol, TerminalId};
use crate::sorting::Sorting;

pub enum Peeked {
    /// `None` if no choice can take even the conflict's own terminal.
    Decided(Option<Decision>),
    /// Two choices can both go on with these tokens, the conflict's terminal first.
    Shared(Vec<TerminalId>),
}

/// What it costs to add an entry to a chart.
const ENTRY_STEPS: usize = 6;

pub fn peek(
    items: &Items,
    walk: &Walk,
    conflict: &Conflict,
    depth: usize,
    budget: &mut Budget,
) -> Result<Peeked, TooManyStates> {
    let mut peeker = Peeker {
        items,
        walk,
        depth,
        word: vec![conflict.terminal],
        budget,
    };
    let state = &walk.automaton.states[conflict.state];
    let mut runs = Vec::new();
    for &choice in &conflict.choices {
        let behind = walk.items_behind(items, conflict, choice).into_iter();
        let seeds = behind.map(|item| (item, Origin::Stack(conflict.state, items.dot[item])));
        let shift = state.any_shift(conflict.terminal);
        let otherwise = shift.map_or(Move::Accept, Move::Shift);
        runs.push(Run {
            first_move: choice.reduction().map_or(otherwise, Move::Reduce),
            charts: vec![peeker.chart(&[], seeds.collect())?],
        });
    }
    peeker.decide(runs.iter_mut().collect())
}

/// Where an item's production began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    /// This many symbols below that state.
    Stack(StateId, usize),
    /// After this many tokens of the word.
    Chart(usize),
}

type Entry = (ItemId, Origin);

/// The unfinished entries, by the symbol that they wait for.
type Chart = HashMap<Symbol, Vec<Entry>>;

/// The recogniser of one choice, with a chart before each token of the word.
struct Run {
    first_move: Move,
    charts: Vec<Chart>,
}

impl Run {
    fn last(&self) -> &Chart {
        &self.charts[self.charts.len() - 1]
    }
}

struct Peeker<'a> {
    items: &'a Items<'a>,
    walk: &'a Walk<'a>,
    depth: usize,
    word: Vec<TerminalId>,
    budget: &'a mut Budget,
}

impl Peeker<'_> {
    /// Decides between those of `runs` that can take the last token of the word.
    fn decide(&mut self, mut runs: Vec<&mut Run>) -> Result<Peeked, TooManyStates> {
        let token = self.word[self.word.len() - 1];
        runs.retain(|run| run.last().contains_key(&Symbol::Terminal(token)));
        if runs.len() <= 1 {
            let only = runs.first().map(|run| Decision::Move(run.first_move));
            return Ok(Peeked::Decided(only));
        }
        if self.word.len() == self.depth || token == self.items.cfg.end {
            return Ok(Peeked::Shared(self.word.clone()));
        }
        let mut symbols = Vec::new();
        for run in &mut runs {
            let scanned = run.last()[&Symbol::Terminal(token)].iter();
            let seeds = scanned.map(|&(item, origin)| (item.advanced(), origin));
            let chart = self.chart(&run.charts, seeds.collect())?;
            symbols.extend(chart.keys().copied());
            run.charts.push(chart);
        }
        symbols.order();
        symbols.dedup();
        let mut arms = Vec::new();
        for symbol in symbols {
            let Symbol::Terminal(next) = symbol else {
                continue;
            };
            self.word.push(next);
            match self.decide(runs.iter_mut().map(|run| &mut **run).collect())? {
                Peeked::Decided(arm) => arms.extend(arm.map(|arm| (next, arm))),
                shared => return Ok(shared),
            }
            self.word.pop();
        }
        for run in runs {
            run.charts.pop();
        }
        Ok(Peeked::Decided(Some(Decision::Peek(arms))))
    }

    /// Predicts and completes from `pending`. Nullable symbols are stepped over at once (Aycock and
    /// Horspool), so nothing need be completed into the chart that is being made.
    fn chart(
        &mut self,
        earlier: &[Chart],
        mut pending: Vec<Entry>,
    ) -> Result<Chart, TooManyStates> {
        let (items, here) = (self.items, Origin::Chart(earlier.len()));
        let (mut chart, mut seen) = (Chart::new(), HashSet::new());
        while let Some((item, origin)) = pending.pop() {
            self.budget.spend(ENTRY_STEPS)?;
            if !seen.insert((item, origin)) {
                continue;
            }
            let Some(next) = items.next[item] else {
                self.complete(earlier, item, origin, &mut pending);
                continue;
            };
            let waiting = chart.entry(next).or_default();
            waiting.push((item, origin));
            let Symbol::Nonterminal(id) = next else {
                continue;
            };
            if items.nullable.contains(id) {
                pending.push((item.advanced(), origin));
            }
            if waiting.len() == 1 {
                let productions = items.cfg.nonterminals[id].productions.iter();
                pending.extend(productions.map(|&production| (items.initial[production], here)));
            }
        }
        Ok(chart)
    }

    fn complete(&self, earlier: &[Chart], item: ItemId, origin: Origin, pending: &mut Vec<Entry>) {
        let items = self.items;
        match origin {
            Origin::Stack(state, 0) => {
                let parents = self.walk.parents(items, state, item);
                pending
                    .extend(parents.map(|it| (it.advanced(), Origin::Stack(state, items.dot[it]))));
            }
            Origin::Stack(state, depth) => {
                let below = self.walk.predecessors[state].iter();
                pending.extend(below.map(|&below| (item, Origin::Stack(below, depth - 1))));
            }
            Origin::Chart(position) => {
                let lhs = items.lhs(item).map(Symbol::Nonterminal);
                let waiting = earlier.get(position).zip(lhs);
                let waiting = waiting.and_then(|(chart, lhs)| chart.get(&lhs));
                let waiting = waiting.into_iter().flatten();
                pending.extend(waiting.map(|&(parent, origin)| (parent.advanced(), origin)));
            }
        }
    }
}

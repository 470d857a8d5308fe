//! Phase 3: pushes the lookaheads that matter along the edges, and makes a new state of a core
//! where they may be merged with none so far.

use std::collections::BTreeSet;

use super::annotate::{Annotations, Contribution};
use crate::automaton::StateId;
use crate::automaton::graph::{CoreId, Graph};
use crate::automaton::lalr::Lalr;
use crate::automaton::limit::{Budget, TooManyStates, room_for_state};
use crate::cfg::TerminalSet;
use crate::ids::{Id, IdVec};

/// For each kernel item, those of its lookaheads that some annotation asks about.
type Context = Vec<TerminalSet>;

/// What it costs to compare two contexts on one annotation.
const ANNOTATION_STEPS: usize = 4;

pub fn split(
    lalr: &Lalr,
    annotations: &Annotations,
    budget: &mut Budget,
) -> Result<Graph, TooManyStates> {
    let states = &lalr.graph.states;
    let mut splitter = Splitter {
        lalr,
        annotations,
        filters: lalr
            .cores
            .ids()
            .map(|core| filter(lalr, annotations, core))
            .collect(),
        graph: lalr.graph.clone(),
        contexts: states.map(|_| None),
        isocores: states.ids().map(|state| vec![state]).collect(),
        // A state comes after the one that it was found from, so it has a context in time.
        pending: states.ids().collect(),
        budget,
    };
    while let Some(state) = splitter.pending.pop_first() {
        splitter.propagate(state)?;
    }
    Ok(splitter.graph)
}

/// The context in which every lookahead that matters is present. Empty if none does.
fn filter(lalr: &Lalr, annotations: &Annotations, core: CoreId) -> Context {
    let mut filter = Context::new();
    for (annotation, terminals) in &annotations.by_core[core] {
        filter.resize(lalr.cores[core].kernel.len(), lalr.items.cfg.no_terminals());
        for contribution in &annotation.contributions {
            if let Contribution::From(slots) = contribution {
                for slot in slots {
                    filter[slot.index()].union_with(terminals);
                }
            }
        }
    }
    filter
}

struct Splitter<'a> {
    lalr: &'a Lalr<'a>,
    annotations: &'a Annotations,
    filters: IdVec<CoreId, Context>,
    graph: Graph,
    /// `None` until an edge brings one.
    contexts: IdVec<StateId, Option<Context>>,
    isocores: IdVec<CoreId, Vec<StateId>>,
    pending: BTreeSet<StateId>,
    budget: &'a mut Budget,
}

impl Splitter<'_> {
    fn propagate(&mut self, state: StateId) -> Result<(), TooManyStates> {
        let core = self.graph.states[state].core;
        let edge_count = self.graph.states[state].targets.len();
        self.budget.spend(edge_count)?;
        let mut slots = None;
        for edge in 0..edge_count {
            let target = self.graph.states[state].targets[edge];
            let filter = &self.filters[self.graph.states[target].core];
            if filter.is_empty() {
                continue;
            }
            let slots = slots.get_or_insert_with(|| self.slot_lookaheads(state));
            let mut context = filter.clone();
            for (set, source) in context.iter_mut().zip(self.lalr.cores[core].sources(edge)) {
                set.intersect_with(&slots[source.index()]);
            }
            self.graph.states[state].targets[edge] = self.place(target, context)?;
        }
        Ok(())
    }

    fn slot_lookaheads(&self, state: StateId) -> Vec<TerminalSet> {
        let core = self.graph.states[state].core;
        let mut slots = self.contexts[state].clone().unwrap_or_default();
        let kernel_len = self.lalr.cores[core].kernel.len();
        slots.resize(kernel_len, self.lalr.items.cfg.no_terminals());
        for follow in &self.lalr.follows[core] {
            slots.push(follow.given(|slot| &slots[slot.index()]));
        }
        slots
    }

    /// Finds or makes a state for `context` among the isocores of `current`, which it prefers.
    fn place(&mut self, current: StateId, context: Context) -> Result<StateId, TooManyStates> {
        let core = self.graph.states[current].core;
        let others = self.isocores[core]
            .iter()
            .filter(|&&state| state != current);
        for &state in std::iter::once(&current).chain(others) {
            let Some(known) = &self.contexts[state] else {
                self.contexts[state] = Some(context);
                self.pending.insert(state);
                return Ok(state);
            };
            if *known == context {
                return Ok(state);
            }
            let annotation_count = self.annotations.by_core[core].len();
            self.budget.spend(annotation_count * ANNOTATION_STEPS)?;
            if self.may_merge(core, known, &context) {
                self.merge(state, &context);
                return Ok(state);
            }
        }
        room_for_state(self.graph.states.len())?;
        let vertex = self.lalr.graph.states[StateId::new(core.index())].clone();
        let state = self.graph.states.push(vertex);
        self.contexts.push(Some(context));
        self.isocores[core].push(state);
        self.pending.insert(state);
        Ok(state)
    }

    fn merge(&mut self, state: StateId, context: &Context) {
        for (known, new) in self.contexts[state].iter_mut().flatten().zip(context) {
            if known.union_with(new) {
                self.pending.insert(state);
            }
        }
    }

    fn may_merge(&self, core: CoreId, ours: &Context, theirs: &Context) -> bool {
        let cfg = self.lalr.items.cfg;
        let mut differing = cfg.no_terminals();
        for (a, b) in ours.iter().zip(theirs).chain(theirs.iter().zip(ours)) {
            let mut only = a.clone();
            only.subtract(b);
            differing.union_with(&only);
        }
        let mut annotations = self.annotations.by_core[core].iter();
        annotations.all(|(annotation, terminals)| {
            let contest = &self.annotations.contests[annotation.contest];
            let mut at_stake = terminals.clone();
            at_stake.intersect_with(&differing);
            at_stake.iter().all(|terminal| {
                let contributed = |context: &Context| -> Vec<bool> {
                    let is_made = |contribution: &Contribution| match contribution {
                        Contribution::Always => true,
                        Contribution::From(slots) => {
                            (slots.iter()).any(|slot| context[slot.index()].contains(terminal))
                        }
                    };
                    annotation.contributions.iter().map(is_made).collect()
                };
                contest.may_merge(cfg, &contributed(ours), &contributed(theirs))
            })
        })
    }
}

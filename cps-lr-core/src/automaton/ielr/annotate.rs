//! Phase 2: traces each LALR conflict back, and notes on every core along the way which kernel
//! items' lookaheads decide the contributions to it.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::contest::{Contest, Forks};
use crate::automaton::graph::{CoreId, Slot};
use crate::automaton::lalr::{Lalr, Lookaheads};
use crate::automaton::limit::{Budget, TooManyStates};
use crate::automaton::resolve::compare;
use crate::automaton::table::Claims;
use crate::automaton::{Choice, StateId};
use crate::cfg::{TerminalId, TerminalSet};
use crate::ids::{Id, IdVec, define_ids};
use crate::sorting::Sorting;

define_ids!(ContestId);

/// When a context contributes one choice of a contest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Contribution {
    Always,
    /// If the terminal is a lookahead of one of these kernel items. With none, never.
    From(Vec<Slot>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Annotation {
    pub contest: ContestId,
    /// One for each choice.
    pub contributions: Vec<Contribution>,
}

pub struct Annotations {
    pub contests: IdVec<ContestId, Contest>,
    /// With the terminals that each holds for.
    pub by_core: IdVec<CoreId, BTreeMap<Annotation, TerminalSet>>,
}

/// What it costs to carry one contribution over one edge.
const CONTRIBUTION_STEPS: usize = 4;

pub fn annotate(
    lalr: &Lalr,
    lookaheads: &Lookaheads,
    forks: Forks,
    budget: &mut Budget,
) -> Result<Annotations, TooManyStates> {
    let mut annotator = Annotator {
        lalr,
        lookaheads,
        done: Annotations {
            contests: IdVec::new(),
            by_core: lalr.cores.map(|_| BTreeMap::new()),
        },
        pending: VecDeque::new(),
    };
    for core in lalr.cores.ids() {
        annotator.annotate_conflicts(core, forks, budget)?;
    }
    if annotator.pending.is_empty() {
        return Ok(annotator.done);
    }
    let incoming = incoming_edges(lalr);
    while let Some((core, annotation, terminals)) = annotator.pending.pop_front() {
        budget.spend(incoming[core].len() * annotation.contributions.len() * CONTRIBUTION_STEPS)?;
        for &(from, edge) in &incoming[core] {
            let sources = lalr.cores[from].sources(edge);
            for (moved, part) in
                annotator.in_kernel(from, &annotation, &terminals, |slot| sources[slot.index()])
            {
                annotator.add(from, moved, part);
            }
        }
    }
    Ok(annotator.done)
}

fn incoming_edges(lalr: &Lalr) -> IdVec<CoreId, Vec<(CoreId, usize)>> {
    let mut incoming = lalr.cores.map(|_| Vec::new());
    for vertex in lalr.graph.states.iter() {
        for (edge, target) in vertex.targets.iter().enumerate() {
            incoming[CoreId::new(target.index())].push((vertex.core, edge));
        }
    }
    incoming
}

struct Annotator<'a> {
    lalr: &'a Lalr<'a>,
    lookaheads: &'a Lookaheads,
    done: Annotations,
    pending: VecDeque<(CoreId, Annotation, TerminalSet)>,
}

impl Annotator<'_> {
    fn annotate_conflicts(
        &mut self,
        core: CoreId,
        forks: Forks,
        budget: &mut Budget,
    ) -> Result<(), TooManyStates> {
        let cfg = self.lalr.items.cfg;
        let reductions = &self.lalr.cores[core].reductions;
        let claims = Claims::new(cfg, &self.lalr.cores[core], |_, slot| {
            self.lookahead(core, slot)
        });
        if claims.contested.is_empty() {
            return Ok(());
        }
        budget.spend(claims.contested.len() * reductions.len())?;
        let slots = HashMap::<_, _>::from_iter(reductions.iter().copied());
        for (terminal, choices, terminals) in self.conflicts(&claims) {
            let contribution = |choice: &Choice| match choice.reduction() {
                Some(production) => Contribution::From(vec![slots[&production]]),
                None => Contribution::Always,
            };
            let annotation = Annotation {
                contest: ContestId::new(self.done.contests.len()),
                contributions: choices.iter().map(contribution).collect(),
            };
            let contest = Contest {
                terminal,
                choices,
                forks,
            };
            let mut parts = self.in_kernel(core, &annotation, &terminals, |slot| slot);
            parts.retain(|(part, _)| {
                let all = part.contributions.iter();
                let always: Vec<_> = all.map(|each| *each == Contribution::Always).collect();
                !contest.is_harmless(cfg, &always)
            });
            if !parts.is_empty() {
                self.done.contests.push(contest);
            }
            for (part, terminals) in parts {
                self.add(core, part, terminals);
            }
        }
        Ok(())
    }

    /// The contested terminals in classes that resolve alike, each with one member and the choices.
    fn conflicts(&self, claims: &Claims) -> Vec<(TerminalId, Vec<Choice>, TerminalSet)> {
        let cfg = self.lalr.items.cfg;
        let mut classes = BTreeMap::new();
        for terminal in claims.contested.iter() {
            let choices = claims.choices(cfg, terminal);
            let winner = |choice: &Choice| Some(compare(cfg, choice.reduction()?, terminal)?.0);
            let winners: Vec<_> = choices.iter().map(winner).collect();
            let class = classes.entry((choices.clone(), winners));
            let class = class.or_insert_with(|| (terminal, choices, cfg.no_terminals()));
            class.2.insert(terminal);
        }
        classes.into_values().collect()
    }

    fn lookahead(&self, core: CoreId, slot: Slot) -> &TerminalSet {
        self.lookaheads.of(StateId::new(core.index()), slot)
    }

    /// Restates an annotation in terms of the kernel of `core`, whose slots `source` gives. The
    /// terminals fall into parts, by the contributions that `core` itself settles.
    fn in_kernel(
        &self,
        core: CoreId,
        annotation: &Annotation,
        terminals: &TerminalSet,
        source: impl Fn(Slot) -> Slot,
    ) -> Vec<(Annotation, TerminalSet)> {
        let mut parts = vec![(annotation.clone(), terminals.clone())];
        for (at, contribution) in annotation.contributions.iter().enumerate() {
            let Contribution::From(slots) = contribution else {
                continue;
            };
            let (always, kernel) = self.trace(core, slots.iter().map(|&slot| source(slot)));
            for index in 0..parts.len() {
                if parts[index].1.is_subset(&always) {
                    parts[index].0.contributions[at] = Contribution::Always;
                    continue;
                }
                if parts[index].1.intersects(&always) {
                    let mut settled = parts[index].clone();
                    settled.0.contributions[at] = Contribution::Always;
                    settled.1.intersect_with(&always);
                    parts[index].1.subtract(&always);
                    parts.push(settled);
                }
                let mut possible = kernel.clone();
                possible.retain(|&slot| self.lookahead(core, slot).intersects(&parts[index].1));
                parts[index].0.contributions[at] = Contribution::From(possible);
            }
        }
        parts
    }

    /// The lookaheads that `slots` have in every context, and the kernel items they inherit from.
    fn trace(&self, core: CoreId, slots: impl Iterator<Item = Slot>) -> (TerminalSet, Vec<Slot>) {
        let (mut always, mut kernel) = (self.lalr.items.cfg.no_terminals(), Vec::new());
        for slot in slots {
            match self.lalr.cores[core].goto_index(slot) {
                Some(goto) => {
                    let follow = &self.lalr.follows[core][goto];
                    always.union_with(&follow.always);
                    kernel.extend(&follow.inherited);
                }
                None => kernel.push(slot),
            }
        }
        kernel.order();
        kernel.dedup();
        (always, kernel)
    }

    fn add(&mut self, core: CoreId, annotation: Annotation, mut terminals: TerminalSet) {
        let is_open = |each: &Contribution| matches!(each, Contribution::From(s) if !s.is_empty());
        if !annotation.contributions.iter().any(is_open) {
            return;
        }
        let known = self.done.by_core[core].entry(annotation.clone());
        let known = known.or_insert_with(|| self.lalr.items.cfg.no_terminals());
        terminals.subtract(known);
        if known.union_with(&terminals) {
            self.pending.push_back((core, annotation, terminals));
        }
    }
}

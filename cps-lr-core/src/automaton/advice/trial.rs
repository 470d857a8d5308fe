//! Builds changed grammars, and judges whether a change removed some conflicts and did no harm.

use std::collections::HashSet;

use crate::automaton::build::build_within;
use crate::automaton::items::Items;
use crate::automaton::limit::{self, Budget};
use crate::automaton::walk::Walk;
use crate::automaton::{Built, Conflict, deeper};
use crate::cfg::{AlternativeId, Cfg, TerminalId};
use crate::options::Construction;
use crate::sorting::Sorting;

/// For all trials together.
const MAX_STEPS: usize = 24_000_000;
/// Inlining and lookahead may not take the last of those, which are kept for precedence and
/// preferences.
const RESERVED_STEPS: usize = MAX_STEPS / 4;
/// One trial may take this many, and so many more for each edge of the original.
const TRIAL_STEPS: usize = 400_000;
const EDGE_STEPS: usize = 12;

/// What a conflict keeps when states and productions are numbered anew.
type Signature = (TerminalId, Vec<AlternativeId>);

pub struct Trials<'a> {
    cfg: &'a Cfg,
    original: &'a Built,
    /// The alternatives with a production that the original never reduces.
    already_lost: HashSet<AlternativeId>,
    /// The conflicts of other causes, which may stay.
    others: HashSet<Signature>,
    with_options: Vec<(Construction, Option<Built>)>,
    buildable: Vec<(Construction, bool)>,
    steps_left: usize,
    steps_each: usize,
    reserve: usize,
    /// Since `aim_at`, a trial has failed for want of the steps that earlier ones took.
    is_cut_short: bool,
}

impl<'a> Trials<'a> {
    pub fn new(cfg: &'a Cfg, original: &'a Built) -> Self {
        let states = original.automaton.states.iter();
        let edges: usize = states.map(|it| it.shifts.len() + it.gotos.len()).sum();
        Self {
            cfg,
            original,
            already_lost: lost(cfg, original),
            others: HashSet::new(),
            with_options: Vec::new(),
            buildable: Vec::new(),
            steps_left: MAX_STEPS,
            steps_each: TRIAL_STEPS + edges * EDGE_STEPS,
            reserve: RESERVED_STEPS,
            is_cut_short: false,
        }
    }

    /// Says which conflicts the trials from now on must remove.
    pub fn aim_at(&mut self, conflicts: &[&Conflict]) {
        (self.reserve, self.is_cut_short) = (RESERVED_STEPS, false);
        let all = self.original.conflicts.iter();
        self.others = all.map(|it| signature(self.cfg, it)).collect();
        for conflict in conflicts {
            self.others.remove(&signature(self.cfg, conflict));
        }
    }

    pub fn release_reserve(&mut self) {
        self.reserve = 0;
    }

    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    /// Whether a search may go on past its first trial, and still leave enough for later causes.
    pub fn has_steps_to_spare(&self) -> bool {
        self.steps_left > MAX_STEPS / 4 * 3
    }

    pub fn original(&self) -> &'a Built {
        self.original
    }

    fn run<T>(&mut self, most: usize, trial: impl FnOnce(&mut Budget) -> T) -> T {
        let allowance = (self.steps_left.saturating_sub(self.reserve)).min(most);
        let mut budget = Budget::new(allowance);
        let result = trial(&mut budget);
        self.steps_left -= allowance - budget.left();
        self.is_cut_short |= budget.left() == 0 && allowance < most;
        result
    }

    pub fn build(&mut self, cfg: &Cfg, construction: Construction) -> Option<Built> {
        self.run(self.steps_each, |budget| {
            build_within(cfg, construction, budget)
        })
        .ok()
    }

    /// As `build`, with as many steps as a real build has. Precedence that comes to apply between
    /// many operators takes far more than the original did.
    pub fn build_in_full(&mut self, cfg: &Cfg, construction: Construction) -> Option<Built> {
        self.run(limit::MAX_STEPS, |budget| {
            build_within(cfg, construction, budget)
        })
        .ok()
    }

    /// This needs no new automaton, and so is not held up by the conflicts of other causes.
    pub fn peeking_decides(&mut self, conflicts: &[&Conflict], depth: usize) -> bool {
        let (items, walk) = (Items::new(self.cfg), Walk::new(&self.original.automaton));
        self.run(self.steps_each, |budget| {
            (conflicts.iter()).all(|it| deeper::is_decidable(&items, &walk, it, depth, budget))
        })
    }

    /// Whether the grammar stays within the limits under these options. That takes the budget of a
    /// real build, and not that of the trials, so no construction is tried twice.
    pub fn can_be_built(&mut self, construction: Construction) -> bool {
        let implies = |&&(known, is_buildable): &&(Construction, bool)| {
            known == construction || (!is_buildable && known.lookahead < construction.lookahead)
        };
        if let Some(&(_, is_buildable)) = self.buildable.iter().find(implies) {
            return is_buildable;
        }
        let budget = &mut Budget::new(limit::MAX_STEPS);
        // A build that has a conflict to report hides that it ran out of steps.
        let is_buildable =
            build_within(self.cfg, construction, budget).is_ok() && budget.left() > 0;
        self.buildable.push((construction, is_buildable));
        is_buildable
    }

    pub fn cures(&mut self, cfg: &Cfg, construction: Construction) -> bool {
        let built = self.build(cfg, construction);
        built.is_some_and(|built| self.is_cured(cfg, &built))
    }

    /// As `cures` for the grammar itself, whose automata serve every cause.
    pub fn options_cure(&mut self, construction: Construction) -> bool {
        let known = self.with_options.iter().position(|it| it.0 == construction);
        let index = known.unwrap_or_else(|| {
            let built = self.build(self.cfg, construction);
            self.with_options.push((construction, built));
            self.with_options.len() - 1
        });
        let built = self.with_options[index].1.as_ref();
        built.is_some_and(|built| self.is_cured(self.cfg, built))
    }

    /// The conflicts of `built` that are not those of other causes.
    pub fn remaining<'b>(&self, cfg: &Cfg, built: &'b Built) -> Vec<&'b Conflict> {
        let is_ours = |conflict: &&Conflict| !self.others.contains(&signature(cfg, conflict));
        built.conflicts.iter().filter(is_ours).collect()
    }

    pub fn is_cured(&self, cfg: &Cfg, built: &Built) -> bool {
        self.remaining(cfg, built).is_empty()
            && built.endless.len() <= self.original.endless.len()
            && lost(cfg, built).is_subset(&self.already_lost)
    }
}

fn signature(cfg: &Cfg, conflict: &Conflict) -> Signature {
    let reduced = conflict
        .reductions()
        .map(|id| cfg.productions[id].alternative);
    // A remedy may change the order in which they are written.
    let mut reduced = Vec::from_iter(reduced);
    reduced.order();
    (conflict.terminal, reduced)
}

fn lost(cfg: &Cfg, built: &Built) -> HashSet<AlternativeId> {
    let reduced = built.automaton.reduced(cfg);
    let never = cfg
        .productions
        .with_ids()
        .filter(|(id, _)| !reduced.contains(*id));
    never
        .map(|(_, production)| production.alternative)
        .collect()
}

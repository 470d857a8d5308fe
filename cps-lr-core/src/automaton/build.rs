//! The steps from a grammar to its automaton, in order.

use std::collections::HashSet;

use super::graph::Graph;
use super::ielr::{self, Forks};
use super::items::Items;
use super::lalr::{Lalr, Lookaheads};
use super::limit::{Budget, MAX_STEPS};
use super::{Automaton, Choice, Conflict, EndlessReduction, Resolution, TooManyStates};
use super::{canonical, deeper, defaults, lr0, prune, slr, table};
use crate::cfg::{Cfg, ProductionId, TerminalSet};
use crate::options::{Algorithm, Construction};

#[derive(Clone, Debug)]
pub struct Built {
    pub automaton: Automaton,
    /// One for each `Decision::Fork`, by state and then terminal.
    pub conflicts: Vec<Conflict>,
    /// By state and then terminal.
    pub resolved: Vec<Resolution>,
    /// Where a resolution makes the parser reduce for ever. Such an automaton must not be run.
    pub endless: Vec<EndlessReduction>,
}

impl Built {
    /// Whether a plain LR parser can run it.
    pub fn is_deterministic(&self) -> bool {
        self.conflicts.is_empty() && self.endless.is_empty()
    }

    fn distinct_conflicts(&self) -> usize {
        let keys = self.conflicts.iter().map(|it| (it.terminal, &it.choices));
        keys.collect::<HashSet<_>>().len()
    }
}

/// The grammar should have no cycle, and no rule that derives no sentence. Under `glr`,
/// `lookahead` is not heeded.
pub fn build(cfg: &Cfg, construction: Construction) -> Result<Built, TooManyStates> {
    build_within(cfg, construction, &mut Budget::new(MAX_STEPS))
}

pub(super) fn build_within(
    cfg: &Cfg,
    construction: Construction,
    budget: &mut Budget,
) -> Result<Built, TooManyStates> {
    budget.weigh_by_terminals(cfg.terminals.len());
    let items = Items::new(cfg);
    let mut built = with_one_token(&items, construction, budget)?;
    if construction.lookahead > 1 && !construction.glr && !built.conflicts.is_empty() {
        deeper::decide(&items, &mut built, construction, budget)?;
    }
    built.endless = defaults::choose(&items, &mut built.automaton);
    Ok(built)
}

fn with_one_token(
    items: &Items,
    construction: Construction,
    budget: &mut Budget,
) -> Result<Built, TooManyStates> {
    let cfg = items.cfg;
    let (cores, graph) = lr0::build(items, budget)?;
    let lalr = || Lalr::new(items, &cores, &graph);
    match construction.algorithm {
        Algorithm::Lr0 => {
            let all = TerminalSet::of(cfg.terminals.len(), cfg.terminals.ids());
            table::fill(items, &cores, &graph, budget, |_, _, _| &all).map(pruned)
        }
        Algorithm::Slr => {
            let follow = slr::follow_sets(cfg);
            let of_lhs = |_, production: ProductionId, _| &follow[cfg.productions[production].lhs];
            table::fill(items, &cores, &graph, budget, of_lhs).map(pruned)
        }
        Algorithm::Lalr => tabulate(&lalr(), &graph, budget),
        Algorithm::Ielr => ielr(&lalr(), construction, budget),
        Algorithm::Canonical => {
            let lalr = lalr();
            tabulate(&lalr, &canonical::split(&lalr, budget)?, budget)
        }
    }
}

fn ielr(
    lalr: &Lalr,
    construction: Construction,
    budget: &mut Budget,
) -> Result<Built, TooManyStates> {
    let lookaheads = Lookaheads::new(lalr, lalr.graph);
    let mut attempt = |forks| match ielr::split(lalr, &lookaheads, forks, budget)? {
        Some(graph) => tabulate(lalr, &graph, budget),
        None => tabulate_with(lalr, lalr.graph, &lookaheads, budget),
    };
    let built = attempt(Forks::MayGrow)?;
    if built.conflicts.is_empty() || construction.glr {
        return Ok(built);
    }
    // Further tokens must choose only among moves that are right in the context at hand.
    if construction.lookahead > 1 {
        return Ok(attempt(Forks::Exact).unwrap_or(built));
    }
    // A conflict may belong only to contexts that precedence has cut off.
    let cuts_a_shift =
        |it: &Resolution| it.conflict.has_shift() && it.winner != Some(Choice::Shift);
    if built.resolved.iter().any(cuts_a_shift)
        && let Ok(exact) = attempt(Forks::Exact)
        && exact.distinct_conflicts() < built.distinct_conflicts()
    {
        return Ok(exact);
    }
    Ok(built)
}

fn tabulate(lalr: &Lalr, graph: &Graph, budget: &mut Budget) -> Result<Built, TooManyStates> {
    tabulate_with(lalr, graph, &Lookaheads::new(lalr, graph), budget)
}

fn tabulate_with(
    lalr: &Lalr,
    graph: &Graph,
    lookaheads: &Lookaheads,
    budget: &mut Budget,
) -> Result<Built, TooManyStates> {
    let of_slot = |state, _, slot| lookaheads.of(state, slot);
    table::fill(lalr.items, lalr.cores, graph, budget, of_slot).map(pruned)
}

fn pruned(mut built: Built) -> Built {
    prune::remove_unreachable(&mut built);
    built
}

//! The steps from a grammar to its automaton, in order.

use super::items::Items;
use super::lalr::{self, Lookaheads};
use super::limit::{Budget, MAX_STEPS};
use super::{Automaton, Conflict, EndlessReduction, Resolution, TooManyStates};
use super::{defaults, lr0, prune, table};
use crate::cfg::Cfg;
use crate::options::Construction;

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

/// The grammar should have no cycle, and no rule that derives no sentence.
pub fn build(cfg: &Cfg, _construction: Construction) -> Result<Built, TooManyStates> {
    let items = Items::new(cfg);
    let (cores, graph) = lr0::build(&items, &mut Budget::new(MAX_STEPS))?;
    let follows = lalr::follows(&items, &cores);
    let lookaheads = Lookaheads::new(&items, &cores, &follows, &graph);
    let mut built = table::fill(&items, &cores, &graph, |state, _, slot| {
        lookaheads.of(state, slot)
    });
    if !built.resolved.is_empty() {
        prune::remove_unreachable(&mut built);
    }
    built.endless = defaults::choose(&items, &mut built.automaton);
    Ok(built)
}

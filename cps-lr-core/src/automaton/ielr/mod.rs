//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution".
//!
//! It splits an LALR state only where merging changes what the parser does. Where they annotate
//! one inadequacy at a time, this takes together all the terminals that resolve alike.

mod annotate;
mod contest;
mod split;

pub use contest::Forks;

use super::graph::Graph;
use super::lalr::{Lalr, Lookaheads};
use super::limit::{Budget, TooManyStates};

/// Returns `None` if the LALR states will do. Some states of the graph may be unreachable.
pub fn split(
    lalr: &Lalr,
    lookaheads: &Lookaheads,
    forks: Forks,
    budget: &mut Budget,
) -> Result<Option<Graph>, TooManyStates> {
    let annotations = annotate::annotate(lalr, lookaheads, forks, budget)?;
    if annotations.contests.is_empty() {
        return Ok(None);
    }
    let graph = split::split(lalr, &annotations, budget)?;
    Ok((graph.states.len() > lalr.graph.states.len()).then_some(graph))
}

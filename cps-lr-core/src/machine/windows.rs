//! How many of the topmost symbols each state takes as arguments. The rest stay parked.

use super::Source;
use super::passes::Pass;
use crate::automaton::{State, StateId};
use crate::cfg::{Cfg, Symbol};
use crate::ids::IdVec;

/// Passing every symbol of a very long alternative along would make its code quadratic.
const WIDEST: usize = 16;

/// A state takes its longest kernel prefix, but for one case. What encloses a list would be taken
/// back and parked again for every item, so there it stays parked until the list ends.
pub fn choose(source: Source<'_>) -> IdVec<StateId, usize> {
    let cfg = &source.rules.cfg;
    let is_on = Pass::Windows.is_on();
    source.automaton.states.map(|state| {
        if is_on && continues_list(cfg, state) {
            1
        } else {
            state.depth().min(WIDEST)
        }
    })
}

/// Whether the state is `list = list . … item`, and only waits in any other rule.
fn continues_list(cfg: &Cfg, state: &State) -> bool {
    let mut is_list = false;
    for item in &state.kernel {
        let production = &cfg.productions[item.production];
        let lhs = Symbol::Nonterminal(production.lhs);
        if state.symbol == Some(lhs) {
            if item.dot > 1 {
                return false;
            }
            is_list |= production.rhs[1..]
                .iter()
                .any(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
        }
    }
    is_list
}

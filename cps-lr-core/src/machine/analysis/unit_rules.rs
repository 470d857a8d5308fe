//! States that, on most tokens, only pass a value on to another rule, as in `sum = product`.

use crate::automaton::State;
use crate::cfg::{Cfg, NonterminalId, Symbol, TerminalSet};
use crate::grammar::Rules;

/// The rule that the state's default reduction gives its one value to, unchanged.
pub fn passes_to(rules: &Rules, state: &State) -> Option<NonterminalId> {
    let id = state.default?;
    let production = &rules.cfg.productions[id];
    let [Symbol::Nonterminal(inner)] = production.rhs[..] else {
        return None;
    };
    let types = &rules.nonterminal_types;
    let is_unchanged = rules.recipes[id].steps.is_empty() && types[inner] == types[production.lhs];
    is_unchanged.then_some(production.lhs)
}

/// The tokens on which the state does not make its default reduction.
pub fn exceptions(cfg: &Cfg, state: &State) -> TerminalSet {
    let mut exceptions = state.refused.clone();
    let shifted = state.shifts.iter().map(|shift| shift.0);
    let decided = state.decisions.iter().map(|decision| decision.0);
    let end = state.accepts.map(|_| cfg.end);
    for terminal in shifted.chain(decided).chain(end) {
        exceptions.insert(terminal);
    }
    for (production, terminals) in &state.reductions {
        if Some(*production) != state.default {
            exceptions.union_with(terminals);
        }
    }
    exceptions
}

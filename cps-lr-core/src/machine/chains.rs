//! Jumps over chains of unit rules, as in a grammar with a rule for each precedence level.
//!
//! How far a value climbs such a chain depends only on its origin and the next token, so one match
//! finds the state at the top (Horspool and Whitney's unit-rule elimination).

use super::Source;
use super::gotos::{Gotos, OriginSetId};
use super::passes::Pass;
use crate::automaton::State;
use crate::cfg::{NonterminalId, Symbol, TerminalId, TerminalSet};

const LONGEST: usize = 24;

pub struct Chain {
    /// The nonterminals where it can stop early, lowest first, and the tokens that stop it there.
    pub stops: Vec<(NonterminalId, Vec<TerminalId>)>,
    /// Where any other token takes it.
    pub top: NonterminalId,
}

/// The chain that `rule` starts, if some state of it looks at the token.
pub fn find(
    source: Source<'_>,
    gotos: &mut Gotos<'_>,
    origins: OriginSetId,
    rule: NonterminalId,
) -> Option<Chain> {
    // A trace has to show every reduction.
    if !Pass::Chains.is_on() || source.options.trace.is_some() {
        return None;
    }
    let (mut stops, mut top) = (Vec::new(), rule);
    let mut claimed = source.rules.cfg.no_terminals();
    for _ in 0..LONGEST {
        let state = gotos
            .corner(origins, top)
            .map(|id| &source.automaton.states[id]);
        let Some((state, next)) = state.and_then(|state| Some((state, passes_to(source, state)?)))
        else {
            break;
        };
        let mut terminals = claims(source, state);
        terminals.subtract(&claimed);
        if claimed.union_with(&terminals) {
            stops.push((top, terminals.iter().collect()));
        }
        top = next;
    }
    (!stops.is_empty()).then_some(Chain { stops, top })
}

/// The rule that the state's default reduction gives its one value to, unchanged.
pub fn passes_to(source: Source<'_>, state: &State) -> Option<NonterminalId> {
    let rules = source.rules;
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
fn claims(source: Source<'_>, state: &State) -> TerminalSet {
    let mut claims = state.refused.clone();
    let shifted = state.shifts.iter().map(|shift| shift.0);
    let decided = state.decisions.iter().map(|decision| decision.0);
    let end = state.accepts.map(|_| source.rules.cfg.end);
    for terminal in shifted.chain(decided).chain(end) {
        claims.insert(terminal);
    }
    for (production, terminals) in &state.reductions {
        if Some(*production) != state.default {
            claims.union_with(terminals);
        }
    }
    claims
}

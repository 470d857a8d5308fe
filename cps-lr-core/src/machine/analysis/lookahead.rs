//! Whether the next token has been fetched when a rule ends.
//!
//! A token is fetched only when a state must look at it, since an action can steer the lexer. A
//! rule that ends either way fetches the token itself if every state after it would, and
//! otherwise its callers have to ask.

use super::unit_rules;
use crate::automaton::State;
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::IdVec;
use crate::machine::ir::Lookahead;
use crate::machine::source::Source;

pub struct LookaheadModes(IdVec<NonterminalId, Lookahead>);

impl LookaheadModes {
    pub fn new(source: Source<'_>) -> Self {
        let cfg = &source.rules.cfg;
        // A state that can only reduce leaves the lookahead as it was. The heirs of a rule are those
        // that such a state reduces after it.
        let mut heirs = cfg.nonterminals.map(|_| Vec::new());
        let mut found = Vec::new();
        for state in source.automaton.states.iter() {
            let reduced = state
                .reduced()
                .into_iter()
                .map(|production| cfg.productions[production].lhs);
            match (state.sole_reduction(), state.symbol) {
                (None, _) => found.extend(reduced.map(|rule| (rule, Lookahead::Fetched))),
                (Some(_), Some(Symbol::Nonterminal(entered_by))) => {
                    heirs[entered_by].extend(reduced)
                }
                (Some(_), _) => found.extend(reduced.map(|rule| (rule, Lookahead::Unfetched))),
            }
        }
        // With the token at hand, a caller can skip a state that would only pass the rule on.
        for state in source.automaton.states.iter() {
            if let Some(Symbol::Nonterminal(rule)) = state.symbol
                && heirs[rule].is_empty()
                && state.depth() == 1
                && unit_rules::passes_to(source.rules, state).is_some()
            {
                found.push((rule, Lookahead::Fetched));
            }
        }
        let mut ends: IdVec<_, Option<Lookahead>> = cfg.nonterminals.map(|_| None);
        // Precedence can leave a rule that is never reduced, but the states after it still get code.
        let mut rules = cfg.nonterminals.ids();
        while let Some((rule, lookahead)) = found.pop().or_else(|| {
            let unreduced = rules.find(|&rule| ends[rule].is_none())?;
            Some((unreduced, Lookahead::Fetched))
        }) {
            let merged = match ends[rule].unwrap_or(lookahead) {
                known if known == lookahead && known != Lookahead::Either => known,
                _ if heirs[rule].is_empty() => Lookahead::Fetched,
                _ => Lookahead::Either,
            };
            if ends[rule].replace(merged) != Some(merged) {
                found.extend(heirs[rule].iter().map(|&heir| (heir, merged)));
            }
        }
        Self(ends.into_iter().flatten().collect())
    }

    pub fn after(&self, rule: NonterminalId) -> Lookahead {
        self.0[rule]
    }

    pub fn on_entering(&self, state: &State) -> Lookahead {
        match state.symbol {
            Some(Symbol::Nonterminal(rule)) => self.after(rule),
            _ => Lookahead::Unfetched,
        }
    }
}

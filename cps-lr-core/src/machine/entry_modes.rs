//! Whether the next token has been fetched when a state is entered.
//!
//! A token is fetched only when a state must look at it, and which case holds is known at each
//! call. So no function tests for it.

use super::chains::Chains;
use super::origins::reductions;
use super::{Source, Token};
use crate::automaton::State;
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::IdSet;

pub struct EntryModes {
    /// The nonterminals that can be reduced with no token fetched, and with one.
    unfetched: IdSet<NonterminalId>,
    fetched: IdSet<NonterminalId>,
}

impl EntryModes {
    pub fn new(source: Source<'_>, chains: &Chains) -> Self {
        let cfg = &source.rules.cfg;
        let none = IdSet::new(cfg.nonterminals.len());
        let mut modes = Self {
            unfetched: none.clone(),
            fetched: none,
        };
        // A state that can only reduce passes on the mode that it was entered in.
        let mut heirs = cfg.nonterminals.map(|_| Vec::new());
        // A chain is climbed by the next token, so that is fetched first.
        let climbing = chains
            .tables
            .with_ids()
            .filter(|(_, table)| table.is_some());
        let mut found: Vec<_> = climbing.map(|(rule, _)| (rule, Token::Fetched)).collect();
        for state in source.automaton.states.iter() {
            let reduced = reductions(state)
                .into_iter()
                .map(|production| cfg.productions[production].lhs);
            match (state.sole_reduction(), state.symbol) {
                (None, _) => found.extend(reduced.map(|rule| (rule, Token::Fetched))),
                (Some(_), Some(Symbol::Nonterminal(entered_by))) => {
                    heirs[entered_by].extend(reduced)
                }
                (Some(_), _) => found.extend(reduced.map(|rule| (rule, Token::Unfetched))),
            }
        }
        while let Some((rule, token)) = found.pop() {
            let set = match token {
                Token::Unfetched => &mut modes.unfetched,
                Token::Fetched => &mut modes.fetched,
            };
            if set.insert(rule) {
                found.extend(heirs[rule].iter().map(|&heir| (heir, token)));
            }
        }
        modes
    }

    pub fn can_enter(&self, state: &State, token: Token) -> bool {
        match (state.symbol, token) {
            (Some(Symbol::Nonterminal(rule)), Token::Unfetched) => self.unfetched.contains(rule),
            (Some(Symbol::Nonterminal(rule)), Token::Fetched) => self.fetched.contains(rule),
            (_, token) => token == Token::Unfetched,
        }
    }

    /// What the state's own function expects: it fetches unless some caller already has.
    pub fn expects(&self, state: &State) -> Token {
        if self.can_enter(state, Token::Fetched) {
            Token::Fetched
        } else {
            Token::Unfetched
        }
    }
}

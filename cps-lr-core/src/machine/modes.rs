//! Whether the next token has been fetched when a rule ends.
//!
//! A token is fetched only when a state must look at it, since an action can steer the lexer. A
//! rule that ends either way fetches the token itself if every state after it would, and
//! otherwise its callers have to ask.

use super::origins::reductions;
use super::{Source, Token, chains};
use crate::automaton::State;
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::IdVec;

pub struct Modes(IdVec<NonterminalId, Option<Token>>);

impl Modes {
    pub fn new(source: Source<'_>) -> Self {
        let cfg = &source.rules.cfg;
        // A state that can only reduce passes on the mode that it was entered in.
        let mut heirs = cfg.nonterminals.map(|_| Vec::new());
        let mut found = Vec::new();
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
        // With the token at hand, a caller can skip a state that would only pass the rule on.
        for state in source.automaton.states.iter() {
            if let Some(Symbol::Nonterminal(rule)) = state.symbol
                && heirs[rule].is_empty()
                && state.depth() == 1
                && chains::passes_to(source, state).is_some()
            {
                found.push((rule, Token::Fetched));
            }
        }
        let mut modes = cfg.nonterminals.map(|_| None);
        while let Some((rule, token)) = found.pop() {
            let mode = match modes[rule].unwrap_or(token) {
                known if known == token && token != Token::Either => token,
                _ if heirs[rule].is_empty() => Token::Fetched,
                _ => Token::Either,
            };
            if modes[rule].replace(mode) != Some(mode) {
                found.extend(heirs[rule].iter().map(|&heir| (heir, mode)));
            }
        }
        Self(modes)
    }

    pub fn after(&self, rule: NonterminalId) -> Token {
        self.0[rule].unwrap_or(Token::Fetched)
    }

    pub fn on_entering(&self, state: &State) -> Token {
        match state.symbol {
            Some(Symbol::Nonterminal(rule)) => self.after(rule),
            _ => Token::Unfetched,
        }
    }
}

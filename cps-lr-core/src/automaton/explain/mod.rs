//! Explains a conflict by examples, as plain data.
//!
//! `path` finds a stack on which two choices are both right, `unify` tries to make one sentence of
//! them, `spine` completes a derivation over a given stack, and `input` spells that in tokens.
//! `sketch` chooses what to show of a derivation, and `draw` lays that out.

mod cause;
mod context;
mod derivation;
mod draw;
mod input;
mod path;
mod search;
mod sketch;
mod spine;
mod unify;

pub use cause::Cause;
pub use derivation::Derivation;
pub use draw::abbreviate;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::items::Items;
use super::limit::Budget;
use super::walk::Walk;
use super::word::{Cost, Word, add};
use super::{Automaton, Choice, Conflict, StateId, deeper};
use crate::cfg::{Cfg, EntryId, Symbol, TerminalId};
use crate::options::MAX_LOOKAHEAD;
use context::Contexts;
use spine::Spine;

/// Only the pairs among a conflict's first choices are tried.
const MAX_CHOICES: usize = 6;
/// For finding out whether further tokens decide a conflict.
const PEEK_STEPS: usize = 50_000;

#[derive(Clone, Debug)]
pub struct Explanation {
    pub finding: Finding,
    /// One for each of two choices. Under `Finding::Impossible` there are fewer.
    pub examples: Vec<Example>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    /// The examples are two parses of one sentence.
    Ambiguous,
    /// The examples are alike up to the point of decision, and as far as the parser looks past it.
    SharedPrefix,
    /// The examples differ before the point of decision, but lead to one state.
    MergedContexts,
    /// The construction offers a choice that no sentence was found to need.
    Impossible,
}

#[derive(Clone, Debug)]
pub struct Example {
    pub choice: Choice,
    pub entry: EntryId,
    /// The derivation of the entry. The point of decision is within it or beside it.
    pub derivation: Vec<Derivation>,
    /// `None` if it is very long, or if precedence keeps the parser from reading it this way.
    pub input: Option<Input>,
}

/// A whole sentence. The parser meets the conflict when it has shifted `before`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    pub before: Vec<TerminalId>,
    pub after: Vec<TerminalId>,
}

/// Holds what the explanations of one automaton share.
pub struct Explainer<'a> {
    items: Items<'a>,
    walk: Walk<'a>,
    /// The word of no tokens, which gives the cost of each symbol's shortest sentence.
    shortest: Word,
    words: RefCell<HashMap<Vec<TerminalId>, Rc<Word>>>,
    contexts: Contexts,
}

impl<'a> Explainer<'a> {
    pub fn new(cfg: &'a Cfg, automaton: &'a Automaton) -> Self {
        let (items, walk) = (Items::new(cfg), Walk::new(automaton));
        let shortest = Word::new(cfg, &[]);
        Self {
            contexts: Contexts::new(&items, &walk, &shortest),
            items,
            walk,
            shortest,
            words: RefCell::default(),
        }
    }

    /// Explains one of `Built::conflicts`, or the conflict of one of `Built::resolved`. The work is
    /// bounded, so a grammar may be ambiguous though the finding does not say so.
    pub fn explain(&self, conflict: &Conflict) -> Explanation {
        let word = self.word(conflict);
        let choices = &conflict.choices[..conflict.choices.len().min(MAX_CHOICES)];
        let later = |at: usize| choices[at + 1..].iter().map(move |&it| [choices[at], it]);
        let mut pairs = (0..choices.len()).flat_map(later);
        if let Some(found) = pairs.find_map(|pair| self.explain_pair(conflict, &word, pair)) {
            return found;
        }
        let alone = |&choice: &Choice| {
            let path = self.path(conflict, &word, &[choice])?;
            self.example_along(conflict, &word, choice, &path)
        };
        let examples: Vec<_> = choices.iter().filter_map(alone).take(2).collect();
        let finding = match examples.len() {
            2 => Finding::MergedContexts,
            _ => Finding::Impossible,
        };
        Explanation { finding, examples }
    }

    fn explain_pair(
        &self,
        conflict: &Conflict,
        word: &Word,
        pair: [Choice; 2],
    ) -> Option<Explanation> {
        let path = self.path(conflict, word, &pair)?;
        if let Some(examples) = self.ambiguity(conflict, pair) {
            let finding = Finding::Ambiguous;
            return Some(Explanation { finding, examples });
        }
        let along = |&choice| self.example_along(conflict, word, choice, &path);
        let examples = pair.iter().map(along).collect::<Option<_>>()?;
        let finding = Finding::SharedPrefix;
        Some(Explanation { finding, examples })
    }

    fn ambiguity(&self, conflict: &Conflict, pair: [Choice; 2]) -> Option<Vec<Example>> {
        let between = Conflict {
            choices: pair.to_vec(),
            ..conflict.clone()
        };
        // A search in vain takes its whole budget, and this mostly shows at once that it would be.
        let budget = &mut Budget::new(PEEK_STEPS);
        if deeper::is_decidable(&self.items, &self.walk, &between, MAX_LOOKAHEAD, budget) {
            return None;
        }
        let unified = self.unify(conflict, pair)?;
        let outermost = *unified.spines[0].items.last()?;
        let mut path = self
            .contexts
            .stack(unified.states[0], (0, self.items.lhs(outermost)))?;
        let context = self.context_along(outermost, &path)?;
        path.extend(&unified.states[1..]);
        let complete = |(choice, mut spine): (Choice, Spine)| {
            spine.items.extend(&context.items);
            spine.rest.extend(context.rest.iter().cloned());
            self.example(conflict, choice, spine, &path)
        };
        pair.into_iter().zip(unified.spines).map(complete).collect()
    }

    fn example_along(
        &self,
        conflict: &Conflict,
        word: &Word,
        choice: Choice,
        path: &[StateId],
    ) -> Option<Example> {
        let behind = self.walk.items_behind(&self.items, conflict, choice);
        self.example(
            conflict,
            choice,
            self.spine_along(word, &behind, path)?,
            path,
        )
    }

    fn example(
        &self,
        conflict: &Conflict,
        choice: Choice,
        spine: Spine,
        path: &[StateId],
    ) -> Option<Example> {
        let input = self.input(conflict, path, &spine.rest);
        let (entry, derivation) = spine.assemble(&self.items)?;
        Some(Example {
            choice,
            entry,
            derivation,
            input,
        })
    }

    fn word(&self, conflict: &Conflict) -> Rc<Word> {
        let tokens = [&[conflict.terminal], &conflict.further[..]].concat();
        let mut words = self.words.borrow_mut();
        let new = |tokens: &Vec<_>| Rc::new(Word::new(self.items.cfg, tokens));
        words.entry(tokens).or_insert_with_key(new).clone()
    }

    fn least_cost(&self, symbols: impl IntoIterator<Item = Symbol>) -> Cost {
        let mut total = 0;
        for symbol in symbols {
            total = add(total, self.shortest.cost(symbol, 0, 0));
        }
        total
    }

    /// What the parser reads to go into `state` from the one before.
    fn entering_cost(&self, state: StateId) -> Cost {
        self.least_cost(self.walk.automaton.states[state].symbol)
    }
}

//! The terminals that could continue an input, found on the stack graph.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use cps_lr_base::tables::{Action, StateId, Tables, TerminalId};

use super::memo::Memo;
use super::recogniser::{Limits, Recogniser};
use super::stack::Recorder;
use crate::message;
use crate::simulation::expectation::Expectation;

/// What could follow `prefix`, which the parser has taken once already.
///
/// It is parsed again, so that a parse without errors need keep nothing to undo reductions by.
pub fn expectation<'t>(
    tables: &'t Tables<'t>,
    entry: usize,
    prefix: &[TerminalId],
) -> Expectation<'t> {
    let mut recogniser = Recogniser::new(
        Memo::new(tables, &[]),
        entry,
        Limits::NONE,
        Trail::default(),
    );
    for &terminal in prefix {
        recogniser.advance(terminal);
        // No node is read after the token on which it was made.
        recogniser.arena.clear();
    }
    recogniser.recorder.is_entered = vec![false; tables.state_count()];

    let (mut expected, mut visited) = (Vec::new(), Vec::new());
    let mut untried: Vec<_> = tables.terminals().collect();
    while let Some(&tried) = untried.first() {
        let mut trial = recogniser.clone();
        trial.advance(tried);
        let states = trial.recorder.states;
        // One trial serves every terminal that makes the same reductions all the way.
        let (alike, others): (Vec<_>, _) = untried.iter().partition(|&&terminal| {
            let reductions = |state, terminal| {
                tables
                    .possible_moves(state, terminal)
                    .filter_map(Action::reduction)
            };
            (states.iter()).all(|&state| reductions(state, terminal).eq(reductions(state, tried)))
        });
        let known = expected.len();
        expected.extend(alike.into_iter().filter(|&terminal| {
            let mut all = (states.iter()).flat_map(|&state| tables.possible_moves(state, terminal));
            all.any(|action| matches!(action, Action::Shift(_) | Action::Accept))
        }));
        if expected.len() > known {
            visited.extend(states);
        }
        untried = others;
    }
    Expectation::new(tables, expected, &visited)
}

/// The words of the error for `found` after `prefix`.
pub fn syntax_message(
    tables: &Tables<'_>,
    entry: usize,
    prefix: &[TerminalId],
    found: TerminalId,
) -> String {
    message::unexpected(tables, found, &expectation(tables, entry, prefix))
}

/// The states that a trial acts in, each once. It notes nothing while `is_entered` is empty.
#[derive(Clone, Default)]
struct Trail {
    is_entered: Vec<bool>,
    states: Vec<StateId>,
}

impl Recorder for Trail {
    fn entered(&mut self, state: StateId) {
        if let Some(is_entered @ false) = self.is_entered.get_mut(state.index()) {
            *is_entered = true;
            self.states.push(state);
        }
    }
}

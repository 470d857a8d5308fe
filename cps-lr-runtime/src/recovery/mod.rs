//! Goes on after errors, by a filter between the lexer and the typed parser.
//!
//! The typed parser pulls tokens as it does in `parse`, and gets only those that a shadow has
//! taken. So it meets no syntax error, and runs each action once.
//!
//! | Module | Its job |
//! |---|---|
//! | `filter` | checks valid input, and keeps its lead over the typed parser |
//! | `strategy` | gets past a refused token: by the `error` symbol, by a repair or by skipping |
//! | `upcoming`, `history`, `log` | the tokens after the shadow, and those that it has taken |
//! | `offsets` | turns the grammar's locations into offsets, and back |
//! | `search`, `window`, `spelling`, `closing`, `budget` | find repairs |
//! | `edit`, `costs`, `candidates` | what a repair is, and which is the likeliest |
//! | `openers`, `lines` | tell which constructs were left open |
//! | `report`, `wording` | the errors, and their messages |

mod budget;
mod candidates;
mod catching;
mod closing;
mod costs;
mod edit;
mod filter;
mod fingerprint;
mod history;
mod lines;
mod log;
mod offsets;
mod openers;
mod report;
mod search;
mod spelling;
mod strategy;
mod upcoming;
mod window;
mod wording;

use alloc::vec::Vec;

use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::StateId;
use cps_lr_base::typed::input::Input;

use crate::error::Error;
use crate::ordering;
use crate::typed::grammar::{Entry, Grammar};
use crate::typed::parser::{ErrorOf, Parser};
use filter::Filter;
use strategy::Catch;

/// What `parse_recovering` returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, E> {
    /// The value of the repaired input, unless the parser could not go on to the end.
    pub value: Option<T>,
    /// In the order in which their spans start.
    pub errors: Vec<E>,
}

/// `source` is the text that the spans refer to, if that is known.
#[doc(hidden)]
pub fn parse_recovering<G, I, const N: usize>(
    input: I,
    mut context: G::Context,
    source: Option<&[u8]>,
) -> Recovered<G::Value, ErrorOf<G, I::Error>>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    let initial = G::initial_location(&mut context);
    let filter = Filter::<G, I>::new(input, G::TABLES.start(N), initial, source);
    let mut typed = Parser::<G, _>::starting_at(initial, filter, context);
    typed.stacks.collect_action_errors();
    let mut suspended = typed.start();
    while G::CATCHES
        && let Some(state) = suspended
        && let Some(catch) = typed.input.take_catch()
    {
        let state = pop_for_error(&mut typed, state, catch);
        suspended = typed.resume(state);
    }

    let (value, fault) = (typed.stacks.accepted(), typed.take_fault());
    let mut errors = typed.input.finish(fault.is_some().then_some(typed.end));
    let syntax_errors = errors.len();
    let failed_actions = typed.stacks.take_action_errors().into_iter();
    errors.extend(fault);
    errors.extend(failed_actions.map(|(error, span)| Error::action(error, span)));
    if errors.len() > syntax_errors {
        ordering::sort_by_key(&mut errors, |error| {
            error.offsets().map_or(0, |it| it.start)
        });
    }
    Recovered { value, errors }
}

/// Readies a parser that waits in `state` to shift `error`, and gives the state to resume.
fn pop_for_error<G: Grammar + Describe<I::Error>, I: Input<G>>(
    typed: &mut Parser<G, Filter<'_, G, I>>,
    state: StateId,
    catch: Catch<G>,
) -> StateId {
    typed.recovered = Some(catch.value);
    let Some(popped) = catch.popped else {
        return state;
    };
    typed.peeked.clear();
    for &state in popped.states.iter().rev() {
        typed.stacks.discard(G::TABLES.top_cell(state));
        if G::TABLES.any_predecessor(state).is_none() {
            typed.origins.pop_parked();
        }
    }
    let span = typed.input.locate(popped.last_end..popped.last_end);
    typed.replace_span(span);
    popped.top
}

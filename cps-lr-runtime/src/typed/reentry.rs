//! What a re-entry needs, and the one place where a continuation is made from a number.
//!
//! After a bounce, the function that made a continuation is gone, and only its state's number is
//! left among the parked origins. The compiler cannot check that number, so a debug build does.

use cps_lr_base::tables::{NonterminalId, StateId, Tables};
use cps_lr_base::typed::continuation::{Cont, Rule, Start};
use cps_lr_base::typed::input::Input;

use super::grammar::Grammar;
use super::parser::Parser;
use crate::simulation::scratch::Scratch;

/// What the driver has to know of a state that it re-enters.
pub(super) struct Reentry {
    /// How many origins its symbols have.
    pub height: u8,
    /// Its function expects the lookahead to be fetched.
    pub has_lookahead: bool,
}

impl Reentry {
    #[inline]
    pub fn of<G: Grammar>(state: StateId) -> Self {
        let index = 2 * usize::from(state.0);
        Self {
            height: G::REENTRIES[index],
            has_lookahead: G::REENTRIES[index + 1] != 0,
        }
    }
}

/// What a continuation can accept.
pub trait Goal {
    /// Whether the state `origin` makes a continuation for it.
    fn begins_in(origin: StateId, tables: &Tables<'_>) -> bool;
}

impl<const NONTERMINAL: u32> Goal for Rule<NONTERMINAL> {
    fn begins_in(origin: StateId, tables: &Tables<'_>) -> bool {
        tables.goto(origin, NonterminalId(NONTERMINAL)).is_some()
    }
}

impl<const ENTRY: usize> Goal for Start<ENTRY> {
    fn begins_in(origin: StateId, tables: &Tables<'_>) -> bool {
        tables.start(ENTRY) == origin
    }
}

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    /// The continuation for an `R` that began `depth` symbols below `state`, which the driver
    /// has just re-entered.
    #[inline]
    pub fn cont<R: Goal>(&self, state: u16, depth: u8) -> Cont<'static, R> {
        if G::IS_DEBUG {
            let state = StateId(state);
            let origins = self.origins.under(Reentry::of::<G>(state).height);
            check(G::TABLES, origins, state, depth, R::begins_in);
        }
        Cont::HERE
    }
}

fn check(
    tables: &Tables<'_>,
    (older, recent): (&[StateId], &[StateId]),
    state: StateId,
    depth: u8,
    begins_in: fn(StateId, &Tables<'_>) -> bool,
) {
    let mut stack = Scratch::on_origins(tables, state, older, recent);
    (0..depth).for_each(|_| stack.pop());
    assert!(
        begins_in(stack.top(), tables),
        "cps-lr: state {} was re-entered with a continuation that its origin did not make",
        state.0
    );
}

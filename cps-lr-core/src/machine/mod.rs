//! Turns an automaton into a small program of functions, calls and joins.
//!
//! Every choice about the generated code is made here, in the order of `compile`.

mod chains;
mod checks;
mod counters;
mod gotos;
mod inlining;
mod joins;
mod lookups;
mod lower;
mod modes;
mod origins;
mod parts;
mod passes;
mod print;
mod program;
mod sharing;
mod slots;
pub mod tables;
mod twins;
mod walk;

pub(crate) use print::word_for;
pub use program::*;

use crate::automaton::{Automaton, Decision};
use crate::grammar::{Rules, Surface};
use crate::options::Options;
use passes::Pass;

/// What the machine stage is given.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub surface: &'a Surface,
    pub rules: &'a Rules,
    pub automaton: &'a Automaton,
    pub options: &'a Options,
}

/// The most symbols that a state takes as arguments. Passing every symbol of a very long
/// alternative along would make its code quadratic, so a deeper state leaves them all parked.
const WIDEST: usize = 16;

pub(crate) fn compile(source: Source<'_>) -> Program {
    // Which values and offsets each symbol carries.
    let slots = slots::demanded(source);
    // Which origins are kept.
    let origins = origins::Origins::new(&source.rules.cfg, source.automaton);
    // The shifts that many states leave to one function.
    let sharing = sharing::Sharing::new(source);
    // The states that one function stands for.
    let twins = twins::Twins::new(source, &slots, &origins);
    let plan = lower::Plan {
        source,
        // The right-recursive lists that are counted and not stacked.
        counting: counters::counting_states(source, &slots, &origins, &sharing, &twins),
        // Whether a rule ends before the next token is fetched, or after.
        modes: modes::Modes::new(source),
        peeks: lower::has_decision(source, |decision| matches!(decision, Decision::Peek(_))),
        softens: source
            .surface
            .tokens
            .iter()
            .any(|token| token.soft.is_some()),
        slots,
        origins,
        sharing,
        twins,
    };
    // Functions that call each other freely.
    let mut program = lower::lower(&plan);
    program
        .functions
        .iter_mut()
        .for_each(joins::place_single_joins);
    if Pass::Lookups.is_on() {
        lookups::tabulate_wide_matches(&mut program, tables::terminal_width(&source.rules.cfg));
    }
    // Now native stack use is bounded.
    let order = checks::place_checks(&mut program);
    checks::admit_bounces(&mut program, plan.suspends());
    if parts::is_large(&program) {
        parts::divide(&mut program, &order);
    } else if Pass::Inlining.is_on() {
        inlining::choose(&mut program, &order);
    }
    program
}

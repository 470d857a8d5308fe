//! Turns an automaton into a small program of functions, parks and calls.
//!
//! Every choice about the generated code is made here, in the order of `compile`.

mod chains;
mod cuts;
mod driver;
mod entry_modes;

mod lookups;
mod lower;
mod origins;
mod passes;
mod print;
mod program;
mod sharing;
mod slots;
pub mod tables;
mod windows;

pub(crate) use print::word_for;
pub use program::*;

use crate::automaton::Automaton;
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

pub(crate) fn compile(source: Source<'_>) -> Program {
    // Which values and offsets each symbol carries.
    let slots = slots::demanded(source);
    // Which origins are kept, and where each reduction goes.
    let origins = origins::Origins::new(&source.rules.cfg, source.automaton);
    // The chains of unit rules that are jumped over.
    let chains = chains::Chains::new(source, &slots, &origins);
    let plan = lower::Plan {
        source,
        // Whether a state is entered before its token is fetched, after, or both.
        modes: entry_modes::EntryModes::new(source, &chains),
        // How many symbols a state takes as arguments.
        windows: windows::choose(source),
        // The shifts that many states leave to one function.
        sharing: sharing::Sharing::new(source.automaton),
        chains,
        slots,
        origins,
    };
    // Functions that call each other freely.
    let mut program = lower::lower(&plan);
    if Pass::Lookups.is_on() {
        lookups::tabulate_wide_matches(&mut program, tables::terminal_width(&source.rules.cfg));
    }
    // Now native stack use is bounded.
    let order = cuts::cut_cycles(&mut program);
    driver::arrange(&mut program, &order);
    program
}

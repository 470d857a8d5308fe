//! The traits that generated code implements.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::typed::input::Input;
use cps_lr_base::typed::language::{Language, Terminal};
use cps_lr_base::typed::slots::Slots;

use super::accepted::Driver;
use super::frame::Frame;
use super::parser::Parser;
use crate::simulation::steps::Steps;

/// The enum of terminals of a grammar that has a cache of steps.
pub trait Cached: Terminal {
    /// The tables with that cache. A constant cannot refer to it.
    fn steps() -> Steps<'static>;
}

/// Implemented by the struct that holds a grammar's value stacks. States are plain numbers here,
/// since generated code matches on them.
pub trait Grammar: Language<Terminal: Cached> {
    type Slots: Slots;

    const MAX_FOREST: usize;
    /// The grammar's own crate has debug assertions.
    const IS_DEBUG: bool;
    const HAS_CONTEXT: bool;
    /// Some state looks at more than one token.
    const PEEKS: bool;
    /// Recovery may insert and delete tokens.
    const REPAIRS: bool;
    /// Recovery may shift the `error` symbol.
    const CATCHES: bool;
    /// It pops as many states as it takes to skip the fewest tokens, and gives up at a lexer error.
    const CATCHES_LIKE_LALRPOP: bool = false;

    /// Two bytes for each state: the fields of its `Reentry`.
    const REENTRIES: &'static [u8];

    fn new() -> Self;

    /// Tells the stacks that the values which are parked from now on belong to another bounce.
    fn count_bounce(&mut self);

    /// The token that repair inserts for this terminal.
    fn insertion(terminal: u16) -> Option<Self::Token>;

    /// Calls `state`, whose origins are in `frame` and whose values are parked, and parks its answer.
    fn reenter<I: Input<Self>>(
        parser: &mut Parser<Self, I>,
        state: u16,
        frame: Frame,
        driver: Driver,
    );

    /// Drops what the topmost symbol has parked. Only grammars that use `error` implement it.
    fn discard(&mut self, _cell: u32) {}

    /// From now on, the errors of recoverable actions are collected and do not stop the parser.
    fn collect_action_errors(&mut self) {}

    /// The errors that were collected, each with the span of its alternative.
    fn take_action_errors(&mut self) -> Vec<(Self::ActionError, Range<Self::Location>)> {
        Vec::new()
    }
}

/// The grammar's `N`th `pub` rule.
pub trait Entry<const N: usize>: Grammar {
    type Value;

    /// Calls the start state.
    fn start<I: Input<Self>>(parser: &mut Parser<Self, I>, frame: Frame, driver: Driver);

    /// The value, if the parser halted by accepting.
    fn accepted(&mut self) -> Option<Self::Value>;
}

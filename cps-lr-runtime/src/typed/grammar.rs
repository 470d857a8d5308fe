//! The traits that generated code implements.

use alloc::vec::Vec;
use core::ops::Range;

use super::accepted::Driver;
use super::frame::Frame;
use super::input::Input;
use super::origins::Slots;
use super::parser::Parser;
use crate::location::Location;
use crate::simulation::steps::Steps;
use crate::tables::Tables;

/// A grammar's public enum of terminals.
pub trait Terminal: Copy + 'static {
    /// In the order of their numbers, so the end of the input is last.
    const ALL: &'static [Self];
    const TABLES: &'static Tables<'static>;

    /// The tables with the grammar's cache. A constant cannot refer to that.
    fn steps() -> Steps<'static>;
}

/// Implemented by the struct that holds a grammar's value stacks. Terminals and states are plain
/// numbers here, since generated code matches on them.
pub trait Grammar: Sized {
    type Token;
    type Terminal: Terminal;
    type Context;
    type Location: Location;
    type ActionError;
    type Slots: Slots;

    const TABLES: &'static Tables<'static> = Self::Terminal::TABLES;
    const END: u16 = Self::TABLES.end.0;
    const MAX_DEPTH: usize;
    const MAX_FOREST: usize;
    /// The grammar's own crate has debug assertions.
    const IS_DEBUG: bool;
    const HAS_CONTEXT: bool;
    /// Some action asks for a span.
    const TRACKS_SPANS: bool;
    /// Some state looks at more than one token.
    const PEEKS: bool;
    /// Recovery may insert and delete tokens.
    const REPAIRS: bool;
    /// Recovery may shift the `error` symbol.
    const CATCHES: bool;

    fn new() -> Self;

    /// The location before the first token.
    fn initial_location(context: &mut Self::Context) -> Self::Location;

    fn terminal_of(token: &Self::Token) -> u16;

    /// The token that repair inserts for this terminal.
    fn insertion(terminal: u16) -> Option<Self::Token>;

    #[inline]
    fn is_soft(_terminal: u16) -> bool {
        false
    }

    /// Turns a soft keyword into the token that it counts as.
    fn soften(token: Self::Token) -> Self::Token {
        token
    }

    /// Calls `state`, all of whose arguments are parked, and parks its answer.
    fn reenter<I: Input<Self>>(parser: &mut Parser<Self, I>, state: u16, driver: Driver);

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

//! The traits that generated code implements for a parser of any style.

use crate::location::Location;
use crate::tables::Tables;

/// A grammar's public enum of terminals.
pub trait Terminal: Copy + 'static {
    /// In the order of their numbers, so the end of the input is last.
    const ALL: &'static [Self];
    const TABLES: &'static Tables<'static>;
}

/// The types and the tokens of a grammar. Terminals are plain numbers here, since generated code
/// matches on them.
pub trait Language: Sized {
    type Token;
    type Terminal: Terminal;
    type Context;
    type Location: Location;
    type ActionError;

    const TABLES: &'static Tables<'static> = Self::Terminal::TABLES;
    const END: u16 = Self::TABLES.end.0;
    const MAX_DEPTH: usize;
    /// Some action asks for a span.
    const TRACKS_SPANS: bool;
    /// The parser has so little code that speed alone decides what is copied.
    const IS_SMALL: bool;
    /// One function fetches and stores every token. Otherwise each state has that code, and keeps
    /// a token that it shifts in registers, which takes much code if tokens need to be dropped.
    const STORES_EACH_TOKEN: bool = !Self::IS_SMALL && core::mem::needs_drop::<Self::Token>();

    /// The location before the first token.
    fn initial_location(context: &mut Self::Context) -> Self::Location;

    fn terminal_of(token: &Self::Token) -> u16;

    #[inline]
    fn is_soft(_terminal: u16) -> bool {
        false
    }

    /// Turns a soft keyword into the token that it counts as.
    fn soften(token: Self::Token) -> Self::Token {
        token
    }
}

/// `number`, or the greatest `usize` on a target where it does not fit in one.
pub const fn saturated(number: u64) -> usize {
    if number > usize::MAX as u64 {
        usize::MAX
    } else {
        number as usize
    }
}

//! Symbolic values, which record how they were made.

use std::ops::Range;
use std::rc::Rc;

use cps_lr_core::cfg::TerminalId;
use cps_lr_core::grammar::Operation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Datum {
    Unit,
    /// The value of the token with this index.
    Token(usize),
    Built(Rc<(Operation, Vec<Datum>)>),
    Extent(Range<usize>),
    /// `None` is the start of a symbol that matched no token.
    Offset(Option<usize>),
    Terminal(TerminalId),
    Count(usize),
}

#[derive(Debug, PartialEq, Eq)]
pub struct ActionCall {
    pub result: Datum,
    /// The extent that its error would get, if it can fail.
    pub fails_at: Option<Datum>,
    /// How many tokens were fetched before it ran. The end of the input counts as one.
    pub fetched: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Parsed {
    pub value: Datum,
    pub actions: Vec<ActionCall>,
}

/// The span of the token with this index. No two tokens share an offset.
pub fn span_of(index: usize) -> Range<usize> {
    3 * index + 1..3 * index + 3
}

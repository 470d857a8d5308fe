//! The first argument of every state function: the input, the next token and the stacks.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::mem;
use core::ops::Range;

use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::fault::Fault;
use cps_lr_base::typed::input::Input;
use cps_lr_base::typed::language::Language;
use cps_lr_base::typed::lookahead::{Fetched, Next};
use cps_lr_base::typed::values::Extent;

use super::budget::StackBudget;
use super::frame::Configuration;
use super::grammar::Grammar;
use super::origins::Origins;
use crate::error::Error;

/// The error of a grammar whose lexer fails with `L`.
pub(crate) type ErrorOf<G, L> =
    Error<<G as Language>::Terminal, L, <G as Language>::ActionError, <G as Language>::Location>;
/// The value of a grammar's `error` symbol.
pub(crate) type ErrorValue<G> =
    Error<<G as Language>::Terminal, (), Infallible, <G as Language>::Location>;

pub(super) type FetchedBy<G> = Fetched<<G as Language>::Token, Configuration>;
type Peeked<G> = (
    Next<<G as Language>::Token>,
    Range<<G as Language>::Location>,
);

/// The fields that every token touches come first, where instructions reach them in fewer bytes.
#[repr(C)]
pub struct Parser<G: Grammar, I: Input<G>> {
    /// The terminal of the lookahead token, once that is stored. See also `clear_lookahead`.
    pub terminal: u16,
    /// Its start. No two locations are neighbours here, or the compiler would copy both with one wide
    /// load, which stalls on the lexer's two narrow stores.
    pub start: G::Location,
    /// That token, until its value is taken.
    pub token: Option<G::Token>,
    pub end: G::Location,
    pub(super) budget: StackBudget,
    /// The end of the token before it, if the grammar tracks spans.
    pub previous_end: G::Location,
    pub input: I,
    pub origins: Origins<G::Slots>,
    pub stacks: G,
    pub(super) request: DriverRequest,
    pub context: G::Context,

    /// The value of the `error` symbol that is about to be shifted.
    pub recovered: Option<ErrorValue<G>>,
    pub(crate) lexer_error: Option<I::Error>,
    pub(crate) fault: Option<Fault<G::ActionError, G::Location>>,
    /// Tokens that were peeked at and are not yet fetched.
    pub(crate) peeked: VecDeque<Peeked<G>>,
    /// The tokens from the mark up to the current one. The mark stays put while a peeked token
    /// is unread, since the move that it ruled out may explain an error.
    pub(crate) since_mark: Vec<(TerminalId, Range<G::Location>)>,
}

/// What the driver is to do once the frames are gone.
#[derive(Clone, Copy)]
pub(super) enum DriverRequest {
    Halt,
    Reenter(Configuration),
    Suspend(Configuration),
}

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    #[inline]
    pub(crate) fn new(input: I, mut context: G::Context) -> Self {
        Self::starting_at(G::initial_location(&mut context), input, context)
    }

    #[inline]
    pub(crate) fn starting_at(initial: G::Location, input: I, context: G::Context) -> Self {
        Self {
            terminal: G::END,
            token: None,
            start: initial,
            end: initial,
            previous_end: initial,
            origins: Origins::EMPTY,
            stacks: G::new(),
            request: DriverRequest::Halt,
            budget: StackBudget::UNSET,
            context,
            input,
            recovered: None,
            lexer_error: None,
            fault: None,
            peeked: VecDeque::new(),
            since_mark: Vec::new(),
        }
    }

    /// Nothing reads a span until there is an error.
    pub(super) const DEFERS_SPAN: bool = !G::TRACKS_SPANS && !G::PEEKS;

    pub(crate) fn current_span(&self) -> Range<G::Location> {
        if Self::DEFERS_SPAN {
            self.input.finish_span(self.start..self.end)
        } else {
            self.start..self.end
        }
    }

    /// Gives the lookahead a new span, and returns its old one.
    #[inline]
    pub(crate) fn replace_span(&mut self, span: Range<G::Location>) -> Range<G::Location> {
        mem::replace(&mut self.start, span.start)..mem::replace(&mut self.end, span.end)
    }

    /// The span of the last token that was fetched or peeked at.
    pub(crate) fn last_span(&self) -> Range<G::Location> {
        let peeked = self.peeked.back();
        peeked.map_or(self.start..self.end, |last| last.1.clone())
    }

    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, error: G::ActionError, extent: Extent<G::Location>) {
        self.fault = Some(Fault::Action(error, extent.range()));
    }

    /// Halts at an item that its list has no room for.
    #[cold]
    #[inline(never)]
    pub fn overflow(&mut self, item: Extent<G::Location>) {
        self.fault = Some(Fault::ListFull(item.range()));
    }

    /// The error that is not one of syntax, if the parser halted at one.
    pub(crate) fn take_fault<L>(&mut self) -> Option<ErrorOf<G, L>> {
        let fault = self.fault.take()?;
        Some(Error::of_fault(fault, self.current_span()))
    }
}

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
use cps_lr_base::typed::lookahead::{Fetched, NO_LOOKAHEAD, Next};
use cps_lr_base::typed::top::Top;
use cps_lr_base::typed::values::{Extent, cold_path};

use super::budget::StackBudget;
use super::frame::{Configuration, Frame};
use super::grammar::Grammar;
use super::origins::Origins;
use crate::error::Error;
use crate::present::present;

/// The error of a grammar whose lexer fails with `L`.
pub(crate) type ErrorOf<G, L> =
    Error<<G as Language>::Terminal, L, <G as Language>::ActionError, <G as Language>::Location>;
/// The value of a grammar's `error` symbol.
pub(crate) type ErrorValue<G> =
    Error<<G as Language>::Terminal, (), Infallible, <G as Language>::Location>;

type FetchedBy<G> = Fetched<<G as Language>::Token, Configuration>;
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
    const DEFERS_SPAN: bool = !G::TRACKS_SPANS && !G::PEEKS;

    /// The next token, for a parser whose LR stack is `top` on `height` origins. A push parser
    /// that lacks it gives `None`, and is to bounce.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fetch(&mut self, top: Top, frame: Frame, height: u8) -> Option<FetchedBy<G>> {
        let at = Configuration::new(top, frame, height);
        if I::SUSPENDS && self.suspends(0, at) {
            return None;
        }
        let Next { terminal, token } = if G::STORES_EACH_TOKEN {
            let terminal = self.read_and_store();
            let token = None;
            Next { terminal, token }
        } else {
            self.read()
        };
        Some(Fetched {
            terminal,
            token,
            at,
        })
    }

    /// Fetches the next token, stores it, and marks the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_ahead(&mut self, top: Top, frame: Frame, height: u8) -> Option<()> {
        let next = self.fetch(top, frame, height)?;
        self.mark(next);
        Some(())
    }

    /// As `look_ahead`, unless the lookahead is fetched already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ensure_lookahead(&mut self, top: Top, frame: Frame, height: u8) -> Option<()> {
        match self.lacks_lookahead() {
            true => self.look_ahead(top, frame, height),
            false => Some(()),
        }
    }

    #[inline(never)]
    pub(super) fn read_and_store(&mut self) -> u16 {
        self.token = None;
        let Next { terminal, token } = self.read();
        // There is nothing to drop, which the compiler forgets across the lexer's call.
        mem::forget(mem::replace(&mut self.token, token));
        self.terminal = terminal;
        terminal
    }

    #[inline]
    fn read(&mut self) -> Next<G::Token> {
        if G::TRACKS_SPANS {
            self.previous_end = self.end;
        }

        if G::PEEKS
            && let Some(next) = self.fetch_peeked()
        {
            return next;
        }
        let mut span = self.start..self.end;
        let item = if Self::DEFERS_SPAN {
            (self.input).next_deferring_span(&mut self.context, &mut span)
        } else {
            self.input.next(&mut self.context, &mut span)
        };
        (self.start, self.end) = (span.start, span.end);
        self.classify(item)
    }

    #[inline]
    fn classify(&mut self, item: Option<Result<G::Token, I::Error>>) -> Next<G::Token> {
        if I::IS_CHECKED {
            let token = item.and_then(Result::ok);
            let terminal = self.input.checked_terminal();
            return Next { terminal, token };
        }
        Next::of::<G, _>(item, &mut self.lexer_error)
    }

    /// The token that is being shifted.
    #[inline]
    pub fn take(&mut self, fetched: Option<G::Token>) -> Option<G::Token> {
        match G::STORES_EACH_TOKEN {
            true => self.token.take(),
            false => fetched,
        }
    }

    /// Stores a fetched token for the states that follow.
    #[inline]
    pub fn store(&mut self, next: FetchedBy<G>) {
        if !G::STORES_EACH_TOKEN {
            self.terminal = next.terminal;
            self.token = next.token;
        }
    }

    /// Notes that the lookahead is not fetched, for a rule that can end either with it or without.
    #[inline]
    pub fn clear_lookahead(&mut self) {
        self.terminal = NO_LOOKAHEAD;
    }

    #[inline]
    pub(super) fn lacks_lookahead(&self) -> bool {
        self.terminal == NO_LOOKAHEAD
    }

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

    #[inline]
    fn fetch_peeked(&mut self) -> Option<Next<G::Token>> {
        let Some((next, span)) = self.peeked.pop_front() else {
            self.since_mark.clear();
            return None;
        };
        let span = self.replace_span(span);
        if !I::IS_CHECKED {
            self.since_mark.push((TerminalId(self.terminal), span));
        }
        Some(next)
    }

    /// The terminal `distance` tokens after the current one. All nearer ones have been seen.
    pub fn peek(&mut self, distance: usize) -> u16 {
        if self.peeked.len() < distance {
            let mut span = self.last_span();
            let item = self.input.next(&mut self.context, &mut span);
            let next = self.classify(item);
            self.peeked.push_back((next, span));
        }
        self.peeked[distance - 1].0.terminal
    }

    /// Puts the current token back, for a state that is suspended while it peeks.
    fn unfetch(&mut self) {
        let span = self.replace_span(self.previous_end..self.previous_end);
        self.peeked.push_front((
            Next {
                terminal: self.terminal,
                token: self.token.take(),
            },
            span,
        ));
    }

    /// Whether the token at `distance` from the lookahead has not been pushed. The driver is then
    /// to stop, and to go on from `stack` when it has been.
    #[inline]
    fn suspends(&mut self, distance: usize, stack: Configuration) -> bool {
        let is_peeked = G::PEEKS && self.peeked.len() >= distance.max(1);
        if is_peeked || self.input.is_ready(&mut self.context) {
            return false;
        }
        if distance > 0 {
            self.unfetch();
        }
        self.clear_lookahead();
        self.request = DriverRequest::Suspend(stack);
        true
    }

    /// Whether a state that is about to peek so far has to bounce, and wait for the token.
    #[inline]
    pub fn waits(&mut self, distance: usize, top: Top, frame: Frame, height: u8) -> bool {
        I::SUSPENDS && self.suspends(distance, Configuration::new(top, frame, height))
    }

    /// Stores a fetched token, and notes the LR stack on which it was fetched, before anything is
    /// reduced on it.
    #[inline]
    pub fn mark(&mut self, next: FetchedBy<G>) {
        let stack = next.at;
        self.store(next);
        self.mark_configuration(stack);
    }

    /// As `mark`, for a token that is a syntax error. It gives what `bounce` does.
    #[inline]
    pub fn reject<T: Default>(&mut self, next: FetchedBy<G>) -> T {
        cold_path();
        self.mark(next);
        T::default()
    }

    /// As `mark`, for a token that is stored already.
    #[inline]
    pub fn mark_stored(&mut self, top: Top, frame: Frame, height: u8) {
        self.mark_configuration(Configuration::new(top, frame, height));
    }

    #[inline]
    fn mark_configuration(&mut self, stack: Configuration) {
        if I::IS_CHECKED || G::PEEKS && !self.since_mark.is_empty() {
            return;
        }
        self.origins.mark(stack);
        if G::is_soft(self.terminal) {
            self.settle_soft_keyword();
        }
    }

    #[inline(never)]
    fn settle_soft_keyword(&mut self) {
        let keyword = TerminalId(self.terminal);
        let settled = self.origins.at_mark(G::TABLES, |stack| {
            G::TABLES.settle(keyword, |terminal| stack.clone().takes(&[terminal]))
        });
        if settled != keyword {
            self.terminal = settled.0;
            self.token = Some(G::soften(present(self.token.take())));
        }
    }

    /// Pushes `state` on the `height` origins of a function.
    #[inline]
    pub fn push(&mut self, frame: Frame, height: u8, state: u16) {
        self.origins.push(frame, height, state);
    }

    /// Pushes an origin while the token that the mark belongs to is not yet shifted.
    #[inline]
    pub fn push_under_mark(&mut self, frame: Frame, height: u8, state: u16) {
        if !I::IS_CHECKED {
            self.origins.protect_mark(frame, height);
        }
        self.origins.push(frame, height, state);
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

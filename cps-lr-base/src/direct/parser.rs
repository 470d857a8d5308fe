//! The first argument of every state function of a direct parser.

use core::marker::PhantomData;
use core::ops::Range;

use super::grammar::Grammar;
use super::guided::StackProspect;
use super::origins::{Frame, Origins};
use crate::message::sentences::Limit;
use crate::tables::TerminalId;
use crate::typed::fault::Fault;
use crate::typed::input::{Input, with_span};
use crate::typed::language::Language;
use crate::typed::lookahead::{Fetched, NO_LOOKAHEAD, Next};
use crate::typed::stack_address::{has_plain_stack, stack_address};
use crate::typed::top::Top;
use crate::typed::values::{Extent, cold_path};

type FetchedBy<G> = Fetched<<G as Language>::Token, (Top, Frame, u8)>;

/// Its public fields and methods mean what those of the usual `Parser` do.
#[repr(C)]
pub struct Parser<G: Grammar, I: Input<G>> {
    pub terminal: u16,
    pub start: G::Location,
    pub token: Option<G::Token>,
    pub end: G::Location,
    /// The address that the native stack may grow down to.
    stack_limit: usize,
    pub previous_end: G::Location,
    pub input: I,
    pub context: G::Context,
    pub(super) origins: Origins<G>,
    pub(super) lexer_error: Option<I::Error>,
    pub(super) fault: Option<Fault<G::ActionError, G::Location>>,
}

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    /// With a guided lexer, each state would otherwise get a copy of the lexer.
    const STORES_EACH_TOKEN: bool = G::STORES_EACH_TOKEN || I::IS_GUIDED;

    #[inline]
    pub(super) fn new(input: I, mut context: G::Context) -> Self {
        let initial = G::initial_location(&mut context);
        let stack_limit = match has_plain_stack() {
            true => stack_address().saturating_sub(G::MAX_STACK),
            false => 0,
        };
        Self {
            terminal: G::END,
            token: None,
            start: initial,
            end: initial,
            previous_end: initial,
            stack_limit,
            input,
            context,
            origins: Origins::EMPTY,
            lexer_error: None,
            fault: None,
        }
    }

    /// It never gives `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fetch(&mut self, top: Top, frame: Frame, height: u8) -> Option<FetchedBy<G>> {
        if I::IS_GUIDED {
            self.origins.mark(top, frame, height);
        }
        let at = (top, frame, height);
        Some(match Self::STORES_EACH_TOKEN {
            true => Fetched::stored(self.read_and_store(), at),
            false => Fetched::held(self.read(), at),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_ahead(&mut self, top: Top, frame: Frame, height: u8) -> Option<()> {
        let next = self.fetch(top, frame, height)?;
        self.mark(next);
        Some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ensure_lookahead(&mut self, top: Top, frame: Frame, height: u8) -> Option<()> {
        match self.terminal == NO_LOOKAHEAD {
            true => self.look_ahead(top, frame, height),
            false => Some(()),
        }
    }

    #[inline(never)]
    fn read_and_store(&mut self) -> u16 {
        self.token = None;
        self.terminal = self.read().store_in(&mut self.token);
        self.terminal
    }

    #[inline]
    fn read(&mut self) -> Next<G::Token> {
        if G::TRACKS_SPANS {
            self.previous_end = self.end;
        }
        let (input, context) = (&mut self.input, &mut self.context);
        let (start, end) = (&mut self.start, &mut self.end);
        let item = if I::IS_GUIDED {
            let prospect = StackProspect::<G::Terminal>(self.origins.marked(), PhantomData);
            with_span(start, end, |span| input.next_in(&prospect, context, span))
        } else if G::TRACKS_SPANS {
            with_span(start, end, |span| input.next(context, span))
        } else {
            input.next_deferring_span(context, start, end)
        };
        Next::of::<G, _>(item, &mut self.lexer_error)
    }

    #[inline]
    pub fn take(&mut self, fetched: Option<G::Token>) -> Option<G::Token> {
        match Self::STORES_EACH_TOKEN {
            true => self.token.take(),
            false => fetched,
        }
    }

    #[inline]
    pub fn store(&mut self, next: FetchedBy<G>) {
        if !Self::STORES_EACH_TOKEN {
            self.terminal = next.terminal;
            self.token = next.token;
        }
    }

    #[inline]
    pub fn clear_lookahead(&mut self) {
        self.terminal = NO_LOOKAHEAD;
    }

    pub(super) fn current_span(&self) -> Range<G::Location> {
        match G::TRACKS_SPANS {
            true => self.start..self.end,
            false => self.input.finish_span(self.start..self.end),
        }
    }

    #[inline]
    pub fn mark(&mut self, next: FetchedBy<G>) {
        let (top, frame, height) = next.at;
        self.store(next);
        self.mark_stored(top, frame, height);
    }

    #[inline]
    pub fn reject<T: Default>(&mut self, next: FetchedBy<G>) -> T {
        cold_path();
        self.mark(next);
        T::default()
    }

    #[inline]
    pub fn mark_stored(&mut self, top: Top, frame: Frame, height: u8) {
        self.origins.mark(top, frame, height);
        if G::is_soft(self.terminal) {
            self.settle_soft_keyword();
        }
    }

    #[inline(never)]
    fn settle_soft_keyword(&mut self) {
        let (keyword, stack) = (TerminalId(self.terminal), self.origins.marked());
        let settled = G::TABLES.settle(keyword, |it| stack.takes::<G::Terminal>(it));
        if settled != keyword {
            self.terminal = settled.0;
            self.token = self.token.take().map(G::soften);
        }
    }

    #[inline]
    pub fn push(&mut self, frame: Frame, height: u8, state: u16) {
        self.origins.push(frame, height, state);
    }

    #[inline]
    pub fn push_under_mark(&mut self, frame: Frame, height: u8, state: u16) {
        self.origins.protect_mark(frame, height);
        self.origins.push(frame, height, state);
    }

    /// It gives `None` if a state with `height` origins is past a limit.
    #[inline]
    pub fn check_depth(&mut self, _state: u16, frame: Frame, height: u8) -> Option<()> {
        let depth = frame.slot(height);
        if depth > G::MAX_DEPTH || stack_address() < self.stack_limit {
            self.refuse_depth(depth);
            return None;
        }
        Some(())
    }

    #[cold]
    #[inline(never)]
    fn refuse_depth(&mut self, depth: usize) {
        self.fault = Some(Fault::TooDeep(match depth > G::MAX_DEPTH {
            true => Limit::MaxDepth(G::MAX_DEPTH),
            false => Limit::MaxStack(G::MAX_STACK),
        }));
    }

    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, error: G::ActionError, extent: Extent<G::Location>) {
        self.fault = Some(Fault::Action(error, extent.range()));
    }

    #[cold]
    #[inline(never)]
    pub fn overflow(&mut self, item: Extent<G::Location>) {
        self.fault = Some(Fault::ListFull(item.range()));
    }
}

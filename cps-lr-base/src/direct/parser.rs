//! The first argument of every state function of a direct parser.

use core::marker::PhantomData;
use core::ops::Range;

use super::grammar::Grammar;
use super::guided::StackProspect;
use super::origins::{Frame, Origins};
use crate::message::sentences::Limit;
use crate::tables::TerminalId;
use crate::typed::fault::Fault;
use crate::typed::input::Input;
use crate::typed::lookahead::{NO_LOOKAHEAD, Next};
use crate::typed::stack_address::{has_plain_stack, stack_address};
use crate::typed::top::Top;
use crate::typed::values::Extent;

/// Its public fields and methods mean what those of the usual `Parser` do.
#[repr(C)]
pub struct Parser<G: Grammar, I: Input<G>> {
    pub terminal: u16,
    pub token: Option<G::Token>,
    pub span: Range<G::Location>,
    pub previous_end: G::Location,
    /// The address that the native stack may grow down to.
    stack_limit: usize,
    pub input: I,
    pub context: G::Context,
    pub origins: Origins<G>,
    pub(super) lexer_error: Option<I::Error>,
    pub(super) fault: Option<Fault<G::ActionError, G::Location>>,
}

impl<G: Grammar, I: Input<G>> Parser<G, I> {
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
            span: initial..initial,
            previous_end: initial,
            stack_limit,
            input,
            context,
            origins: Origins::EMPTY,
            lexer_error: None,
            fault: None,
        }
    }

    #[inline]
    pub fn fetch(&mut self) -> Next<G::Token> {
        if G::TRACKS_SPANS {
            self.previous_end = self.span.end;
        }
        let item = if I::IS_GUIDED {
            self.ask_guided_lexer()
        } else if G::TRACKS_SPANS {
            self.input.next(&mut self.context, &mut self.span)
        } else {
            (self.input).next_deferring_span(&mut self.context, &mut self.span)
        };
        Next::of::<G, _>(item, &mut self.lexer_error)
    }

    /// It is not inlined, since each state would get a copy of the lexer.
    #[inline(never)]
    fn ask_guided_lexer(&mut self) -> Option<Result<G::Token, I::Error>> {
        let prospect = StackProspect::<G::Terminal>(self.origins.marked(), PhantomData);
        (self.input).next_in(&prospect, &mut self.context, &mut self.span)
    }

    #[inline]
    pub fn store(&mut self, next: Next<G::Token>) {
        self.terminal = next.terminal;
        self.token = next.token;
    }

    #[inline]
    pub fn clear_lookahead(&mut self) {
        self.terminal = NO_LOOKAHEAD;
    }

    #[inline]
    pub fn lacks_lookahead(&self) -> bool {
        self.terminal == NO_LOOKAHEAD
    }

    pub(super) fn current_span(&self) -> Range<G::Location> {
        match G::TRACKS_SPANS {
            true => self.span.clone(),
            false => self.input.finish_span(self.span.clone()),
        }
    }

    #[inline]
    pub fn mark(&mut self, top: Top, frame: Frame, height: u8) {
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
    pub fn push_origin_under_mark(&mut self, frame: Frame, height: u8, state: u16) {
        self.origins.protect_mark(frame, height);
        self.origins.push(frame, height, state);
    }

    /// Whether a state with `height` origins is past a limit. The parser must then halt.
    #[inline]
    pub fn is_too_deep(&mut self, frame: Frame, height: u8) -> bool {
        let depth = frame.slot(height);
        let is_too_deep = depth > G::MAX_DEPTH || stack_address() < self.stack_limit;
        if is_too_deep {
            self.refuse_depth(depth);
        }
        is_too_deep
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

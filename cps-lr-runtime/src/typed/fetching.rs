//! How the state functions get their tokens, or wait for them.

use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::input::{Input, with_span};
use cps_lr_base::typed::lookahead::{Fetched, NO_LOOKAHEAD, Next};
use cps_lr_base::typed::top::Top;

use super::frame::{Configuration, Frame};
use super::grammar::Grammar;
use super::parser::{DriverRequest, FetchedBy, Parser};

impl<G: Grammar, I: Input<G>> Parser<G, I> {
    /// The next token, for a parser whose LR stack is `top` on `height` origins. A push parser
    /// that lacks it gives `None`, and is to bounce.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fetch(&mut self, top: Top, frame: Frame, height: u8) -> Option<FetchedBy<G>> {
        let at = Configuration::new(top, frame, height);
        if I::SUSPENDS && self.suspends(0, at) {
            return None;
        }
        Some(match G::STORES_EACH_TOKEN {
            true => Fetched::stored(self.read_and_store(), at),
            false => Fetched::held(self.read(), at),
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
        self.terminal = self.read().store_in(&mut self.token);
        self.terminal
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
        let (input, context) = (&mut self.input, &mut self.context);
        let (start, end) = (&mut self.start, &mut self.end);
        let item = match Self::DEFERS_SPAN {
            true => input.next_deferring_span(context, start, end),
            false => with_span(start, end, |span| input.next(context, span)),
        };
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
}

//! How the state functions record the LR stack: by pushes of origins, and by marks.

use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::input::Input;
use cps_lr_base::typed::top::Top;
use cps_lr_base::typed::values::cold_path;

use super::frame::{Configuration, Frame};
use super::grammar::Grammar;
use super::parser::{FetchedBy, Parser};
use crate::present::present;

impl<G: Grammar, I: Input<G>> Parser<G, I> {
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
}

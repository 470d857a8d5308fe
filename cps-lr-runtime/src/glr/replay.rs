//! Drives the typed parser down one derivation.

#![allow(missing_docs)]

use core::cell::Cell;
use core::convert::Infallible;
use core::ops::Range;

use cps_lr_base::typed::input::Input;

use crate::typed::grammar::{Entry, Grammar};
use crate::typed::parser::{ErrorOf, Parser};

/// Tells which move to make at each fork.
pub trait Forks<Context> {
    /// `None` halts the parser.
    fn choose(&mut self, context: &mut Context) -> Option<u32>;
}

impl<Context> Forks<Context> for core::slice::Iter<'_, u32> {
    #[inline]
    fn choose(&mut self, _: &mut Context) -> Option<u32> {
        self.next().copied()
    }
}

/// Tokens that are known to parse, with the move to make at each fork.
pub struct Replay<Tokens, Spans, F> {
    pub tokens: Tokens,
    pub spans: Spans,
    pub forks: F,
}

impl<G: Grammar, Tokens, Spans, F: Forks<G::Context>> Input<G> for Replay<Tokens, Spans, F>
where
    Tokens: Iterator<Item = G::Token>,
    Spans: Iterator<Item = Range<G::Location>>,
{
    type Error = Infallible;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Infallible>> {
        if G::TRACKS_SPANS {
            *span = self.spans.next()?;
        }
        self.tokens.next().map(Ok)
    }

    #[inline]
    fn choose(&mut self, context: &mut G::Context) -> Option<u32> {
        self.forks.choose(context)
    }
}

/// A parser that has borrowed its context, and gives it back even if an action panics.
struct Borrower<'c, G: Grammar, I: Input<G>> {
    parser: Option<Parser<G, I>>,
    lender: &'c Cell<Option<G::Context>>,
}

impl<G: Grammar, I: Input<G>> Drop for Borrower<'_, G, I> {
    fn drop(&mut self) {
        self.lender
            .set(self.parser.take().map(|parser| parser.context));
    }
}

/// Runs the actions. It fails with an error for one of them, or for the depth of the input, and
/// without one where the forks halt it.
pub fn run<G: Entry<N>, Tokens, Spans, L, const N: usize>(
    input: Replay<Tokens, Spans, impl Forks<G::Context>>,
    initial: G::Location,
    lender: &Cell<Option<G::Context>>,
) -> Result<G::Value, Option<ErrorOf<G, L>>>
where
    Tokens: ExactSizeIterator<Item = G::Token>,
    Spans: ExactSizeIterator<Item = Range<G::Location>>,
{
    let context = (lender.take()).expect(
        "cps-lr: a forest was asked for a value while it made one, and so its context is in use",
    );
    let mut borrower = Borrower::<G, _> {
        parser: None,
        lender,
    };
    let parser = borrower
        .parser
        .insert(Parser::starting_at(initial, input, context));
    parser.start();
    (parser.stacks.accepted()).ok_or_else(|| {
        if !G::TRACKS_SPANS {
            let Replay { tokens, spans, .. } = &mut parser.input;
            let read = spans.len() - tokens.len();
            let span = spans.take(read).last().unwrap_or(initial..initial);
            parser.replace_span(span);
        }
        parser.take_fault()
    })
}

//! Drives the typed parser down one derivation.

use core::cell::Cell;
use core::convert::Infallible;
use core::ops::Range;

use crate::present::present;
use crate::typed::grammar::{Entry, Grammar};
use crate::typed::input::Input;
use crate::typed::parser::{ErrorOf, Parser};

/// Tokens that are known to parse, with the move to make at each fork.
pub struct Replay<'c, Tokens, Spans> {
    tokens: Tokens,
    spans: Spans,
    choices: core::slice::Iter<'c, u32>,
}

impl<'c, Tokens, Spans> Replay<'c, Tokens, Spans> {
    pub fn new(tokens: Tokens, spans: Spans, choices: &'c [u32]) -> Self {
        Self {
            tokens,
            spans,
            choices: choices.iter(),
        }
    }
}

impl<G: Grammar, Tokens, Spans> Input<G> for Replay<'_, Tokens, Spans>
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
    fn choose(&mut self) -> u32 {
        *present(self.choices.next())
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

/// Runs the actions. Only one of them, or the depth of the input, can make it fail.
pub fn run<G: Entry<N>, Tokens, Spans, L, const N: usize>(
    input: Replay<'_, Tokens, Spans>,
    initial: G::Location,
    lender: &Cell<Option<G::Context>>,
) -> Result<G::Value, ErrorOf<G, L>>
where
    Tokens: ExactSizeIterator<Item = G::Token>,
    Spans: ExactSizeIterator<Item = Range<G::Location>>,
{
    let context = (lender.take())
        .expect("cps-lr: an action asked its own forest for a value, but the context is in use");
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
            parser.span = spans.take(read).last().unwrap_or(initial..initial);
        }
        present(parser.take_fault())
    })
}

//! Parses a whole input, and diagnoses its error.

use super::error::Error;
use super::grammar::{Bounded, Grammar};
use super::origins::Frame;
use super::parser::Parser;
use crate::error_kind::ErrorKind;
use crate::location::Location;
use crate::refusal::Refusal;
use crate::tables::TerminalId;
use crate::typed::fault::Fault;
use crate::typed::input::Input;
use crate::typed::language::Language;

type ErrorOf<G, L> =
    Error<<G as Language>::Terminal, L, <G as Language>::ActionError, <G as Language>::Location>;
type RefusalOf<G, L> = Refusal<<G as Language>::Token, ErrorOf<G, L>>;

/// The grammar's `N`th `pub` rule.
pub trait Entry<const N: usize>: Grammar {
    type Value;

    /// Calls the start state, and gives the value that it answers with.
    fn start<I: Input<Self>>(parser: &mut Parser<Self, I>, frame: Frame) -> Option<Self::Value>;
}

#[inline]
pub fn parse<G: Entry<N>, I: Input<G>, const N: usize>(
    input: I,
    context: G::Context,
) -> Result<G::Value, ErrorOf<G, I::Error>> {
    let parser = &mut Parser::<G, I>::new(input, context);
    run(parser).ok_or_else(|| diagnose(parser))
}

/// As `parse`, but it hands back a token that is refused.
#[inline]
pub fn parse_keeping_token<G: Entry<N>, I: Input<G>, const N: usize>(
    input: I,
    context: G::Context,
) -> Result<G::Value, RefusalOf<G, I::Error>> {
    let parser = &mut Parser::<G, I>::new(input, context);
    run(parser).ok_or_else(|| {
        let error = diagnose(parser);
        let is_refused = matches!(error.kind(), ErrorKind::UnexpectedToken);
        Refusal::__new(error, parser.token.take().filter(|_| is_refused))
    })
}

#[inline]
fn run<G: Entry<N>, I: Input<G>, const N: usize>(parser: &mut Parser<G, I>) -> Option<G::Value> {
    if parser.input.is_too_long() {
        parser.fault = Some(Fault::TooLong);
        return None;
    }
    G::start(parser, Frame::FIRST)
}

#[cold]
#[inline(never)]
fn diagnose<G: Grammar, I: Input<G>>(parser: &mut Parser<G, I>) -> ErrorOf<G, I::Error> {
    let span = parser.current_span();
    if let Some(fault) = parser.fault.take() {
        return Error::of_fault(fault, span);
    }
    parser.origins.restore_mark();
    let found = TerminalId(parser.terminal);
    let lexer_error = parser.lexer_error.take();
    Error::refusing(found, lexer_error, span, parser.origins.marked())
}

/// Lets the message show the text that it is about, where that helps.
#[cold]
pub fn quote_source<T: Bounded, L, E, P: Location>(
    error: &mut Error<T, L, E, P>,
    source: &(impl AsRef<[u8]> + ?Sized),
) {
    error.quote(source.as_ref());
}

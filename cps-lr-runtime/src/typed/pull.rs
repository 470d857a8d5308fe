//! Parses a whole input, and diagnoses its first error.

use alloc::vec;
use core::mem;

use cps_lr_base::Refusal;
use cps_lr_base::location::Location;
use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::input::Input;
use cps_lr_base::typed::language::Language;

use super::grammar::{Entry, Grammar};
use super::parser::{ErrorOf, Parser};
use crate::error::Error;
use crate::message;
use crate::simulation::expectation::Expectation;
use crate::simulation::scratch;

pub(crate) type RefusalOf<G, L> = Refusal<<G as Language>::Token, ErrorOf<G, L>>;

#[inline]
pub fn parse<G, I, const N: usize>(
    input: I,
    context: G::Context,
) -> Result<G::Value, ErrorOf<G, I::Error>>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    let mut parser = Parser::<G, I>::new(input, context);
    parser.start();
    match parser.stacks.accepted() {
        Some(value) => Ok(value),
        None => Err(diagnose(&mut parser).0),
    }
}

/// As `parse`, but it hands back a token that is refused.
#[inline]
pub fn parse_keeping_token<G, I, const N: usize>(
    input: I,
    context: G::Context,
) -> Result<G::Value, RefusalOf<G, I::Error>>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    let mut parser = Parser::<G, I>::new(input, context);
    parser.start();
    parser.stacks.accepted().ok_or_else(|| {
        let (error, distance) = diagnose(&mut parser);
        let token = distance.and_then(|distance| match distance.checked_sub(1) {
            Some(index) => parser.peeked[index].0.token.take(),
            None => parser.token.take(),
        });
        Refusal::__new(error, token)
    })
}

/// The error, and how far after the lookahead the refused token is, if the parser still has it.
#[cold]
#[inline(never)]
fn diagnose<G, I>(parser: &mut Parser<G, I>) -> (ErrorOf<G, I::Error>, Option<usize>)
where
    G: Grammar + Describe<I::Error>,
    I: Input<G>,
{
    if let Some(error) = parser.take_fault() {
        return (error, None);
    }
    let mut tokens = mem::take(&mut parser.since_mark);
    let shifted = tokens.len();
    tokens.push((TerminalId(parser.terminal), parser.current_span()));
    tokens.extend(
        parser
            .peeked
            .iter()
            .map(|(next, span)| (TerminalId(next.terminal), span.clone())),
    );

    let (expectation, refused) = parser.origins.at_mark(G::TABLES, |stack| {
        let (mut stacks, mut refused) = (vec![stack], 0);
        // The parser refused the last token or an earlier one.
        while refused + 1 < tokens.len() {
            let advanced = scratch::advance(stacks.clone(), tokens[refused].0);
            if advanced.is_empty() {
                break;
            }
            (stacks, refused) = (advanced, refused + 1);
        }
        (Expectation::explore(G::TABLES, stacks), refused)
    });
    let (found, span) = tokens[refused].clone();
    match parser.lexer_error.take() {
        Some(error) if found == G::TABLES.unknown() => (
            Error::lexer(
                message::lexer_error::<G, _>(&error),
                error,
                span,
                &expectation,
            ),
            None,
        ),
        _ => (
            Error::unexpected(found, span, &expectation),
            refused.checked_sub(shifted),
        ),
    }
}

/// Lets the message show the text that it is about, where that helps.
#[cold]
pub fn quote_source<T, L, E, P: Location>(
    error: &mut Error<T, L, E, P>,
    source: &(impl AsRef<[u8]> + ?Sized),
) {
    error.quote(source.as_ref());
}

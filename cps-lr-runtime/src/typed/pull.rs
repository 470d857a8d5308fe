//! Parses a whole input, and diagnoses its first error.

use alloc::vec;
use core::mem;
use core::ops::Range;

use super::grammar::{Entry, Grammar};
use super::input::Input;
use super::parser::Parser;
use crate::error::{Error, ErrorKind};
use crate::message::Describe;
use crate::present::present;
use crate::refusal::Refusal;
use crate::simulation::expectation::Expectation;
use crate::simulation::scratch;
use crate::tables::TerminalId;

/// The error of a grammar whose lexer fails with `L`.
pub(crate) type ErrorOf<G, L> = Error<<G as Grammar>::Terminal, L, <G as Grammar>::ActionError>;
pub(crate) type RefusalOf<G, L> = Refusal<<G as Grammar>::Token, ErrorOf<G, L>>;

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
        None => Err(diagnose(&mut parser)),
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
        let error = diagnose(&mut parser);
        let is_token = matches!(error.kind(), ErrorKind::UnexpectedToken);
        let token = is_token.then(|| take_token_at(&mut parser, error.span()));
        let token = token.flatten();
        Refusal { error, token }
    })
}

fn take_token_at<G: Grammar, I: Input<G>>(
    parser: &mut Parser<G, I>,
    span: Range<usize>,
) -> Option<G::Token> {
    match parser.peeked.iter_mut().rfind(|peeked| peeked.1 == span) {
        Some((next, _)) => next.token.take(),
        None => parser
            .token
            .take()
            .filter(|_| parser.current_span() == span),
    }
}

#[cold]
#[inline(never)]
fn diagnose<G, I>(parser: &mut Parser<G, I>) -> ErrorOf<G, I::Error>
where
    G: Grammar + Describe<I::Error>,
    I: Input<G>,
{
    if let Some(error) = parser.take_fault() {
        return error;
    }
    let mut tokens = mem::take(&mut parser.since_mark);
    tokens.push((TerminalId(parser.terminal), parser.current_span()));
    tokens.extend(
        parser
            .peeked
            .iter()
            .map(|(next, span)| (TerminalId(next.terminal), span.clone())),
    );

    let (expectation, (found, span)) = parser.origins.at_mark(G::TABLES, |stack| {
        let mut stacks = vec![stack];
        // The parser refused the last token or an earlier one.
        let mut refused = present(tokens.pop());
        for token in tokens {
            let advanced = scratch::advance(stacks.clone(), token.0);
            if advanced.is_empty() {
                refused = token;
                break;
            }
            stacks = advanced;
        }
        (Expectation::explore(G::TABLES, stacks), refused)
    });
    match parser.lexer_error.take() {
        Some(error) if found == G::TABLES.unknown() => {
            Error::lexer(G::describe(&error), error, span, &expectation)
        }
        _ => Error::unexpected(found, span, &expectation),
    }
}

/// Lets the message show the text that it is about, where that helps.
#[cold]
pub fn quote_source<T, L, E>(error: &mut Error<T, L, E>, source: &(impl AsRef<[u8]> + ?Sized)) {
    error.quote(source.as_ref());
}

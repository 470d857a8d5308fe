//! Parses a sentence at the start of an input, and leaves the rest.
//!
//! A shadow tries each token before it is taken from the iterator. The typed parser is told that
//! the input ends at the first token that does not fit.

#![allow(missing_docs)]

use core::cell::Cell;
use core::iter::Peekable;
use core::marker::PhantomData;
use core::ops::{Index, Range, RangeFrom};

use cps_lr_base::location::Location;
use cps_lr_base::message::describe::Describe;
use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::converted::{FromOffset, convert};
use cps_lr_base::typed::fault::Fault;
use cps_lr_base::typed::input::Input;
use cps_lr_base::typed::item::{Sealed, TokenItem};

use crate::checked::as_taken;
use crate::error::Error;
use crate::message;
use crate::present::present;
use crate::simulation::shadow::Shadow;
use crate::typed::grammar::{Cached, Entry, Grammar};
use crate::typed::parser::{ErrorOf, Parser};

/// Why no more tokens are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stop {
    /// There is no next item, or it was not asked for.
    WithoutItem,
    /// The next item does not fit, and the tokens before it are a sentence.
    BeforeItem,
    /// The next item does not fit, and the tokens before it are no sentence.
    Refused,
}

pub struct Prefix<'a, It: Iterator, L> {
    items: &'a mut Peekable<It>,
    shadow: Shadow<'static>,
    /// What the shadow took the last token for.
    terminal: TerminalId,
    stop: Option<Stop>,
    lexer_error: PhantomData<fn() -> L>,
}

impl<'a, It: Iterator, L> Prefix<'a, It, L> {
    #[inline]
    pub fn new<T: Cached>(entry: usize, items: &'a mut Peekable<It>) -> Self {
        Self {
            items,
            shadow: Shadow::new(T::steps(), T::TABLES.start(entry)),
            terminal: T::TABLES.end,
            stop: None,
            lexer_error: PhantomData,
        }
    }

    /// Has the shadow take the next token.
    #[inline]
    fn check<G: Grammar>(&mut self) -> Result<TerminalId, Stop>
    where
        It::Item: TokenItem<G::Token, L, G::Location>,
    {
        if self.shadow.can_only_end() {
            return Err(Stop::WithoutItem);
        }
        let token = self.items.peek().ok_or(Stop::WithoutItem)?.token();
        let terminal = token.map(|token| TerminalId(G::terminal_of(token)));
        let taken = terminal.and_then(|it| self.shadow.take_one(G::Terminal::steps(), it, ()));
        taken.ok_or_else(|| match self.shadow.takes(G::TABLES.end) {
            true => Stop::BeforeItem,
            false => Stop::Refused,
        })
    }

    /// `span` is that of the last token. A refused token stays in the input, but a lexer's error
    /// moves to the parser's.
    #[cold]
    fn diagnose<G, E>(&mut self, mut span: Range<G::Location>) -> ErrorOf<G, E>
    where
        G: Grammar + Describe<E>,
        It::Item: TokenItem<G::Token, L, G::Location, Error = E>,
    {
        let expectation = self.shadow.expectation();
        if self.stop != Some(Stop::Refused) {
            return Error::unexpected(G::TABLES.end, span, &expectation);
        }
        let item = present(self.items.peek());
        if let Some(token) = item.token() {
            let terminal = TerminalId(G::terminal_of(token));
            return Error::unexpected(terminal, item.span_after(span), &expectation);
        }
        let error = present(present(self.items.next()).split(&mut span).err());
        Error::lexer(
            message::lexer_error::<G, _>(&error),
            error,
            span,
            &expectation,
        )
    }
}

impl<G: Grammar, It: Iterator<Item: TokenItem<G::Token, L, G::Location>>, L> Input<G>
    for Prefix<'_, It, L>
{
    type Error = ();

    const IS_CHECKED: bool = true;

    /// It is not inlined, since each state would get a copy of the shadow's step.
    #[inline(never)]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, ()>> {
        if self.stop.is_none() {
            match self.check::<G>() {
                Ok(terminal) => {
                    self.terminal = terminal;
                    let token = self.items.next()?.split(span).ok();
                    return as_taken::<G>(token, terminal).map(Ok);
                }
                Err(stop) => self.stop = Some(stop),
            }
        }
        if Input::<G>::has_rest(self) {
            *span = self.items.peek()?.span_after(span.clone());
        }
        None
    }

    #[inline]
    fn has_rest(&self) -> bool {
        self.stop == Some(Stop::BeforeItem)
    }

    #[inline]
    fn checked_terminal(&self) -> u16 {
        match self.stop {
            None => self.terminal.0,
            Some(Stop::WithoutItem | Stop::BeforeItem) => G::END,
            Some(Stop::Refused) => G::TABLES.unknown().0,
        }
    }
}

#[inline]
pub fn parse_prefix<G, It, L, E, const N: usize>(
    input: Prefix<'_, It, L>,
    context: G::Context,
) -> Result<G::Value, ErrorOf<G, E>>
where
    G: Entry<N> + Describe<E>,
    It: Iterator<Item: TokenItem<G::Token, L, G::Location, Error = E>>,
{
    run::<G, _, _, _, N>(&mut Parser::new(input, context))
}

/// The value, and the text after its last token. `items` are those that logos makes of `source`.
#[inline]
#[allow(clippy::type_complexity)]
pub fn parse_text_prefix<G, Source, E, const N: usize>(
    (source, items): (
        &Source,
        impl Iterator<Item = (Result<G::Token, E>, Range<usize>)>,
    ),
    mut context: G::Context,
) -> Result<(G::Value, &Source), ErrorOf<G, E>>
where
    G: Entry<N, Location: FromOffset> + Describe<E>,
    Source: AsRef<[u8]> + Index<RangeFrom<usize>, Output = Source> + ?Sized,
{
    let initial = G::initial_location(&mut context);
    if !G::Location::can_count(source.as_ref().len()) {
        return Err(Error::of_fault(Fault::TooLong, initial..initial));
    }
    let (end, previous_end) = (Cell::new(0), Cell::new(0));
    let items = items.map_while(|(item, offsets)| {
        previous_end.set(end.replace(offsets.end));
        let span = convert::<G::Location>(offsets)?;
        Some((item, G::Location::span(span.start, span.end)))
    });
    let mut items = items.peekable();
    let input = Prefix::<_, ()>::new::<G::Terminal>(N, &mut items);
    let mut parser = Parser::starting_at(initial, input, context);
    let value = run::<G, _, _, _, N>(&mut parser)?;
    let taken = match parser.input.stop {
        Some(Stop::BeforeItem) => previous_end.get(),
        _ => end.get(),
    };
    Ok((value, &source[taken..]))
}

#[inline]
fn run<G, It, L, E, const N: usize>(
    parser: &mut Parser<G, Prefix<'_, It, L>>,
) -> Result<G::Value, ErrorOf<G, E>>
where
    G: Entry<N> + Describe<E>,
    It: Iterator<Item: TokenItem<G::Token, L, G::Location, Error = E>>,
{
    parser.start();
    parser.stacks.accepted().ok_or_else(|| {
        let last_read = parser.last_span();
        let fault = parser.take_fault();
        fault.unwrap_or_else(|| parser.input.diagnose::<G, E>(last_read))
    })
}

//! The entry points of a `glr` grammar: from tokens to values and errors.

#![allow(missing_docs)]

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::Range;

use cps_lr_base::ErrorKind;
use cps_lr_base::ambiguity::Ambiguity;
use cps_lr_base::message::describe::Describe;
use cps_lr_base::message::sentences::Limit;
use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::fault::Fault;
use cps_lr_base::typed::input::Input;

use super::ambiguity;
use super::choosing::Choosing;
use super::expected::expectation;
use super::forest::{TableForest, Tree};
use super::memo::{Memo, MemoCell};
use super::node::{Alternative, ForestNode, span_of};
use super::recogniser::{Limits, Stop};
use super::replay::{self, Forks, Replay};
use super::spans::Spans;
use super::stack::Cause;
use super::unique::{Unique, parse_unique};
use crate::error::Error;
use crate::message;
use crate::present::present;
use crate::typed::grammar::{Entry, Grammar};
use crate::typed::parser::ErrorOf;

/// What the `Forest` of a `pub` rule wraps, and documents.
pub struct Forest<G: Grammar, L, const N: usize> {
    parses: TableForest<'static>,
    tokens: Vec<G::Token>,
    spans: Spans<G::Location>,
    /// The spans as nodes show them.
    offsets: Vec<Range<usize>>,
    context: Cell<Option<G::Context>>,
    lexer_error: PhantomData<fn() -> L>,
}

impl<G: Entry<N>, L, const N: usize> Forest<G, L, N> {
    pub fn count(&self) -> Option<u128> {
        self.parses.count()
    }

    pub fn values(&self) -> impl Iterator<Item = Result<G::Value, ErrorOf<G, L>>>
    where
        G::Token: Clone,
    {
        let value = |tree: Tree| self.replay(tree.choices.iter()).map_err(present);
        self.parses.trees().map(value)
    }

    pub fn choose<'f>(
        &'f self,
        chooser: impl FnMut(ForestNode<'f>, &mut G::Context) -> Option<Alternative<'f>>,
    ) -> Result<G::Value, ErrorOf<G, L>>
    where
        G::Token: Clone,
    {
        let mut choosing = Choosing::new(&self.parses, &self.offsets, chooser);
        self.replay(&mut choosing).map_err(|fault| {
            fault.unwrap_or_else(|| {
                let node = present(choosing.undecided);
                ambiguous::<G, L>(
                    ambiguity::at(G::TABLES, &self.parses.arena, node),
                    &self.spans,
                )
            })
        })
    }

    fn replay(&self, forks: impl Forks<G::Context>) -> Result<G::Value, Option<ErrorOf<G, L>>>
    where
        G::Token: Clone,
    {
        let input = Replay {
            tokens: self.tokens.iter().cloned(),
            spans: self.spans.iter(),
            forks,
        };
        replay::run::<G, _, _, L, N>(input, self.spans.initial, &self.context)
    }

    pub fn root(&self) -> ForestNode<'_> {
        self.parses.root(&self.offsets)
    }

    pub fn tokens(&self) -> &[G::Token] {
        &self.tokens
    }
}

/// The value of the one parse.
#[inline]
pub fn parse<G, I, const N: usize>(
    cells: &'static [MemoCell],
    input: I,
    context: G::Context,
) -> Result<G::Value, ErrorOf<G, I::Error>>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    let mut reader = Reader::new(input, context)?;
    match parse_unique(Memo::new(G::TABLES, cells), N, &mut reader, limits::<G>()) {
        Ok(Unique::Choices(choices)) => {
            let input = Replay {
                tokens: reader.tokens.into_iter(),
                spans: reader.spans.iter(),
                forks: choices.iter(),
            };
            let context = Cell::new(Some(reader.context));
            replay::run::<G, _, _, _, N>(input, reader.spans.initial, &context).map_err(present)
        }
        Ok(Unique::Ambiguous(ambiguity)) => Err(ambiguous::<G, _>(ambiguity, &reader.spans)),
        Err(stop) => Err(reader.diagnose(N, stop)),
    }
}

/// Every parse.
#[allow(clippy::type_complexity)]
pub fn parse_forest<G, I, const N: usize>(
    cells: &'static [MemoCell],
    input: I,
    context: G::Context,
) -> Result<Forest<G, I::Error, N>, ErrorOf<G, I::Error>>
where
    G: Entry<N> + Describe<I::Error>,
    I: Input<G>,
{
    let mut reader = Reader::new(input, context)?;
    match TableForest::parse_with(Memo::new(G::TABLES, cells), N, &mut reader, limits::<G>()) {
        Ok(parses) => Ok(Forest {
            parses,
            tokens: reader.tokens,
            offsets: reader.spans.offsets(),
            spans: reader.spans,
            context: Cell::new(Some(reader.context)),
            lexer_error: PhantomData,
        }),
        Err(stop) => Err(reader.diagnose(N, stop)),
    }
}

/// The spans of `ambiguity` still count tokens.
#[cold]
fn ambiguous<G: Grammar, L>(ambiguity: Ambiguity, spans: &Spans<G::Location>) -> ErrorOf<G, L> {
    let span = span_of(
        &Vec::from_iter(spans.iter()),
        ambiguity.span(),
        spans.initial,
    );
    let ambiguity = ambiguity::locate(ambiguity, &spans.offsets());
    let text = ambiguity.to_string();
    Error::new(ErrorKind::Ambiguous(ambiguity), span, text)
}

const fn limits<G: Grammar>() -> Limits {
    Limits {
        max_forest: G::MAX_FOREST,
        max_depth: G::MAX_DEPTH,
    }
}

/// Shows the tables the terminal of each token, and keeps the token for the actions.
struct Reader<G: Grammar, I: Input<G>> {
    input: I,
    context: G::Context,
    tokens: Vec<G::Token>,
    spans: Spans<G::Location>,
    /// That of the last item read.
    span: Range<G::Location>,
    lexer_error: Option<I::Error>,
}

impl<G: Grammar, I: Input<G>> Iterator for Reader<G, I> {
    type Item = TerminalId;

    #[inline(always)]
    fn next(&mut self) -> Option<TerminalId> {
        match self.input.next(&mut self.context, &mut self.span)? {
            Ok(token) => {
                let terminal = TerminalId(G::terminal_of(&token));
                self.tokens.push(token);
                self.spans.push(self.span.clone());
                Some(terminal)
            }
            Err(error) => {
                self.lexer_error = Some(error);
                Some(G::TABLES.unknown())
            }
        }
    }
}

impl<G: Grammar + Describe<I::Error>, I: Input<G>> Reader<G, I> {
    fn new(input: I, mut context: G::Context) -> Result<Self, ErrorOf<G, I::Error>> {
        let initial = G::initial_location(&mut context);
        if input.is_too_long() {
            return Err(Error::of_fault(Fault::TooLong, initial..initial));
        }
        Ok(Self {
            input,
            context,
            tokens: Vec::new(),
            spans: Spans::new(initial),
            span: initial..initial,
            lexer_error: None,
        })
    }

    #[cold]
    #[inline(never)]
    fn diagnose(self, entry: usize, stop: Stop) -> ErrorOf<G, I::Error> {
        match stop.cause {
            Cause::Unexpected => self.diagnose_syntax(entry, stop.position),
            Cause::TooDeep => Error::too_deep(Limit::MaxDepth(G::MAX_DEPTH), self.span),
            Cause::TooLarge => {
                let limit = limits::<G>().forest();
                let text = format!("the parse forest is too large (the limit is {limit} nodes)");
                Error::new(ErrorKind::ForestTooLarge, self.span, text)
            }
        }
    }

    fn diagnose_syntax(self, entry: usize, position: usize) -> ErrorOf<G, I::Error> {
        let kinds = self
            .tokens
            .iter()
            .map(|token| TerminalId(G::terminal_of(token)));
        let terminals: Vec<_> = kinds.chain([G::TABLES.end]).collect();
        let expectation = expectation(G::TABLES, entry, &terminals[..position]);
        match self.lexer_error {
            Some(error) => Error::lexer(
                message::lexer_error::<G, _>(&error),
                error,
                self.span,
                &expectation,
            ),
            None => Error::unexpected(terminals[position], self.span, &expectation),
        }
    }
}

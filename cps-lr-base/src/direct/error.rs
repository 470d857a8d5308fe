//! The error of a direct parser.

use core::convert::Infallible;
use core::fmt::{self, Write};
use core::ops::Range;

use super::expectation::{Expectation, Members};
use super::grammar::Bounded;
use super::trial::Stack;
use crate::error_kind::ErrorKind;
use crate::location::{Location, span_of};
use crate::message::describe::{Describe, writes_exactly};
use crate::message::descriptions::Descriptions;
use crate::message::excerpt::Excerpt;
use crate::message::sentences::{self, Limit};
use crate::refusal::Refusal;
use crate::tables::TerminalId;
use crate::typed::fault::Fault;

/// Why a `direct` grammar refused an input, and where.
///
/// It has the methods of the usual `Error`, but for those about recovery, and displays as that
/// does. It holds everything in place, so its size grows with the grammar.
///
/// The module of each `pub` rule has an alias, `Error`, that fills in the parameters: `T` is the
/// grammar's `Terminal` enum, `L` the lexer's error, `E` the type declared by `error`, and `P` the
/// one declared by `location`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<T: Bounded, L = (), E = Infallible, P: Location = usize> {
    kind: ErrorKind<L, E>,
    span: Range<P>,
    /// It is `Tables::unknown` unless a listed token or the end was refused.
    found: TerminalId,
    expectation: Expectation<T>,
    note: Note,
}

/// What else the message needs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Note {
    Nothing,
    Excerpt(Excerpt),
    Limit(Limit),
}

impl<T: Bounded, L, E, P: Location> Error<T, L, E, P> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<L, E> {
        &self.kind
    }

    /// What went wrong, with the lexer's or the action's error by value.
    pub fn into_kind(self) -> ErrorKind<L, E> {
        self.kind
    }

    /// Where it went wrong. An early end has the empty span at the end of the last token.
    pub fn span(&self) -> P::Span {
        span_of(self.span.clone())
    }

    /// The best place to show with the message. Without recovery, that is [`span`](Self::span).
    pub fn primary_span(&self) -> P::Span {
        self.span()
    }

    /// Whether more input could still make a sentence.
    pub fn is_early_end(&self) -> bool {
        matches!(self.kind, ErrorKind::UnexpectedEnd)
    }

    /// The terminal that was refused, if the error is an early end or a listed token.
    pub fn found(&self) -> Option<T> {
        T::ALL.get(self.found.index()).copied()
    }

    /// Exactly the terminals that could continue the input before the error, in their order of
    /// declaration. There are none unless a token, the end or a lexer error was refused.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone {
        let fits = |&it: &TerminalId| T::TABLES.fits(it, self.expectation.terminals.as_ref());
        Members::of(|add| T::TABLES.terminals().filter(fits).for_each(add))
    }

    fn new(kind: ErrorKind<L, E>, span: Range<P>, note: Note) -> Self {
        Self {
            kind,
            span,
            found: T::TABLES.unknown(),
            expectation: Expectation::NOTHING,
            note,
        }
    }

    /// `span` is that of the last token read.
    pub(super) fn of_fault(fault: Fault<E, P>, span: Range<P>) -> Self {
        let (kind, span, note) = match fault {
            Fault::TooDeep(limit) => (ErrorKind::TooDeep, span, Note::Limit(limit)),
            Fault::TooLong => (ErrorKind::TooLong, span, Note::Nothing),
            Fault::ListFull(span) => (ErrorKind::ListFull, span, Note::Nothing),
            Fault::Action(error, span) => (ErrorKind::Action(error), span, Note::Nothing),
        };
        Self::new(kind, span, note)
    }

    /// The error for what was `found` on `stack`. For the end, `span` is that of the last token.
    pub(super) fn refusing(
        found: TerminalId,
        lexer_error: Option<L>,
        span: Range<P>,
        stack: Stack<'_>,
    ) -> Self {
        let (kind, span) = match lexer_error {
            Some(error) => (ErrorKind::Lexer(error), span),
            None if found == T::TABLES.end => (ErrorKind::UnexpectedEnd, span.end..span.end),
            None => (ErrorKind::UnexpectedToken, span),
        };
        let mut error = Self::new(kind, span, Note::Nothing);
        error.found = found;
        error.expectation.explore(stack);
        error
    }

    /// Keeps the beginning of the offending input for the message.
    pub(super) fn quote(&mut self, source: &[u8]) {
        let offsets = self.span.start.offset().zip(self.span.end.offset());
        if self.note == Note::Nothing
            && let Some(text) = offsets.and_then(|(start, end)| source.get(start..end))
        {
            self.note = Note::Excerpt(Excerpt::of(text));
        }
    }
}

impl<T: Bounded + Describe<L>, L, E, P: Location> Error<T, L, E, P> {
    /// It writes nothing for an action's error.
    fn write_message(&self, out: &mut dyn Write) -> fmt::Result {
        let excerpt = &match self.note {
            Note::Limit(limit) => return sentences::write_too_deep(out, limit),
            Note::Excerpt(excerpt) => excerpt,
            Note::Nothing => Excerpt::default(),
        };
        match &self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                self.write_refusal(out, excerpt)
            }
            ErrorKind::Lexer(error) => {
                T::describe(error, out)?;
                // It is quoted only if it has no words of its own.
                match writes_exactly(sentences::INVALID_TOKEN, &|out| T::describe(error, out)) {
                    true => excerpt.write_after_space(out),
                    false => Ok(()),
                }
            }
            ErrorKind::TooLong => out.write_str(sentences::TOO_LONG),
            ErrorKind::ListFull => out.write_str(sentences::LIST_FULL),
            _ => Ok(()),
        }
    }

    fn write_refusal(&self, out: &mut dyn Write, excerpt: &Excerpt) -> fmt::Result {
        let visited = self.expectation.visited();
        if let Some(message) = sentences::authors_message(T::TABLES, visited) {
            return out.write_str(message);
        }
        let (expected, mut uncovered) = (&self.expectation.terminals, self.expectation.terminals);
        let sets = (expected.as_ref(), uncovered.as_mut());
        let descriptions = Descriptions::new(T::TABLES, sets, visited, &mut |_| {});
        sentences::write_unexpected(out, T::TABLES, (self.found, excerpt), &descriptions)
    }
}

impl<Token, T: Bounded, L, E, P: Location> From<Refusal<Token, Self>> for Error<T, L, E, P> {
    fn from(refusal: Refusal<Token, Self>) -> Self {
        refusal.error
    }
}

impl<T: Bounded + Describe<L>, L, E: fmt::Display, P: Location> fmt::Display for Error<T, L, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ErrorKind::Action(error) => error.fmt(f),
            _ => self.write_message(f),
        }
    }
}

impl<T, L: fmt::Debug, E: fmt::Debug, P: Location> fmt::Debug for Error<T, L, E, P>
where
    T: Bounded + Describe<L> + fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = DebugBy(|f: &mut fmt::Formatter<'_>| {
            f.write_char('"')?;
            self.write_message(f)?;
            f.write_char('"')
        });
        let expected =
            DebugBy(|f: &mut fmt::Formatter<'_>| f.debug_list().entries(self.expected()).finish());
        f.debug_struct("Error")
            .field("kind", &self.kind)
            .field("message", &message)
            .field("span", &self.span())
            .field("found", &self.found())
            .field("expected", &expected)
            .finish()
    }
}

struct DebugBy<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for DebugBy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<T, L: fmt::Debug, E: fmt::Debug + fmt::Display, P: Location> core::error::Error
    for Error<T, L, E, P>
where
    T: Bounded + Describe<L> + fmt::Debug,
{
}

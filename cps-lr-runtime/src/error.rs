//! The error of a parse.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use cps_lr_base::location::{Location, span_of};
use cps_lr_base::message::sentences::{self, Limit};
use cps_lr_base::tables::TerminalId;
use cps_lr_base::typed::fault::Fault;
use cps_lr_base::typed::language::Terminal;
use cps_lr_base::{ErrorKind, Refusal};

use crate::message;
use crate::simulation::expectation::Expectation;

/// Why an input was refused, and where.
///
/// The module of each `pub` rule has an alias, `Error`, that fills in the parameters: `T` is the
/// grammar's `Terminal` enum, `L` the lexer's error, `E` the type declared by `error`, and `P` the
/// one declared by `location`.
///
/// It displays as one line without a position; see [`Position`](crate::Position) for that.
/// It has no `source()`, since `L` and `E` need not be errors themselves: reach them by [`kind`](Self::kind).
#[derive(Clone)]
pub struct Error<T, L = (), E = Infallible, P: Location = usize>(Box<Details<T, L, E, P>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<T, L, E, P: Location> {
    kind: ErrorKind<L, E>,
    span: Range<P>,
    found: Option<T>,
    expected: Vec<T>,
    repairs: Vec<Repair<T, P>>,
    openers: Vec<P::Span>,
    /// It is there if it differs from `span`.
    primary_span: Option<Range<P>>,
    /// What `Display` shows, but for an action's error.
    text: String,
    /// Where in that the input is still to be quoted.
    quote_at: Option<usize>,
    /// What follows it, about the repairs.
    remark: String,
}

/// One change by which `parse_recovering` got past an error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair<T, P: Location = usize> {
    /// A token was missing.
    #[non_exhaustive]
    Insert {
        /// What was put in.
        terminal: T,
        /// Where it was put.
        at: P,
    },
    /// Some input was left out.
    #[non_exhaustive]
    Delete {
        /// Where it stands.
        span: P::Span,
    },
}

impl<T, L, E, P: Location> Error<T, L, E, P> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<L, E> {
        &self.0.kind
    }

    /// What went wrong, with the lexer's or the action's error by value.
    pub fn into_kind(self) -> ErrorKind<L, E> {
        self.0.kind
    }

    /// Where it went wrong. An early end has the empty span at the end of the last token.
    pub fn span(&self) -> P::Span {
        span_of(self.0.span.clone())
    }

    /// The best place to show with the message. After a repair, it is the misspelt word, the token
    /// that was left open, or the empty span where something is missing. Otherwise it is
    /// [`span`](Self::span), the place where the parser noticed.
    pub fn primary_span(&self) -> P::Span {
        span_of(self.0.primary_span.as_ref().unwrap_or(&self.0.span).clone())
    }

    /// The token that opened each construct which a repair had to close, the last in the text
    /// first. It lists no more than 1,000.
    pub fn openers(&self) -> &[P::Span] {
        &self.0.openers
    }

    /// Whether more input could still make a sentence, as a REPL needs to know.
    pub fn is_early_end(&self) -> bool {
        matches!(self.0.kind, ErrorKind::UnexpectedEnd)
    }

    /// How `parse_recovering` changed the input to get past this error, in input order. It lists
    /// no more than the first 1,000 changes.
    pub fn repairs(&self) -> &[Repair<T, P>] {
        &self.0.repairs
    }

    pub(crate) fn new(kind: ErrorKind<L, E>, span: Range<P>, text: String) -> Self {
        // A lexer's error is quoted only if it has no words of its own.
        let is_lexers = matches!(kind, ErrorKind::Lexer(_));
        Self(Box::new(Details {
            kind,
            span,
            found: None,
            expected: Vec::new(),
            repairs: Vec::new(),
            openers: Vec::new(),
            primary_span: None,
            quote_at: (is_lexers && text == sentences::INVALID_TOKEN).then_some(text.len()),
            text,
            remark: String::new(),
        }))
    }

    pub(crate) fn action(error: E, span: Range<P>) -> Self {
        Self::new(ErrorKind::Action(error), span, String::new())
    }

    /// The value of an `error` symbol that stands for the text of an action that failed.
    #[doc(hidden)]
    pub fn __action_failed(message: String, span: Range<P>) -> Self {
        Self::new(ErrorKind::ActionFailed, span, message)
    }

    pub(crate) fn too_deep(limit: Limit, span: Range<P>) -> Self {
        let text = message::written(|out| sentences::write_too_deep(out, limit));
        Self::new(ErrorKind::TooDeep, span, text)
    }

    /// `span` is that of the last token read.
    pub(crate) fn of_fault(fault: Fault<E, P>, span: Range<P>) -> Self {
        match fault {
            Fault::TooDeep(limit) => Self::too_deep(limit, span),
            Fault::TooLong => Self::new(ErrorKind::TooLong, span, sentences::TOO_LONG.into()),
            Fault::ListFull(span) => {
                Self::new(ErrorKind::ListFull, span, sentences::LIST_FULL.into())
            }
            Fault::Action(error, span) => Self::action(error, span),
        }
    }

    pub(crate) fn stopped(span: Range<P>) -> Self {
        Self::new(
            ErrorKind::Stopped,
            span,
            "the parser has stopped at an earlier error".into(),
        )
    }

    pub(crate) fn too_many(limit: usize, span: Range<P>) -> Self {
        let text = format!("too many errors (the limit is {limit}): the rest is not parsed");
        Self::new(ErrorKind::TooManyErrors, span, text)
    }

    pub(crate) fn endless_lexer(span: Range<P>) -> Self {
        let text = "the lexer gives nothing but errors: the rest is not parsed";
        Self::new(ErrorKind::TooManyErrors, span, text.into())
    }

    pub(crate) fn openers_mut(&mut self) -> &mut Vec<P::Span> {
        &mut self.0.openers
    }

    pub(crate) fn repairs_mut(&mut self) -> &mut Vec<Repair<T, P>> {
        &mut self.0.repairs
    }

    pub(crate) fn reword(
        &mut self,
        text: Option<String>,
        remark: String,
        primary_span: Option<Range<P>>,
    ) {
        if let Some(text) = text {
            (self.0.text, self.0.quote_at) = (text, None);
        }
        (self.0.remark, self.0.primary_span) = (remark, primary_span);
    }

    /// Where its span is in the text, if its locations tell.
    pub(crate) fn offsets(&self) -> Option<Range<usize>> {
        Some(self.0.span.start.offset()?..self.0.span.end.offset()?)
    }

    /// Adds the offending input to the message, where that helps.
    pub(crate) fn quote(&mut self, source: &[u8]) {
        if let Some(at) = self.0.quote_at.take()
            && let Some(excerpt) = self
                .offsets()
                .and_then(|it| source.get(it))
                .and_then(message::quoted)
        {
            self.0.text.insert_str(at, &format!(" {excerpt}"));
        }
    }
}

impl<T, L, E> Error<T, L, E> {
    /// The same error, with the locations that `locate` gives for its offsets.
    pub(crate) fn relocate<P: Location>(
        self,
        locate: &dyn Fn(Range<usize>) -> Range<P>,
    ) -> Error<T, L, E, P> {
        let old = *self.0;
        let repair = |repair| match repair {
            Repair::Insert { terminal, at } => Repair::Insert {
                terminal,
                at: locate(at..at).start,
            },
            Repair::Delete { span } => Repair::Delete {
                span: span_of(locate(span)),
            },
        };
        let openers = old.openers.into_iter().map(|it| span_of(locate(it)));
        Error(Box::new(Details {
            kind: old.kind,
            span: locate(old.span),
            found: old.found,
            expected: old.expected,
            repairs: old.repairs.into_iter().map(repair).collect(),
            openers: openers.collect(),
            primary_span: old.primary_span.map(locate),
            text: old.text,
            quote_at: old.quote_at,
            remark: old.remark,
        }))
    }
}

impl<T: Copy, P: Location> Error<T, (), Infallible, P> {
    /// Turns the value of the `error` symbol into the `Error` of any `pub` rule, so that it can be
    /// kept in a list of those. A lexer's error keeps its message, and becomes `UnexpectedToken`.
    pub fn widen<L, E>(self) -> Error<T, L, E, P> {
        self.with_kind(match self.0.kind {
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::ActionFailed => ErrorKind::ActionFailed,
            _ => ErrorKind::UnexpectedToken,
        })
    }
}

impl<T: Copy, L, E, P: Location> Error<T, L, E, P> {
    /// The terminal that was refused, if the error is an early end or a listed token.
    pub fn found(&self) -> Option<T> {
        self.0.found
    }

    /// Exactly the terminals that could continue the input before the error, in their order of
    /// declaration. There are none unless a token, the end or a lexer error was refused.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone {
        self.0.expected.iter().copied()
    }

    /// A syntax error or a lexer error, as the value of the `error` symbol.
    pub(crate) fn for_action(&self) -> Error<T, (), Infallible, P> {
        self.with_kind(match self.0.kind {
            ErrorKind::Lexer(_) => ErrorKind::Lexer(()),
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            _ => ErrorKind::UnexpectedToken,
        })
    }

    fn with_kind<M, F>(&self, kind: ErrorKind<M, F>) -> Error<T, M, F, P> {
        let mut copy = Error::new(kind, self.0.span.clone(), self.0.text.clone());
        (copy.0.found, copy.0.quote_at) = (self.0.found, self.0.quote_at);
        copy.0.expected.clone_from(&self.0.expected);
        copy.0.repairs.clone_from(&self.0.repairs);
        copy
    }
}

impl<T: Terminal, L, E, P: Location> Error<T, L, E, P> {
    /// For the end of the input, `span` is that of the last token.
    pub(crate) fn unexpected(
        found: TerminalId,
        span: Range<P>,
        expectation: &Expectation<'_>,
    ) -> Self {
        let text = message::unexpected(T::TABLES, found, expectation);
        let mut error = if found == T::TABLES.end {
            Self::new(ErrorKind::UnexpectedEnd, span.end..span.end, text)
        } else {
            Self::new(ErrorKind::UnexpectedToken, span, text)
        };
        error.0.quote_at =
            sentences::place_for_quote(T::TABLES, found).filter(|_| expectation.message.is_none());
        error.0.found = T::ALL.get(found.index()).copied();
        error.expecting(expectation)
    }

    pub(crate) fn lexer(
        text: String,
        error: L,
        span: Range<P>,
        expectation: &Expectation<'_>,
    ) -> Self {
        Self::new(ErrorKind::Lexer(error), span, text).expecting(expectation)
    }

    fn expecting(mut self, expectation: &Expectation<'_>) -> Self {
        self.0.expected = expectation
            .terminals
            .iter()
            .map(|terminal| T::ALL[terminal.index()])
            .collect();
        self
    }
}

impl<Token, T, L, E, P: Location> From<Refusal<Token, Self>> for Error<T, L, E, P> {
    fn from(refusal: Refusal<Token, Self>) -> Self {
        refusal.error
    }
}

impl<T: PartialEq, L: PartialEq, E: PartialEq, P> PartialEq for Error<T, L, E, P>
where
    P: Location<Span: PartialEq> + PartialEq,
{
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Eq, L: Eq, E: Eq, P: Location<Span: Eq> + Eq> Eq for Error<T, L, E, P> {}

impl<T, L, E: fmt::Display, P: Location> fmt::Display for Error<T, L, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.kind {
            ErrorKind::Action(error) => error.fmt(f),
            _ => write!(f, "{}{}", self.0.text, self.0.remark),
        }
    }
}

impl<T: fmt::Debug, L: fmt::Debug, E: fmt::Debug, P: Location> fmt::Debug for Error<T, L, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details {
            kind,
            found,
            expected,
            repairs,
            openers,
            text,
            ..
        } = &*self.0;
        f.debug_struct("Error")
            .field("kind", kind)
            .field("message", text)
            .field("span", &self.span())
            .field("found", found)
            .field("expected", expected)
            .field("repairs", repairs)
            .field("openers", openers)
            .finish()
    }
}

impl<T: fmt::Debug, L: fmt::Debug, E: fmt::Debug + fmt::Display, P: Location> core::error::Error
    for Error<T, L, E, P>
{
}

//! The error of a parse.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::glr::Ambiguity;
use crate::message;
use crate::simulation::expectation::Expectation;
use crate::tables::TerminalId;
use crate::typed::grammar::Terminal;

/// Why an input was refused, and where.
///
/// The module of each `pub` rule has an alias, `Error`, that fills in the parameters: `T` is the
/// grammar's `Terminal` enum, `L` the lexer's error and `E` the type declared by `error`.
///
/// It displays as one line without a position; see [`Position`](crate::Position) for that.
/// It has no `source()`, since `L` and `E` need not be errors themselves: reach them by [`kind`](Self::kind).
#[derive(Clone, PartialEq, Eq)]
pub struct Error<T, L = (), E = Infallible>(Box<Details<T, L, E>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<T, L, E> {
    kind: ErrorKind<L, E>,
    span: Range<usize>,
    found: Option<T>,
    expected: Vec<T>,
    repairs: Vec<Repair<T>>,
    openers: Vec<Range<usize>>,
    /// It is there if it differs from `span`.
    primary_span: Option<Range<usize>>,
    /// What `Display` shows, but for an action's error.
    text: String,
    /// Where in that the input is still to be quoted.
    quote_at: Option<usize>,
    /// What follows it, about the repairs.
    remark: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind<L = (), E = Infallible> {
    /// The input cannot go on with this token.
    UnexpectedToken,
    /// The input is right so far, but unfinished.
    UnexpectedEnd,
    /// The lexer gave an error in place of a token.
    Lexer(L),
    /// An action returned an error. The span is that of its alternative.
    Action(E),
    /// Only in the value of the `error` symbol: a recoverable action returned an error. That error
    /// itself is among those of the parse, as `Action`.
    ActionFailed,
    /// More rules are unfinished than `max_depth` allows.
    TooDeep,
    /// The push parser was used again after an action's error or too deep an input.
    Stopped,
    /// `parse_recovering` gives up here: it has reported 100,000 errors, or the lexer fails for ever.
    TooManyErrors,
    /// Under `glr`, the text has more than one parse.
    Ambiguous(Ambiguity),
    /// Under `glr`, the forest has outgrown `max_forest`.
    ForestTooLarge,
}

/// One change by which `parse_recovering` got past an error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair<T> {
    /// A token was missing.
    #[non_exhaustive]
    Insert {
        /// What was put in.
        terminal: T,
        /// The offset where it was put.
        at: usize,
    },
    /// Some input was left out.
    #[non_exhaustive]
    Delete {
        /// Where it stands.
        span: Range<usize>,
    },
}

impl<T, L, E> Error<T, L, E> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<L, E> {
        &self.0.kind
    }

    /// What went wrong, with the lexer's or the action's error by value.
    pub fn into_kind(self) -> ErrorKind<L, E> {
        self.0.kind
    }

    /// Where it went wrong. An early end has the empty span at the end of the last token.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The best place to show with the message. After a repair, it is the misspelt word, the token
    /// that was left open, or the empty span where something is missing. Otherwise it is
    /// [`span`](Self::span), the place where the parser noticed.
    pub fn primary_span(&self) -> Range<usize> {
        self.0.primary_span.clone().unwrap_or(self.span())
    }

    /// The token that opened each construct which a repair had to close, the last in the text
    /// first. It lists no more than 1,000.
    pub fn openers(&self) -> &[Range<usize>] {
        &self.0.openers
    }

    /// Whether more input could still make a sentence, as a REPL needs to know.
    pub fn is_early_end(&self) -> bool {
        matches!(self.0.kind, ErrorKind::UnexpectedEnd)
    }

    /// How `parse_recovering` changed the input to get past this error, in input order. It lists
    /// no more than the first 1,000 changes.
    pub fn repairs(&self) -> &[Repair<T>] {
        &self.0.repairs
    }

    pub(crate) fn new(kind: ErrorKind<L, E>, span: Range<usize>, text: String) -> Self {
        let is_lexers = matches!(kind, ErrorKind::Lexer(_));
        Self(Box::new(Details {
            kind,
            span,
            found: None,
            expected: Vec::new(),
            repairs: Vec::new(),
            openers: Vec::new(),
            primary_span: None,
            quote_at: message::place_for_lexer_quote(&text).filter(|_| is_lexers),
            text,
            remark: String::new(),
        }))
    }

    pub(crate) fn action(error: E, span: Range<usize>) -> Self {
        Self::new(ErrorKind::Action(error), span, String::new())
    }

    /// The value of an `error` symbol that stands for the text of an action that failed.
    #[doc(hidden)]
    pub fn __action_failed(message: String, span: Range<usize>) -> Self {
        Self::new(ErrorKind::ActionFailed, span, message)
    }

    pub(crate) fn too_deep(limit: usize, span: Range<usize>) -> Self {
        let text =
            format!("the input is nested too deeply (the limit is {limit} unfinished rules)");
        Self::new(ErrorKind::TooDeep, span, text)
    }

    pub(crate) fn stopped(span: Range<usize>) -> Self {
        Self::new(
            ErrorKind::Stopped,
            span,
            "the parser has stopped at an earlier error".into(),
        )
    }

    pub(crate) fn too_many(limit: usize, span: Range<usize>) -> Self {
        let text = format!("too many errors (the limit is {limit}): the rest is not parsed");
        Self::new(ErrorKind::TooManyErrors, span, text)
    }

    pub(crate) fn endless_lexer(span: Range<usize>) -> Self {
        let text = "the lexer gives nothing but errors: the rest is not parsed";
        Self::new(ErrorKind::TooManyErrors, span, text.into())
    }

    pub(crate) fn openers_mut(&mut self) -> &mut Vec<Range<usize>> {
        &mut self.0.openers
    }

    pub(crate) fn repairs_mut(&mut self) -> &mut Vec<Repair<T>> {
        &mut self.0.repairs
    }

    pub(crate) fn reword(
        &mut self,
        text: Option<String>,
        remark: String,
        primary_span: Option<Range<usize>>,
    ) {
        if let Some(text) = text {
            (self.0.text, self.0.quote_at) = (text, None);
        }
        (self.0.remark, self.0.primary_span) = (remark, primary_span);
    }

    /// Adds the offending input to the message, where that helps.
    pub(crate) fn quote(&mut self, source: &[u8]) {
        if let Some(at) = self.0.quote_at.take()
            && let Some(excerpt) = source.get(self.span()).and_then(message::quoted)
        {
            self.0.text.insert_str(at, &format!(" {excerpt}"));
        }
    }
}

impl<T: Copy> Error<T> {
    /// Turns the value of the `error` symbol into the `Error` of any `pub` rule, so that it can be
    /// kept in a list of those. A lexer's error keeps its message, and becomes `UnexpectedToken`.
    pub fn widen<L, E>(self) -> Error<T, L, E> {
        self.with_kind(match self.0.kind {
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::ActionFailed => ErrorKind::ActionFailed,
            _ => ErrorKind::UnexpectedToken,
        })
    }
}

impl<T: Copy, L, E> Error<T, L, E> {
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
    pub(crate) fn for_action(&self) -> Error<T> {
        self.with_kind(match self.0.kind {
            ErrorKind::Lexer(_) => ErrorKind::Lexer(()),
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            _ => ErrorKind::UnexpectedToken,
        })
    }

    fn with_kind<M, F>(&self, kind: ErrorKind<M, F>) -> Error<T, M, F> {
        let mut copy = Error::new(kind, self.span(), self.0.text.clone());
        (copy.0.found, copy.0.quote_at) = (self.0.found, self.0.quote_at);
        copy.0.expected.clone_from(&self.0.expected);
        copy.0.repairs.clone_from(&self.0.repairs);
        copy
    }
}

impl<T: Terminal, L, E> Error<T, L, E> {
    /// For the end of the input, `span` is that of the last token.
    pub(crate) fn unexpected(
        found: TerminalId,
        span: Range<usize>,
        expectation: &Expectation<'_>,
    ) -> Self {
        let text = message::unexpected(T::TABLES, found, expectation);
        let mut error = if found == T::TABLES.end {
            Self::new(ErrorKind::UnexpectedEnd, span.end..span.end, text)
        } else {
            Self::new(ErrorKind::UnexpectedToken, span, text)
        };
        error.0.quote_at = message::place_for_quote(T::TABLES, found, expectation);
        error.0.found = T::ALL.get(found.index()).copied();
        error.expecting(expectation)
    }

    pub(crate) fn lexer(
        text: String,
        error: L,
        span: Range<usize>,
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

impl<T, L, E: fmt::Display> fmt::Display for Error<T, L, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.kind {
            ErrorKind::Action(error) => error.fmt(f),
            _ => write!(f, "{}{}", self.0.text, self.0.remark),
        }
    }
}

impl<T: fmt::Debug, L: fmt::Debug, E: fmt::Debug> fmt::Debug for Error<T, L, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details {
            kind,
            span,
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
            .field("span", span)
            .field("found", found)
            .field("expected", expected)
            .field("repairs", repairs)
            .field("openers", openers)
            .finish()
    }
}

impl<T: fmt::Debug, L: fmt::Debug, E: fmt::Debug + fmt::Display> core::error::Error
    for Error<T, L, E>
{
}

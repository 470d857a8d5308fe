//! The forms in which a lexer may yield a token.

use core::ops::Range;

use crate::location::{Location, range_of};

/// What `parse_tokens` takes from an iterator.
///
/// | Item | Span |
/// |---|---|
/// | `Token` | `0..1`, `1..2` and so on |
/// | `Result<Token, E>` | likewise |
/// | `(Token, Span)` | as given |
/// | `(Result<Token, E>, Span)`, as logos's `spanned()` yields | as given |
/// | `Result<(Token, Span), E>` | as given; for an error, empty at the end of the token before |
/// | `(P, Token, P)` or `Result<(P, Token, P), E>`, as LALRPOP takes | from the first location to the second; for an error, as above |
///
/// `L` is the lexer's error type for the items that cannot fail. `P` is the grammar's [`Location`],
/// and `Span` is the span of that: `Range<usize>` by default. Only with `usize` may an item come
/// without a span. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a parser of `{Token}` cannot read `{Self}`",
    note = "an item is a token, `(token, span)`, `(start, token, end)`, a `Result` of one of those, or `(Result<token, error>, span)`",
    note = "a span is that of the grammar's location, `{P}`; only with `usize` may it be left out",
    note = "for references to tokens, add `.cloned()` or use `.into_iter()`"
)]
pub trait TokenItem<Token, L = (), P = usize>: Sealed<Token, P> {
    /// The lexer's error.
    type Error;

    #[doc(hidden)]
    fn split(self, span: &mut Range<P>) -> Result<Token, Self::Error>;
}

pub trait Sealed<Token, P> {
    /// The item has no span, and gets its number for one.
    const IS_NUMBERED: bool = false;

    /// Its token, unless it is an error.
    fn token(&self) -> Option<&Token>;

    /// The span that `split` would give it, after an item with the span `last`.
    fn span_after(&self, last: Range<P>) -> Range<P>;

    /// For numbered items, adds `count` of them to those that `end` counts.
    #[inline]
    fn count(_end: &mut P, _count: usize) {}

    /// The span of the last item, where `uncounted` are not yet in `span`.
    #[inline]
    fn last_counted(span: Range<P>, _uncounted: usize) -> Range<P> {
        span
    }
}

macro_rules! numbered {
    () => {
        const IS_NUMBERED: bool = true;

        #[inline]
        fn span_after(&self, last: Range<usize>) -> Range<usize> {
            last.end..last.end.wrapping_add(1)
        }

        #[inline]
        fn count(end: &mut usize, count: usize) {
            *end = end.wrapping_add(count);
        }

        fn last_counted(span: Range<usize>, uncounted: usize) -> Range<usize> {
            let end = span.end.wrapping_add(uncounted);
            end.saturating_sub(1)..end
        }
    };
}

impl<T> Sealed<T, usize> for T {
    numbered!();

    #[inline]
    fn token(&self) -> Option<&T> {
        Some(self)
    }
}

impl<T, E> Sealed<T, usize> for Result<T, E> {
    numbered!();

    #[inline]
    fn token(&self) -> Option<&T> {
        self.as_ref().ok()
    }
}

impl<T, P: Location> Sealed<T, P> for (T, P::Span) {
    #[inline]
    fn token(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline]
    fn span_after(&self, _: Range<P>) -> Range<P> {
        range_of(self.1.clone())
    }
}

impl<T, E, P: Location> Sealed<T, P> for (Result<T, E>, P::Span) {
    #[inline]
    fn token(&self) -> Option<&T> {
        self.0.as_ref().ok()
    }

    #[inline]
    fn span_after(&self, _: Range<P>) -> Range<P> {
        range_of(self.1.clone())
    }
}

impl<T, E, P: Location> Sealed<T, P> for Result<(T, P::Span), E> {
    #[inline]
    fn token(&self) -> Option<&T> {
        Some(&self.as_ref().ok()?.0)
    }

    #[inline]
    fn span_after(&self, last: Range<P>) -> Range<P> {
        self.as_ref()
            .map_or(last.end..last.end, |it| range_of(it.1.clone()))
    }
}

impl<T, P: Location> Sealed<T, P> for (P, T, P) {
    #[inline]
    fn token(&self) -> Option<&T> {
        Some(&self.1)
    }

    #[inline]
    fn span_after(&self, _: Range<P>) -> Range<P> {
        self.0..self.2
    }
}

impl<T, E, P: Location> Sealed<T, P> for Result<(P, T, P), E> {
    #[inline]
    fn token(&self) -> Option<&T> {
        Some(&self.as_ref().ok()?.1)
    }

    #[inline]
    fn span_after(&self, last: Range<P>) -> Range<P> {
        self.as_ref().map_or(last.end..last.end, |it| it.0..it.2)
    }
}

impl<T, L> TokenItem<T, L> for T {
    type Error = L;

    #[inline]
    fn split(self, span: &mut Range<usize>) -> Result<T, L> {
        *span = span.end..span.end.wrapping_add(1);
        Ok(self)
    }
}

impl<T, L, E> TokenItem<T, L> for Result<T, E> {
    type Error = E;

    #[inline]
    fn split(self, span: &mut Range<usize>) -> Result<T, E> {
        *span = span.end..span.end.wrapping_add(1);
        self
    }
}

impl<T, L, P: Location> TokenItem<T, L, P> for (T, P::Span) {
    type Error = L;

    #[inline]
    fn split(self, span: &mut Range<P>) -> Result<T, L> {
        *span = range_of(self.1);
        Ok(self.0)
    }
}

impl<T, L, E, P: Location> TokenItem<T, L, P> for (Result<T, E>, P::Span) {
    type Error = E;

    #[inline]
    fn split(self, span: &mut Range<P>) -> Result<T, E> {
        *span = range_of(self.1);
        self.0
    }
}

impl<T, L, E, P: Location> TokenItem<T, L, P> for Result<(T, P::Span), E> {
    type Error = E;

    #[inline]
    fn split(self, span: &mut Range<P>) -> Result<T, E> {
        span.start = span.end;
        let (token, its_span) = self?;
        *span = range_of(its_span);
        Ok(token)
    }
}

impl<T, L, P: Location> TokenItem<T, L, P> for (P, T, P) {
    type Error = L;

    #[inline]
    fn split(self, span: &mut Range<P>) -> Result<T, L> {
        *span = self.0..self.2;
        Ok(self.1)
    }
}

impl<T, L, E, P: Location> TokenItem<T, L, P> for Result<(P, T, P), E> {
    type Error = E;

    #[inline]
    fn split(self, span: &mut Range<P>) -> Result<T, E> {
        span.start = span.end;
        let (start, token, end) = self?;
        *span = start..end;
        Ok(token)
    }
}

//! Where the state functions get their tokens.

use core::marker::PhantomData;
use core::ops::Range;

use super::grammar::Grammar;

pub trait Input<G: Grammar> {
    type Error;

    /// Whether a shadow has taken each token. The parser then keeps nothing for a diagnosis.
    const IS_CHECKED: bool = false;

    /// Whether the input can run dry before its end. The code that suspends a state is compiled
    /// only if so.
    const SUSPENDS: bool = false;

    /// Whether the lexer is shown the context, so that reading ahead can change its tokens.
    const SEES_CONTEXT: bool = false;

    /// The next token, whose span replaces `span`. At the end of the input `span` stays as it is.
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, Self::Error>>;

    /// As `next`, but may leave `span` for `finish_span` to work out.
    #[inline]
    fn next_deferring_span(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, Self::Error>> {
        self.next(context, span)
    }

    fn finish_span(&self, span: Range<usize>) -> Range<usize> {
        span
    }

    /// For a checked input, the terminal of what `next` has just given. If that was no token, this
    /// tells the end of the input from `error` and from what halts the parser.
    fn checked_terminal(&self) -> u16 {
        G::END
    }

    /// Whether `next` can be called now.
    fn is_ready(&mut self, _context: &mut G::Context) -> bool {
        true
    }

    /// Which move to make at a GLR fork.
    fn choose(&mut self) -> u32 {
        0
    }
}

/// What `parse_tokens` takes from an iterator.
///
/// | Item | Span |
/// |---|---|
/// | `Token` | `0..1`, `1..2` and so on |
/// | `Result<Token, E>` | likewise |
/// | `(Token, Range<usize>)` | as given |
/// | `(Result<Token, E>, Range<usize>)`, as logos's `spanned()` yields | as given |
/// | `Result<(Token, Range<usize>), E>` | as given; for an error, empty at the end of the token before |
///
/// `L` is the lexer's error type for the items that cannot fail. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a parser of `{Token}` cannot read `{Self}`",
    note = "an item is a token, `(token, span)`, a `Result` of either, or `(Result<token, error>, span)`",
    note = "for references to tokens, add `.cloned()` or use `.into_iter()`"
)]
pub trait TokenItem<Token, L = ()>: Sealed<Token> {
    /// The lexer's error.
    type Error;

    #[doc(hidden)]
    fn split(self, span: &mut Range<usize>) -> Result<Token, Self::Error>;
}

pub trait Sealed<Token> {
    /// The item has no span, and gets its number for one.
    const IS_NUMBERED: bool = false;
}

impl<T> Sealed<T> for T {
    const IS_NUMBERED: bool = true;
}
impl<T, E> Sealed<T> for Result<T, E> {
    const IS_NUMBERED: bool = true;
}
impl<T> Sealed<T> for (T, Range<usize>) {}
impl<T, E> Sealed<T> for (Result<T, E>, Range<usize>) {}

impl<T, E> Sealed<T> for Result<(T, Range<usize>), E> {}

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

impl<T, L> TokenItem<T, L> for (T, Range<usize>) {
    type Error = L;

    #[inline]
    fn split(self, span: &mut Range<usize>) -> Result<T, L> {
        *span = self.1;
        Ok(self.0)
    }
}

impl<T, L, E> TokenItem<T, L> for (Result<T, E>, Range<usize>) {
    type Error = E;

    #[inline]
    fn split(self, span: &mut Range<usize>) -> Result<T, E> {
        *span = self.1;
        self.0
    }
}

impl<T, L, E> TokenItem<T, L> for Result<(T, Range<usize>), E> {
    type Error = E;

    #[inline]
    fn split(self, span: &mut Range<usize>) -> Result<T, E> {
        span.start = span.end;
        let (token, its_span) = self?;
        *span = its_span;
        Ok(token)
    }
}

/// Tokens from an iterator.
pub struct Iter<It, L> {
    items: It,
    /// The least that was left when an item was last counted.
    left: usize,
    lexer_error: PhantomData<fn() -> L>,
}

impl<It: Iterator, L> Iter<It, L> {
    #[inline]
    pub fn new(items: impl IntoIterator<IntoIter = It>) -> Self {
        let items = items.into_iter();
        Self {
            left: items.size_hint().0,
            items,
            lexer_error: PhantomData,
        }
    }
}

impl<G: Grammar, It: Iterator<Item: TokenItem<G::Token, L>>, L> Input<G> for Iter<It, L> {
    type Error = <It::Item as TokenItem<G::Token, L>>::Error;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, Self::Error>> {
        Some(self.items.next()?.split(span))
    }

    #[inline]
    fn next_deferring_span(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, Self::Error>> {
        if !It::Item::IS_NUMBERED {
            return Some(self.items.next()?.split(span));
        }
        // An iterator that knows its length counts for us, and for a slice this test folds away.
        let (least, most) = self.items.size_hint();
        let item = self.items.next()?;
        if most != Some(least) {
            let uncounted = self.left.wrapping_sub(least);
            span.end = span.end.wrapping_add(uncounted).wrapping_add(1);
            self.left = self.items.size_hint().0;
        }
        Some(item.split(&mut (0..0)))
    }

    fn finish_span(&self, span: Range<usize>) -> Range<usize> {
        if It::Item::IS_NUMBERED {
            let uncounted = self.left.saturating_sub(self.items.size_hint().0);
            let end = span.end.wrapping_add(uncounted);
            end.saturating_sub(1)..end
        } else {
            span
        }
    }
}

/// Tokens from a closure that is shown the context.
pub struct With<F, L>(F, PhantomData<fn() -> L>);

impl<F, L> With<F, L> {
    #[inline]
    pub fn new<Context, Item>(lexer: F) -> Self
    where
        F: FnMut(&mut Context) -> Option<Item>,
    {
        Self(lexer, PhantomData)
    }
}

impl<G, F, Item, L> Input<G> for With<F, L>
where
    G: Grammar,
    F: FnMut(&mut G::Context) -> Option<Item>,
    Item: TokenItem<G::Token, L>,
{
    type Error = Item::Error;

    const SEES_CONTEXT: bool = true;

    #[inline]
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<usize>,
    ) -> Option<Result<G::Token, Self::Error>> {
        Some((self.0)(context)?.split(span))
    }
}

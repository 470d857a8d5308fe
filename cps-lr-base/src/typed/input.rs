//! Where the state functions get their tokens.

use core::marker::PhantomData;
use core::ops::Range;

use super::item::{Sealed, TokenItem};
use super::language::Language;
use crate::tables::TerminalId;

/// A parser's state, as a guided lexer sees it. A soft keyword is accepted wherever what it counts
/// as is.
pub trait Prospect {
    fn accepts(&self, terminal: TerminalId) -> bool;

    /// Gives `add` all that it accepts, in order.
    fn list_expected(&self, add: &mut dyn FnMut(TerminalId));
}

pub trait Input<G: Language> {
    type Error;

    /// Whether a shadow has taken each token. The parser then keeps nothing for a diagnosis.
    const IS_CHECKED: bool = false;

    /// Whether the input can run dry before its end. The code that suspends a state is compiled
    /// only if so.
    const SUSPENDS: bool = false;

    /// Whether the lexer is shown a context, so that it must not be read ahead of the actions.
    const SEES_CONTEXT: bool = false;

    /// Whether the lexer is told what the parser accepts, so that it must not be read ahead of a shadow.
    const IS_GUIDED: bool = false;

    /// The next token, whose span replaces `span`. At the end of the input `span` stays as it is.
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>>;

    /// As `next`, for a caller that knows what the parser accepts.
    #[inline]
    fn next_in(
        &mut self,
        _prospect: &dyn Prospect,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        self.next(context, span)
    }

    /// As `next`, but may leave the span from `start` to `end` for `finish_span` to work out.
    #[inline]
    fn next_deferring_span(
        &mut self,
        context: &mut G::Context,
        start: &mut G::Location,
        end: &mut G::Location,
    ) -> Option<Result<G::Token, Self::Error>> {
        with_span(start, end, |span| self.next(context, span))
    }

    fn finish_span(&self, span: Range<G::Location>) -> Range<G::Location> {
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

    /// Whether the input has ended before an item, whose span `next` has then given.
    #[inline]
    fn has_rest(&self) -> bool {
        false
    }

    /// Whether the locations cannot count all of the text. The parser then reads none of it.
    fn is_too_long(&self) -> bool {
        false
    }

    /// Which move to make at a GLR fork. `None` halts the parser.
    fn choose(&mut self, _context: &mut G::Context) -> Option<u32> {
        None
    }
}

/// Lets `read` change a span whose ends are stored apart.
#[inline]
pub fn with_span<P: Copy, R>(
    start: &mut P,
    end: &mut P,
    read: impl FnOnce(&mut Range<P>) -> R,
) -> R {
    let mut span = *start..*end;
    let result = read(&mut span);
    (*start, *end) = (span.start, span.end);
    result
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

impl<G: Language, It: Iterator<Item: TokenItem<G::Token, L, G::Location>>, L> Input<G>
    for Iter<It, L>
{
    type Error = <It::Item as TokenItem<G::Token, L, G::Location>>::Error;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        Some(self.items.next()?.split(span))
    }

    #[inline]
    fn next_deferring_span(
        &mut self,
        _: &mut G::Context,
        start: &mut G::Location,
        end: &mut G::Location,
    ) -> Option<Result<G::Token, Self::Error>> {
        if !It::Item::IS_NUMBERED {
            let item = self.items.next()?;
            return Some(with_span(start, end, |span| item.split(span)));
        }
        // An iterator that knows its length counts for us, and for a slice this test folds away.
        let (least, most) = self.items.size_hint();
        let item = self.items.next()?;
        if most != Some(least) {
            let uncounted = self.left.wrapping_sub(least);
            It::Item::count(end, uncounted.wrapping_add(1));
            self.left = self.items.size_hint().0;
        }
        Some(item.split(&mut (*start..*end)))
    }

    fn finish_span(&self, span: Range<G::Location>) -> Range<G::Location> {
        It::Item::last_counted(span, self.left.saturating_sub(self.items.size_hint().0))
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
    G: Language,
    F: FnMut(&mut G::Context) -> Option<Item>,
    Item: TokenItem<G::Token, L, G::Location>,
{
    type Error = Item::Error;

    const SEES_CONTEXT: bool = true;

    #[inline]
    fn next(
        &mut self,
        context: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, Self::Error>> {
        Some((self.0)(context)?.split(span))
    }
}

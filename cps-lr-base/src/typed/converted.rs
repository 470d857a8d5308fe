//! The tokens of a logos lexer, for a grammar whose locations are not `usize`.

use core::ops::Range;

use super::input::Input;
use super::language::Language;

#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be made from an offset, which is all that logos gives",
    label = "this function lexes with logos",
    note = "give each token its span, and call `parse_lexed` or `parse_tokens`",
    note = "or implement `TryFrom<usize>` for the location"
)]
pub trait FromOffset: TryFrom<usize> {
    #[inline]
    fn can_count(text_length: usize) -> bool {
        Self::try_from(text_length).is_ok()
    }
}

#[diagnostic::do_not_recommend]
impl<P: TryFrom<usize>> FromOffset for P {}

/// It fails only for a text that the locations cannot count.
#[inline]
pub fn convert<P: FromOffset>(offsets: Range<usize>) -> Option<Range<P>> {
    Some(offsets.start.try_into().ok()?..offsets.end.try_into().ok()?)
}

pub struct Converted<It> {
    items: It,
    text_length: usize,
}

impl<It> Converted<It> {
    #[inline]
    pub fn new(source: &(impl AsRef<[u8]> + ?Sized), items: It) -> Self {
        let text_length = source.as_ref().len();
        Self { items, text_length }
    }
}

impl<G, It, E> Input<G> for Converted<It>
where
    G: Language<Location: FromOffset>,
    It: Iterator<Item = (Result<G::Token, E>, Range<usize>)>,
{
    type Error = E;

    #[inline]
    fn next(
        &mut self,
        _: &mut G::Context,
        span: &mut Range<G::Location>,
    ) -> Option<Result<G::Token, E>> {
        let (item, offsets) = self.items.next()?;
        *span = convert(offsets)?;
        Some(item)
    }

    #[inline]
    fn is_too_long(&self) -> bool {
        !G::Location::can_count(self.text_length)
    }
}

//! The types that say where a token is.

use core::fmt::Debug;
use core::ops::Range;

/// A place in the input, such as an offset, or a line and a column. A grammar names its own with
/// `location Type;`, and otherwise has `usize`.
///
/// The tokens of such a grammar come with a [`Span`](Self::Span), and `span!` and errors give one.
///
/// | Location | Span |
/// |---|---|
/// | `usize`, `u64`, `u32`, `u16` | a `Range` of it |
/// | `text_size::TextSize`, with the feature `text-size` | `TextRange` |
/// | `proc_macro2::Span`, with the feature `proc-macro2` | itself; that of the first token where the compiler cannot join two |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a location",
    note = "implement `cps_lr::Location` for it",
    note = "a location is one end of a span: write `u32` for `Range<u32>`, and `TextSize` for `TextRange`",
    note = "`TextSize` needs the `text-size` feature of `cps-lr`, and `proc_macro2::Span` the `proc-macro2` feature"
)]
pub trait Location: Copy + Debug {
    /// A piece of the input. It may be `Range<Self>`, `Self`, or a type of its own.
    type Span: Clone + Debug;

    /// The span from `start` to `end`.
    fn span(start: Self, end: Self) -> Self::Span;

    /// The start and the end of `span`.
    fn ends(span: Self::Span) -> (Self, Self);

    /// Its byte offset in the text. Either all locations of a type have one, or none has. Errors
    /// need it to quote the text, to mend spelling and to read indentation.
    #[inline]
    fn offset(self) -> Option<usize> {
        None
    }

    /// The inverse of `offset`, for a type that is nothing more than its offset.
    #[doc(hidden)]
    #[inline]
    fn __at(_offset: usize) -> Option<Self> {
        None
    }
}

/// Whether a `P` is nothing more than its offset, so that `__at` makes one.
#[inline]
pub fn is_offset<P: Location>() -> bool {
    P::__at(0).is_some()
}

#[inline]
pub fn span_of<P: Location>(range: Range<P>) -> P::Span {
    P::span(range.start, range.end)
}

#[inline]
pub fn range_of<P: Location>(span: P::Span) -> Range<P> {
    let (start, end) = P::ends(span);
    start..end
}

macro_rules! impl_for_integers {
    ($($integer:ty),*) => {$(
        impl Location for $integer {
            type Span = Range<Self>;

            #[inline]
            fn span(start: Self, end: Self) -> Range<Self> {
                start..end
            }

            #[inline]
            fn ends(span: Range<Self>) -> (Self, Self) {
                (span.start, span.end)
            }

            #[inline]
            fn offset(self) -> Option<usize> {
                (Self::BITS <= usize::BITS).then_some(self as usize)
            }

            #[inline]
            fn __at(offset: usize) -> Option<Self> {
                (Self::BITS <= usize::BITS).then_some(offset as Self)
            }
        }
    )*};
}

impl_for_integers!(usize, u64, u32, u16);

#[cfg(feature = "text-size")]
impl Location for text_size::TextSize {
    type Span = text_size::TextRange;

    /// `TextRange` would panic on ends in the wrong order, which a lexer's spans can lead to.
    #[inline]
    fn span(start: Self, end: Self) -> Self::Span {
        text_size::TextRange::new(start, end.max(start))
    }

    #[inline]
    fn ends(span: Self::Span) -> (Self, Self) {
        (span.start(), span.end())
    }

    #[inline]
    fn offset(self) -> Option<usize> {
        u32::from(self).offset()
    }

    #[inline]
    fn __at(offset: usize) -> Option<Self> {
        u32::__at(offset).map(Self::new)
    }
}

#[cfg(feature = "proc-macro2")]
impl Location for proc_macro2::Span {
    type Span = Self;

    #[inline]
    fn span(start: Self, end: Self) -> Self {
        start.join(end).unwrap_or(start)
    }

    #[inline]
    fn ends(span: Self) -> (Self, Self) {
        (span, span)
    }
}

#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no default, so the grammar must say where the input starts",
    label = "write `location {Self} = …;`"
)]
pub trait DefaultLocation: Default {}

#[diagnostic::do_not_recommend]
impl<P: Default> DefaultLocation for P {}

#[doc(hidden)]
#[inline]
pub fn default_location<P: DefaultLocation>() -> P {
    P::default()
}

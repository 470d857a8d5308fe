//! The spans of the tokens that wait for their actions.

use alloc::vec::Vec;
use core::ops::Range;

use cps_lr_base::location::{Location, is_offset};

use crate::present::present;

/// The gap before a token and its length.
type Short = [u8; 2];

/// Stands for the next of the spans that are kept whole.
const LONG: Short = [u8::MAX; 2];

pub struct Spans<P> {
    /// The location before the first token.
    pub initial: P,
    offsets: Offsets,
    /// They are kept only where they are more than their offsets.
    locations: Vec<Range<P>>,
}

impl<P: Location> Spans<P> {
    pub fn new(initial: P) -> Self {
        Self {
            initial,
            offsets: Offsets::default(),
            locations: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, span: Range<P>) {
        let number = self.locations.len();
        self.offsets
            .push(match (span.start.offset(), span.end.offset()) {
                (Some(start), Some(end)) => start..end,
                _ => number..number + 1,
            });
        if !is_offset::<P>() {
            self.locations.push(span);
        }
    }

    /// The offsets of each token, or its number where locations have none.
    pub fn offsets(&self) -> Vec<Range<usize>> {
        self.offsets.iter().collect()
    }

    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Range<P>> {
        let locate = |(index, offsets): (usize, Range<usize>)| match (
            P::__at(offsets.start),
            P::__at(offsets.end),
        ) {
            (Some(start), Some(end)) => start..end,
            _ => self.locations[index].clone(),
        };
        self.offsets.iter().enumerate().map(locate)
    }
}

/// It keeps most spans in two bytes.
#[derive(Default)]
struct Offsets {
    short: Vec<Short>,
    long: Vec<Range<usize>>,
    end: usize,
}

impl Offsets {
    #[inline(always)]
    fn push(&mut self, span: Range<usize>) {
        let gap = span.start.wrapping_sub(self.end);
        let length = span.end.wrapping_sub(span.start);
        self.end = span.end;
        if gap | length < u8::MAX.into() {
            self.short.push([gap as u8, length as u8]);
        } else {
            self.push_long(span);
        }
    }

    #[cold]
    fn push_long(&mut self, span: Range<usize>) {
        self.short.push(LONG);
        self.long.push(span);
    }

    #[inline]
    fn iter(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let (mut long, mut end) = (self.long.iter(), 0_usize);
        self.short.iter().map(move |&short| {
            let start = end.wrapping_add(short[0].into());
            let span = match short {
                LONG => present(long.next()).clone(),
                [_, length] => start..start.wrapping_add(length.into()),
            };
            end = span.end;
            span
        })
    }
}

//! The spans of the tokens that wait for their actions, most of them in two bytes.

use alloc::vec::Vec;
use core::ops::Range;

use crate::present::present;

/// The gap before a token and its length.
type Short = [u8; 2];

/// Stands for the next of the spans that are kept whole.
const LONG: Short = [u8::MAX; 2];

#[derive(Default)]
pub struct Spans {
    short: Vec<Short>,
    long: Vec<Range<usize>>,
    end: usize,
}

impl Spans {
    #[inline(always)]
    pub fn push(&mut self, span: Range<usize>) {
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
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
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

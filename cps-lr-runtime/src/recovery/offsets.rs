//! Offsets that stand for a grammar's locations.
//!
//! Recovery compares positions and looks them up in the text, so it works on `usize`
//! offsets. Locations are turned into those as tokens are read, and back again for actions and
//! errors. A location that is only an offset is converted. Any other is kept in a table.

use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use cps_lr_base::location::{Location, is_offset};

use crate::error::Error;

pub struct Offsets<P> {
    /// The span of the last item that was read.
    last_span: Range<P>,
    /// The offsets of that span, if the table is used.
    last_offsets: Range<usize>,
    /// It is sorted by offset, and begins with offset 0.
    table: Vec<(usize, P)>,
    /// The index that was last looked up. The typed parser asks for the locations in order.
    cursor: Cell<usize>,
    /// Whether the offsets are those in a known text. Otherwise the locations are numbered.
    is_text_known: bool,
}

impl<P: Location> Offsets<P> {
    /// `source` is the text, if it is known. It is returned if the offsets will refer to it.
    #[inline]
    pub fn new(initial: P, source: Option<&[u8]>) -> (Self, Option<&[u8]>) {
        let source = source.filter(|_| initial.offset().is_some());
        let offsets = Self {
            last_span: initial..initial,
            last_offsets: 0..0,
            table: Vec::from_iter((!is_offset::<P>()).then_some((0, initial))),
            cursor: Cell::new(0),
            is_text_known: source.is_some(),
        };
        (offsets, source)
    }

    /// The item that `next` gives. That must replace the last span by the item's, whose offsets are
    /// then `last_read`.
    #[inline(always)]
    pub fn read<Item>(&mut self, next: impl FnOnce(&mut Range<P>) -> Option<Item>) -> Option<Item> {
        let item = next(&mut self.last_span)?;
        if !is_offset::<P>() {
            self.last_offsets = self.add(self.last_span.start)..self.add(self.last_span.end);
        }
        Some(item)
    }

    #[inline]
    pub fn last_read(&self) -> Range<usize> {
        match (self.last_span.start.offset(), self.last_span.end.offset()) {
            (Some(start), Some(end)) if is_offset::<P>() => start..end,
            _ => self.last_offsets.clone(),
        }
    }

    #[inline]
    fn add(&mut self, location: P) -> usize {
        let offset = location.offset().filter(|_| self.is_text_known);
        let offset = offset.unwrap_or(self.table.len());
        match self.table.last_mut() {
            Some(last) if last.0 == offset => last.1 = location,
            Some(last) if last.0 > offset => self.add_earlier(offset, location),
            _ => self.table.push((offset, location)),
        }
        offset
    }

    /// A token that the lexer has made up may repeat the span of another.
    #[cold]
    fn add_earlier(&mut self, offset: usize, location: P) {
        let index = self.search(offset);
        if self.table[index].0 != offset {
            self.table.insert(index + 1, (offset, location));
        }
    }

    /// The last entry that is not past `offset`.
    #[cold]
    fn search(&self, offset: usize) -> usize {
        self.table.partition_point(|it| it.0 <= offset) - 1
    }

    #[inline]
    fn location(&self, offset: usize) -> P {
        P::__at(offset).unwrap_or_else(|| {
            let cursor = self.cursor.get();
            let index = cursor + usize::from(self.table[cursor].0 < offset);
            let is_found = self.table.get(index).is_some_and(|it| it.0 == offset);
            self.cursor
                .set(if is_found { index } else { self.search(offset) });
            self.table[self.cursor.get()].1
        })
    }

    #[inline]
    pub fn locate(&self, offsets: Range<usize>) -> Range<P> {
        self.location(offsets.start)..self.location(offsets.end)
    }

    pub fn locate_error<T, L, E>(&self, error: Error<T, L, E>) -> Error<T, L, E, P> {
        error.relocate(&|offsets| self.locate(offsets))
    }
}

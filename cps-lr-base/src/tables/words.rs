//! A section of the tables.
//!
//! A direct parser must have no path to a panic. So a lookup out of bounds, which only a fault of
//! the generator could cause, gives zero unless debug assertions are on.

#[derive(Clone, Copy, Debug)]
pub struct Words<'a>(pub &'a [[u8; 4]]);

impl<'a> Words<'a> {
    #[inline]
    pub const fn get(self, index: usize) -> usize {
        self.bits(index) as usize
    }

    #[inline]
    #[allow(clippy::indexing_slicing, reason = "`get` is not `const`")]
    pub const fn bits(self, index: usize) -> u32 {
        debug_assert!(index < self.0.len(), "cps-lr: a lookup is out of bounds");
        if index < self.0.len() {
            u32::from_le_bytes(self.0[index])
        } else {
            0
        }
    }

    /// The `length` words from `start` on.
    #[inline]
    pub fn part(self, start: usize, length: usize) -> Self {
        let part = self.0.get(start..).and_then(|rest| rest.get(..length));
        debug_assert!(part.is_some(), "cps-lr: a lookup is out of bounds");
        Self(part.unwrap_or_default())
    }

    /// A word of the record with this index, where each record has `width` words.
    #[inline]
    pub fn field(self, record: usize, width: usize, word: usize) -> u32 {
        self.bits(record.wrapping_mul(width).wrapping_add(word))
    }

    pub const fn next_section(&mut self) -> Words<'a> {
        let (section, rest) = self.0.split_at(1).1.split_at(self.get(0));
        self.0 = rest;
        Words(section)
    }
}

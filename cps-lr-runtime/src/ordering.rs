//! Sorting in little code.
//!
//! The standard sorts take some 10 KiB for each type and comparison, in every program with a
//! parser. What is sorted here is short, or is on a path for errors.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Gives out pairs of a key and an index, the least first.
#[derive(Default)]
pub struct PriorityQueue(BinaryHeap<Reverse<(usize, usize)>>);

impl PriorityQueue {
    #[inline(never)]
    pub fn push(&mut self, key: usize, index: usize) {
        self.0.push(Reverse((key, index)));
    }

    /// The least pair, unless its key is above `most`.
    #[inline(never)]
    pub fn pop_up_to(&mut self, most: usize) -> Option<(usize, usize)> {
        self.0.peek().filter(|least| least.0.0 <= most)?;
        self.0.pop().map(|least| least.0)
    }

    pub fn pop(&mut self) -> Option<(usize, usize)> {
        self.pop_up_to(usize::MAX)
    }
}

/// Items with equal keys keep their order.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> usize) {
    for (here, there) in swaps(items.len(), &|index| key(&items[index]))
        .into_iter()
        .enumerate()
    {
        items.swap(here, there);
    }
}

/// For each index in turn, the one to swap it with.
fn swaps(length: usize, key: &dyn Fn(usize) -> usize) -> Vec<usize> {
    let mut queue = PriorityQueue::default();
    (0..length).for_each(|index| queue.push(key(index), index));
    let mut swaps = Vec::with_capacity(length);
    while let Some((_, mut index)) = queue.pop() {
        // An earlier swap has moved the item that was there.
        while let Some(&moved_to) = swaps.get(index) {
            index = moved_to;
        }
        swaps.push(index);
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        let mut random = 1_u32;
        for length in 0..200 {
            let mut items = Vec::from_iter((0..length).map(|index| {
                random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                ((random >> 27) as usize, index)
            }));
            let mut right = items.clone();
            right.sort_by_key(|item| item.0);
            sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, right);
        }
    }
}

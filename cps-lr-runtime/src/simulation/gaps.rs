//! Where in the input each state of a shadow begins, for the span of what `error` pops.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

/// A token's gap runs from the end of the token before it to its own start.
#[derive(Default)]
pub struct Gaps {
    /// For each state, that of the first token at or after its symbol. Empty symbols at the top of
    /// the stack have none yet.
    shifted: Vec<Range<usize>>,
    undecided: VecDeque<Range<usize>>,
}

impl Gaps {
    pub fn take_token(&mut self, gap: Range<usize>) {
        self.undecided.push_back(gap);
    }

    /// A shift has made the stack `height` states high.
    pub fn shift(&mut self, height: usize) {
        if let Some(gap) = self.undecided.pop_front() {
            self.shifted.resize(height, gap);
        }
    }

    /// A reduction has made the stack `height` states high.
    pub fn reduce(&mut self, height: usize) {
        self.shifted.truncate(height);
    }

    /// Drops all that came after the lowest `height` states, and gives the gap of its first token.
    pub fn pop_to(&mut self, height: usize) -> Option<Range<usize>> {
        let first = self.shifted.get(height).or(self.undecided.front()).cloned();
        self.shifted.truncate(height);
        self.undecided.clear();
        first
    }
}

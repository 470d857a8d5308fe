//! The tokens, and what the parser knows of them.

use std::ops::Range;

use cps_lr_core::cfg::TerminalId;

use crate::machine::datum::span_of;

pub struct Input {
    /// The sentence, and the end of the input after it.
    pub terminals: Vec<TerminalId>,
    /// How many tokens have been pushed, in a push parser.
    pushed: Option<usize>,
    pub fetched: usize,
    /// How many tokens have been fetched or peeked at.
    pub seen: usize,
    /// The last token that was fetched without having been peeked at.
    pub fresh: usize,
    /// The index of the token that the parser has stored, unless it was cleared.
    pub stored: Option<usize>,
    pub span: Range<usize>,
    pub previous_end: usize,
}

impl Input {
    pub fn new(sentence: &[TerminalId], end: TerminalId, is_pushed: bool) -> Self {
        Self {
            terminals: [sentence, &[end]].concat(),
            pushed: is_pushed.then_some(0),
            fetched: 0,
            seen: 0,
            fresh: 0,
            stored: None,
            span: 0..0,
            previous_end: 0,
        }
    }

    /// The index of the next token.
    pub fn fetch(&mut self) -> usize {
        let index = self.fetched;
        if index == self.seen {
            self.fresh = index;
        }
        self.terminal(index);
        self.fetched += 1;
        self.previous_end = self.span.end;
        if self.fetched < self.terminals.len() {
            self.span = span_of(index);
        }
        index
    }

    pub fn terminal(&mut self, index: usize) -> TerminalId {
        assert!(
            self.pushed.is_none_or(|it| index < it),
            "a token is not awaited"
        );
        self.seen = self.seen.max(index + 1);
        self.terminals[index]
    }

    pub fn lookahead_start(&self) -> usize {
        match self.stored.expect("the lookahead is stored") + 1 == self.terminals.len() {
            true => self.previous_end,
            false => self.span.start,
        }
    }

    pub fn is_pushed(&self) -> bool {
        self.pushed.is_some()
    }

    /// Whether the parser has to wait for the token at `distance`. That is then pushed.
    pub fn waits_for(&mut self, distance: usize) -> bool {
        let needed = self.fetched + distance.max(1);
        let Some(pushed) = self.pushed.as_mut().filter(|it| **it < needed) else {
            return false;
        };
        *pushed += 1;
        self.stored = None;
        if distance > 0 {
            self.fetched -= 1;
            self.span = self.previous_end..self.previous_end;
        }
        true
    }
}

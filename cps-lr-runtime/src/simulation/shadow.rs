//! A plain LR parser without values. It runs ahead of the typed one, which then sees only tokens
//! that it can take.

#![allow(missing_docs)]

use alloc::vec;
use alloc::vec::Vec;

use super::expectation::Expectation;
use super::scratch::Scratch;
use super::shortcuts::{STRIDE, Shortcuts};
use super::steps::{Step, Steps, Topmost};
use crate::present::present;
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};

/// A checkpoint copies no more than this many states.
const CHECKPOINT_DEPTH: usize = 48;

/// Each token comes with a `Tag`, and each symbol on the stack has that of its first token.
pub struct Shadow<'a, Tag = ()> {
    tables: &'a Tables<'a>,
    states: Vec<StateId>,
    /// An empty symbol gets the tag of the token after it, so those on top have none yet.
    tags: Vec<Tag>,
    /// Tokens that are taken, but wait for later ones to decide a move.
    undecided: Vec<(TerminalId, Tag)>,
    steps: Steps,
    shortcuts: Shortcuts,
    /// This many of the lowest states are known not to shift `error`.
    searched: usize,
}

/// The top of a shadow's stack at some earlier time.
pub(crate) struct Checkpoint<Tag> {
    /// How many states are under those that were copied.
    pub base: usize,
    states: Vec<StateId>,
    tags: Vec<Tag>,
    pub undecided: Vec<(TerminalId, Tag)>,
}

impl<'a, Tag: Copy> Shadow<'a, Tag> {
    pub fn new(tables: &'a Tables<'a>, start: StateId) -> Self {
        Self {
            tables,
            states: vec![start],
            tags: Vec::new(),
            undecided: Vec::new(),
            steps: Steps::default(),
            shortcuts: Shortcuts::default(),
            searched: 0,
        }
    }

    /// Goes on with `terminal` if the input can, and otherwise changes nothing.
    #[inline]
    pub fn take(&mut self, terminal: TerminalId, tag: Tag) -> bool {
        // The stack is `topmost` on the lowest `height` states.
        let mut height = self.states.len() - 1;
        let mut topmost = Topmost::state(self.states[height]);
        // A longer run of reductions is left to the shortcuts.
        let floor = height.saturating_sub(STRIDE);
        while self.undecided.is_empty() && height >= floor {
            // No reduction pops the start state, so any origin does for that.
            let origin = self.states[height.saturating_sub(1)];
            match self.steps.get(self.tables, origin, topmost, terminal) {
                Step::Shift(under, top) => {
                    self.truncate(height);
                    self.states.extend([under, top]);
                    self.tag_from(height + 1, tag);
                    return true;
                }
                Step::Reduce { deeper, rule } => {
                    (height, topmost) = (height - usize::from(deeper), rule);
                }
                Step::ShiftAfterEmpty { start, count } => {
                    self.truncate(height);
                    self.states.extend(self.steps.states(start, count));
                    self.tag_from(height + 1, tag);
                    return true;
                }
                Step::Refuse => return false,
                Step::Other => break,
            }
        }
        self.take_by_the_tables(terminal, tag)
    }

    /// As `take`, but a soft keyword that is refused is tried as what it counts as. It returns the
    /// terminal that was taken.
    #[inline]
    pub(crate) fn take_or_soften(&mut self, terminal: TerminalId, tag: Tag) -> Option<TerminalId> {
        if self.take(terminal, tag) {
            return Some(terminal);
        }
        self.take_softened(terminal, tag)
    }

    #[inline(never)]
    fn take_softened(&mut self, keyword: TerminalId, tag: Tag) -> Option<TerminalId> {
        let softened = self.tables.softened(keyword);
        softened.filter(|&terminal| self.take(terminal, tag))
    }

    #[inline(never)]
    fn take_by_the_tables(&mut self, terminal: TerminalId, tag: Tag) -> bool {
        let is_taken = self.takes(terminal);
        if is_taken {
            self.undecided.push((terminal, tag));
            self.make_due_moves();
        }
        is_taken
    }

    /// Whether the input can go on with `terminal`.
    pub(crate) fn takes(&self, terminal: TerminalId) -> bool {
        let mut stacks = self.stacks().into_iter();
        stacks.any(|stack| stack.takes(&[terminal]))
    }

    pub(crate) fn expectation(&self) -> Expectation<'a> {
        Expectation::explore(self.tables, self.stacks())
    }

    /// Stacks on which to try what comes after the tokens so far.
    pub(crate) fn stacks(&self) -> Vec<Scratch<'_>> {
        let mut stack = self.lowest(self.states.len());
        stack.unwind(|state| self.tables.sole_reduction(state));
        stack.after(&Vec::from_iter(self.undecided.iter().map(|it| it.0)))
    }

    /// The stack of the lowest `height` states.
    pub(crate) fn lowest(&self, height: usize) -> Scratch<'_> {
        Scratch::on_states(self.tables, &self.states[..height], &self.shortcuts)
    }

    #[inline]
    pub(crate) fn states(&self) -> &[StateId] {
        &self.states
    }

    pub(crate) fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// Makes the moves that need no further token, which `take` may leave for the next one.
    /// Afterwards the top state is the one in which a typed parser waits.
    pub(crate) fn make_due_moves(&mut self) {
        while let Some(action) = self.next_action() {
            match action {
                Action::Shift(state) => {
                    self.states.push(state);
                    let (_, tag) = self.undecided.remove(0);
                    self.tag_from(self.states.len(), tag);
                }
                Action::Reduce(production) => self.reduce(production),
                Action::Accept | Action::Error | Action::Decide(_) => break,
            }
        }
    }

    fn next_action(&self) -> Option<Action> {
        let state = *self.states.last()?;
        let Some((&(terminal, _), later)) = self.undecided.split_first() else {
            return self.tables.sole_reduction(state).map(Action::Reduce);
        };
        match self.tables.action(state, terminal) {
            Action::Decide(decision) => {
                let later = Vec::from_iter(later.iter().map(|it| it.0));
                let mut moves = self.tables.moves(decision, &later);
                moves.next().filter(|_| moves.next().is_none())
            }
            action => Some(action),
        }
    }

    fn reduce(&mut self, production: ProductionId) {
        self.truncate(self.states.len() - self.tables.length(production));
        let origin = *present(self.states.last());
        let target = self.tables.goto(origin, self.tables.lhs(production));
        self.states.push(present(target));
        self.tags.truncate(self.states.len());
    }

    /// Gives `tag` to the symbols from `index` on, and to those under them that have none.
    #[inline]
    fn tag_from(&mut self, index: usize, tag: Tag) {
        self.tags.truncate(index);
        while self.tags.len() < self.states.len() {
            self.tags.push(tag);
        }
    }

    #[inline]
    fn truncate(&mut self, height: usize) {
        self.states.truncate(height);
        self.shortcuts.truncate(height);
        self.searched = self.searched.min(height);
    }
}

/// What it takes to go back over tokens.
impl<Tag: Copy> Shadow<'_, Tag> {
    pub(crate) fn checkpoint(&self) -> Checkpoint<Tag> {
        let base = self.tags.len().saturating_sub(CHECKPOINT_DEPTH);
        Checkpoint {
            base,
            states: self.states[base..].to_vec(),
            tags: self.tags[base..].to_vec(),
            undecided: self.undecided.clone(),
        }
    }

    /// The states under the checkpoint's base must not have changed since it was made.
    pub(crate) fn restore(&mut self, checkpoint: Checkpoint<Tag>) {
        self.truncate(checkpoint.base);
        self.states.extend(checkpoint.states);
        self.tags.truncate(checkpoint.base);
        self.tags.extend(checkpoint.tags);
        self.undecided = checkpoint.undecided;
    }
}

/// What the `error` symbol needs.
impl<Tag: Copy> Shadow<'_, Tag> {
    /// Whether `error` can come next. The typed parser has room for only one that is not shifted.
    pub(crate) fn takes_error(&self) -> bool {
        let error = self.tables.error();
        self.undecided.iter().all(|it| it.0 != error) && self.takes(error)
    }

    /// The greatest height at which the top state shifts `error`.
    pub(crate) fn error_height(&mut self) -> Option<usize> {
        let shifts_error = |&index: &usize| {
            let action = self.tables.action(self.states[index], self.tables.error());
            matches!(action, Action::Shift(_))
        };
        let found = (self.searched..self.states.len()).rfind(shifts_error);
        if found.is_none() {
            self.searched = self.states.len();
        }
        found.map(|index| index + 1)
    }

    /// Drops the undecided tokens and all states but the lowest `height`. It returns the tag of
    /// the first token that is lost.
    pub(crate) fn pop_to(&mut self, height: usize) -> Option<Tag> {
        let first_undecided = self.undecided.first().map(|it| it.1);
        let first = self.tags.get(height).copied().or(first_undecided);
        self.truncate(height);
        self.tags.truncate(height);
        self.undecided.clear();
        first
    }
}

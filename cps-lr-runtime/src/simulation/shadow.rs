//! A plain LR parser without values. It runs ahead of the typed one, which then sees only tokens
//! that it can take.

#![allow(missing_docs)]

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use cps_lr_base::tables::{Action, ProductionId, StateId, TerminalId};

use super::expectation::Expectation;
use super::run::{Run, Shift};
use super::scratch::Scratch;
use super::shortcuts::{STRIDE, Shortcuts};
use super::steps::{Kind, Step, Steps, Topmost};
use crate::present::present;

/// A checkpoint copies no more than this many states.
const CHECKPOINT_DEPTH: usize = 48;
const FIRST_CAPACITY: usize = 16;

/// Each token comes with a `Tag`, and each symbol on the stack has that of its first token.
pub struct Shadow<'a, Tag = ()> {
    steps: Steps<'a>,
    /// The stack is the first `height` of these two. They have the same length and never shrink,
    /// which makes a shift cheap.
    states: Vec<StateId>,
    tags: Vec<Tag>,
    height: usize,
    /// So many symbols on top have no tag yet: an empty one gets that of the token after it.
    untagged: usize,
    /// Tokens that are taken, but wait for later ones to decide a move.
    undecided: Vec<(TerminalId, Tag)>,
    /// Whether all symbols are tagged and all tokens shifted, as a step from the cache assumes.
    is_settled: bool,
    shortcuts: Shortcuts,
    /// This many of the lowest states are known not to shift `error`.
    searched: Cell<usize>,
    /// This many states are as they were when the two above were last brought up to date.
    unchanged: Cell<usize>,
}

/// The top of a shadow's stack at some earlier time.
pub(crate) struct Checkpoint<Tag> {
    /// How many states are under those that were copied.
    pub base: usize,
    states: Vec<StateId>,
    tags: Vec<Tag>,
    pub undecided: Vec<(TerminalId, Tag)>,
}

impl<'a, Tag: Copy + Default> Shadow<'a, Tag> {
    pub fn new(steps: Steps<'a>, start: StateId) -> Self {
        Self {
            steps,
            states: vec![start; FIRST_CAPACITY],
            tags: vec![Tag::default(); FIRST_CAPACITY],
            height: 1,
            untagged: 0,
            undecided: Vec::new(),
            is_settled: true,
            shortcuts: Shortcuts::default(),
            searched: Cell::new(0),
            unchanged: Cell::new(0),
        }
    }

    /// Lets `take` give tokens to a run, if one is possible now. `tag_of` is given what `take`
    /// returns, and the number of a token in the run.
    #[inline(always)]
    pub(crate) fn run<const MOST: usize, R>(
        &mut self,
        take: impl FnOnce(&mut Run<'_, MOST>) -> R,
        tag_of: impl Fn(&R, usize) -> Tag,
    ) -> Option<R> {
        let firsts = &mut [0; MOST];
        let mut run =
            Run::new(&mut self.states, self.height - 1, firsts).filter(|_| self.is_settled)?;
        let result = take(&mut run);
        run.tag(&mut self.tags, |number| tag_of(&result, number));
        let lowest = run.lowest;
        self.height = run.top + 1;
        self.note_change(lowest);
        Some(result)
    }

    /// As `take`, if that is quick.
    #[inline(always)]
    pub(crate) fn take_quickly(
        &mut self,
        steps: Steps<'_>,
        terminal: TerminalId,
        tag: Tag,
    ) -> Option<Shift> {
        let firsts = &mut [0];
        let mut run =
            Run::new(&mut self.states, self.height - 1, firsts).filter(|_| self.is_settled)?;
        let shift = run.take(steps, terminal)?;
        let top = run.top;
        (self.tags[top], self.height) = (tag, top + 1);
        self.note_change(top - 1);
        Some(shift)
    }

    /// As `take`, for a caller that is given one token at a time. `steps` are the shadow's own, as
    /// a constant.
    #[inline(always)]
    pub(crate) fn take_one(
        &mut self,
        steps: Steps<'_>,
        terminal: TerminalId,
        tag: Tag,
    ) -> Option<TerminalId> {
        match self.take_quickly(steps, terminal, tag) {
            Some(_) => Some(terminal),
            None => self.take(terminal, tag),
        }
    }

    /// Goes on with `terminal` if the input can, and otherwise changes nothing. It gives the
    /// terminal that was taken: a soft keyword that is refused is tried as what it counts as.
    pub fn take(&mut self, terminal: TerminalId, tag: Tag) -> Option<TerminalId> {
        let is_taken = self.take_by_steps(terminal, tag).unwrap_or_else(|| {
            self.takes(terminal) && {
                self.undecided.push((terminal, tag));
                self.make_moves(|shadow| shadow.undecided.is_empty());
                true
            }
        });
        if is_taken {
            return Some(terminal);
        }
        self.take(self.steps.tables.softened(terminal)?, tag)
    }

    /// Whether it took the terminal, unless the tables have to be asked.
    fn take_by_steps(&mut self, terminal: TerminalId, tag: Tag) -> Option<bool> {
        loop {
            let (index, step) = self.step_after_reductions(terminal)?;
            if !step.is(Kind::Shift) && !step.is(Kind::PushEmpty) {
                return step.is_refusal().then_some(false);
            }
            let [under, top] = step.states();
            self.truncate(index + 1);
            self.states[index] = under;
            self.note_change(index);
            self.push(top);
            (self.tags[index + 1], self.untagged) = (tag, 0);
            if step.is(Kind::Shift) {
                return Some(true);
            }
        }
    }

    /// The first step on `terminal` that is no reduction, and how many states are then under the
    /// top one. A long run of reductions is left to the shortcuts.
    #[inline]
    fn step_after_reductions(&self, terminal: TerminalId) -> Option<(usize, Step)> {
        let mut index = self.height - 1;
        let mut topmost = Topmost::state(self.states[index]);
        while self.is_settled && index + STRIDE >= self.height {
            // No reduction pops the start state, so any origin does for that.
            let origin = self.states[index.saturating_sub(1)];
            let step = self.steps.get(origin, topmost, terminal);
            if !step.is(Kind::Reduce) {
                return Some((index, step));
            }
            let (deeper, rule) = step.reduction();
            (index, topmost) = (index - deeper, rule);
        }
        None
    }

    /// Whether the input can go on with `terminal`.
    pub(crate) fn takes(&self, terminal: TerminalId) -> bool {
        match self.step_after_reductions(terminal) {
            Some((_, step)) if step.is(Kind::Shift) || step.is(Kind::PushEmpty) => true,
            Some((_, step)) if step.is_refusal() => false,
            _ => (self.stacks().into_iter()).any(|stack| stack.takes(&[terminal])),
        }
    }

    /// Whether the input is complete, and the top state has no move on any token.
    #[inline]
    pub(crate) fn can_only_end(&mut self) -> bool {
        let step = self.step_after_reductions(self.steps.tables.end);
        if step.is_some_and(|(_, step)| step.is_refusal()) {
            return false;
        }
        self.make_due_moves();
        let (tables, top) = (self.steps.tables, self.states[self.height - 1]);
        let has_move = |terminal| !matches!(tables.action(top, terminal), Action::Error);
        matches!(tables.action(top, tables.end), Action::Accept)
            && !(0..tables.end.0).map(TerminalId).any(has_move)
    }

    pub(crate) fn expectation(&self) -> Expectation<'a> {
        Expectation::explore(self.steps.tables, self.stacks())
    }

    /// Stacks on which to try what comes after the tokens so far.
    pub(crate) fn stacks(&self) -> Vec<Scratch<'_>> {
        let mut stack = self.lowest(self.height);
        stack.unwind(|state| self.steps.tables.sole_reduction(state));
        stack.after(&Vec::from_iter(self.undecided.iter().map(|it| it.0)))
    }

    /// The stack of the lowest `height` states.
    pub(crate) fn lowest(&self, height: usize) -> Scratch<'_> {
        self.forget_changed();
        Scratch::on_states(self.steps.tables, &self.states[..height], &self.shortcuts)
    }

    pub(crate) fn steps(&self) -> Steps<'a> {
        self.steps
    }

    pub(crate) fn states(&self) -> &[StateId] {
        &self.states[..self.height]
    }

    pub(crate) fn tags(&self) -> &[Tag] {
        &self.tags[..self.height - self.untagged]
    }

    /// Makes the moves that need no further token, which `take` may leave for the next one.
    /// Afterwards the top state is the one in which a typed parser waits.
    pub(crate) fn make_due_moves(&mut self) {
        self.make_moves(|_| false);
    }

    fn make_moves(&mut self, is_done: fn(&Self) -> bool) {
        while !is_done(self) {
            match self.next_action() {
                Some(Action::Shift(state)) => {
                    self.push(state);
                    let (_, tag) = self.undecided.remove(0);
                    self.tags[self.height - self.untagged..self.height].fill(tag);
                    self.untagged = 0;
                }
                Some(Action::Reduce(production)) => self.reduce(production),
                _ => break,
            }
        }
        self.is_settled = self.undecided.is_empty() && self.untagged == 0;
    }

    fn next_action(&self) -> Option<Action> {
        let state = self.states[self.height - 1];
        let Some((&(terminal, _), later)) = self.undecided.split_first() else {
            return self.steps.tables.sole_reduction(state).map(Action::Reduce);
        };
        match self.steps.tables.action(state, terminal) {
            Action::Decide(decision) => {
                let later = Vec::from_iter(later.iter().map(|it| it.0));
                let mut moves = self.steps.tables.moves(decision, &later);
                moves.next().filter(|_| moves.next().is_none())
            }
            action => Some(action),
        }
    }

    fn reduce(&mut self, production: ProductionId) {
        let (tables, tagged) = (self.steps.tables, self.height - self.untagged);
        self.truncate(self.height - tables.length(production));
        let origin = self.states[self.height - 1];
        self.push(present(tables.goto(origin, tables.lhs(production))));
        // The rule keeps the tag of its first symbol.
        self.untagged = self.height.saturating_sub(tagged);
    }

    fn push(&mut self, state: StateId) {
        if self.height == self.states.len() {
            self.grow();
        }
        self.states[self.height] = state;
        self.height += 1;
        self.untagged += 1;
    }

    #[cold]
    fn grow(&mut self) {
        let capacity = self.states.len() + self.states.len() / 2;
        self.states.resize(capacity, self.states[0]);
        self.tags.resize(capacity, Tag::default());
    }

    fn truncate(&mut self, height: usize) {
        self.untagged = self.untagged.saturating_sub(self.height - height);
        self.height = height;
        self.note_change(height);
    }

    #[inline]
    fn note_change(&mut self, index: usize) {
        self.unchanged.set(self.unchanged.get().min(index));
    }

    /// Forgets what was known of states that have changed since.
    fn forget_changed(&self) {
        let unchanged = self.unchanged.replace(self.height);
        self.shortcuts.truncate(unchanged);
        self.searched.set(self.searched.get().min(unchanged));
    }
}

/// What it takes to go back over tokens.
impl<Tag: Copy + Default> Shadow<'_, Tag> {
    pub(crate) fn checkpoint(&self) -> Checkpoint<Tag> {
        let base = self.tags().len().saturating_sub(CHECKPOINT_DEPTH);
        Checkpoint {
            base,
            states: self.states()[base..].to_vec(),
            tags: self.tags()[base..].to_vec(),
            undecided: self.undecided.clone(),
        }
    }

    /// The states under the checkpoint's base must not have changed since it was made.
    pub(crate) fn restore(&mut self, checkpoint: Checkpoint<Tag>) {
        let Checkpoint {
            base,
            states,
            tags,
            undecided,
        } = checkpoint;
        self.note_change(base);
        self.states[base..][..states.len()].copy_from_slice(&states);
        self.tags[base..][..tags.len()].copy_from_slice(&tags);
        (self.height, self.untagged) = (base + states.len(), states.len() - tags.len());
        self.undecided = undecided;
        self.is_settled = self.undecided.is_empty() && self.untagged == 0;
    }
}

/// What the `error` symbol needs.
impl<Tag: Copy + Default> Shadow<'_, Tag> {
    /// Whether `error` can come next. The typed parser has room for only one that is not shifted.
    pub(crate) fn takes_error(&self) -> bool {
        let error = self.steps.tables.error();
        self.undecided.iter().all(|it| it.0 != error) && self.takes(error)
    }

    /// The greatest height at which the top state shifts `error`.
    pub(crate) fn error_height(&self) -> Option<usize> {
        let shifts_error = |&index: &usize| {
            let action = self
                .steps
                .tables
                .action(self.states[index], self.steps.tables.error());
            matches!(action, Action::Shift(_))
        };
        self.forget_changed();
        let found = (self.searched.get()..self.height).rfind(shifts_error);
        if found.is_none() {
            self.searched.set(self.height);
        }
        found.map(|index| index + 1)
    }

    /// Drops the undecided tokens and all states but the lowest `height`. It returns the tag of
    /// the first token that is lost.
    pub(crate) fn pop_to(&mut self, height: usize) -> Option<Tag> {
        let first_undecided = self.undecided.first().map(|it| it.1);
        let first = self.tags().get(height).copied().or(first_undecided);
        self.truncate(height);
        self.undecided.clear();
        self.is_settled = self.untagged == 0;
        first
    }
}

//! Runs the tables on terminals: as a plain LR parser while there is one stack, and on the graph
//! from a fork until there is one again.

#![allow(missing_docs)]

use alloc::vec::Vec;

use cps_lr_base::tables::{Action, ProductionId, TerminalId};

use super::arena::{Arena, Choice, MAX_SIZE};
use super::branches::Branches;
use super::graph::{Graph, Ground};
use super::memo::{Leap, Memo};
use super::stack::{Cause, Frame, Progress, Recorder};
use crate::present::present;

/// Levels are counted in `u32`.
const MAX_TOKENS: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub max_forest: usize,
    pub max_depth: usize,
}

impl Limits {
    pub const NONE: Self = Self {
        max_forest: usize::MAX,
        max_depth: usize::MAX,
    };

    /// `max_forest`, or the most that the arena can hold.
    pub fn forest(self) -> usize {
        self.max_forest.min(MAX_SIZE)
    }
}

/// Why an input was refused, and at which token. The end of the input comes after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop {
    pub cause: Cause,
    pub position: usize,
}

#[derive(Clone)]
pub struct Recogniser<'t, R> {
    memo: Memo<'t>,
    limits: Limits,
    /// A stack of no more frames than this is known not to be too deep.
    safe_height: usize,
    stack: Vec<Frame>,
    branches: Branches,
    graph: Graph,
    pub arena: Arena,
    pub recorder: R,
}

impl<'t, R: Recorder> Recogniser<'t, R> {
    #[inline(always)]
    pub fn new(memo: Memo<'t>, entry: usize, limits: Limits, recorder: R) -> Self {
        let mut stack = Vec::with_capacity(64);
        stack.push(Frame {
            state: memo.tables.start(entry),
            level: 0,
        });
        Self {
            memo,
            limits,
            safe_height: limits.max_depth,
            stack,
            branches: Branches::default(),
            graph: Graph::default(),
            arena: Arena::default(),
            recorder,
        }
    }

    /// Reads no further than the terminal that it refuses. Returns the choice that accepted.
    #[inline(always)]
    pub fn run(&mut self, mut terminals: impl Iterator<Item = TerminalId>) -> Result<Choice, Stop> {
        // A local copy stays a constant where the caller's tables are one.
        let memo = &{ self.memo };
        let mut next = || terminals.next().unwrap_or(memo.tables.end);
        loop {
            let (mut top, mut terminal) = (self.top(), next());
            while self.recorder.choices().is_some() && self.leap(memo, &mut top, terminal) {
                terminal = next();
            }
            let mut position = top.level;
            loop {
                let stop = |cause| Stop {
                    cause,
                    position: position as usize,
                };
                match self.advance_any(terminal) {
                    _ if position == MAX_TOKENS => return Err(stop(Cause::TooLarge)),
                    Progress::Shifted if self.is_plain() => break,
                    Progress::Shifted => (terminal, position) = (next(), position + 1),
                    Progress::Accepted(choice) => return Ok(choice),
                    Progress::Stopped(cause) => return Err(stop(cause)),
                }
            }
        }
    }

    /// The inner loop of a run that records nothing on the plain stack. Returns whether it has
    /// shifted `terminal`, and leaves all that is unusual to `advance_stack`.
    #[inline(always)]
    fn leap(&mut self, memo: &Memo<'_>, top: &mut Frame, terminal: TerminalId) -> bool {
        loop {
            match memo.leap(top.state, terminal) {
                Leap::Shift(state)
                    if top.level < MAX_TOKENS && self.stack.len() < self.safe_height =>
                {
                    (top.state, top.level) = (state, top.level + 1);
                    self.stack.push(*top);
                    return true;
                }
                Leap::Reduce(rule, length) => {
                    self.stack.truncate(self.stack.len() - length);
                    top.state = memo.goto(self.top().state, rule);
                    self.stack.push(*top);
                }
                _ => return false,
            }
        }
    }

    /// Takes one terminal, on the branches if they serve.
    #[inline(always)]
    fn advance_any(&mut self, terminal: TerminalId) -> Progress {
        if self.is_plain()
            && let Some(progress) = self.advance_stack(terminal)
        {
            return progress;
        }
        let Some(choices) = self.recorder.choices().filter(|_| !self.graph.is_forked()) else {
            return self.advance_graph(terminal);
        };
        match (self.branches).advance(&self.memo, &mut self.stack, choices, terminal) {
            Some(Progress::Shifted) => self.shifted(),
            Some(progress) => progress,
            None => self.catch_up(),
        }
    }

    /// Takes one terminal, on the plain stack or the graph.
    pub fn advance(&mut self, terminal: TerminalId) -> Progress {
        if self.is_plain()
            && let Some(progress) = self.advance_stack(terminal)
        {
            return progress;
        }
        self.advance_graph(terminal)
    }

    #[inline(always)]
    fn top(&self) -> Frame {
        *present(self.stack.last())
    }

    #[inline(always)]
    fn is_plain(&self) -> bool {
        !self.branches.is_forked() && !self.graph.is_forked()
    }

    /// Makes the moves of a plain LR parser up to a shift. At a fork it stops with `None`.
    #[inline]
    fn advance_stack(&mut self, terminal: TerminalId) -> Option<Progress> {
        let (tables, Frame { mut state, level }) = (self.memo.tables, self.top());
        loop {
            self.recorder.entered(state);
            match self.memo.action(state, terminal).decode() {
                Action::Shift(state) => {
                    self.recorder.shifted();
                    self.stack.push(Frame {
                        state,
                        level: level + 1,
                    });
                    return Some(self.shifted());
                }
                Action::Reduce(production) => {
                    let origin = self.stack.len() - tables.length(production) - 1;
                    state = self
                        .memo
                        .goto(self.stack[origin].state, tables.lhs(production));
                    (self.recorder).reduced(&mut self.arena, production, &self.stack[origin..]);
                    if self.arena.size() > self.limits.forest() {
                        return Some(Progress::Stopped(Cause::TooLarge));
                    }
                    self.stack.truncate(origin + 1);
                    self.stack.push(Frame { state, level });
                }
                Action::Decide(_) => return None,
                Action::Accept => return Some(Progress::Accepted(Choice::FORCED)),
                Action::Error => return Some(Progress::Stopped(Cause::Unexpected)),
            }
        }
    }

    /// Reads again, on the graph, what the branches gave up on.
    #[cold]
    fn catch_up(&mut self) -> Progress {
        let terminals = self.branches.rewind().into_iter();
        let mut each = terminals.map(|terminal| self.advance(terminal));
        each.find(|progress| !matches!(progress, Progress::Shifted))
            .unwrap_or(Progress::Shifted)
    }

    #[inline(never)]
    fn advance_graph(&mut self, terminal: TerminalId) -> Progress {
        if !self.graph.is_forked() {
            self.graph.fork(self.memo.tables, self.top());
        }
        let mut ground = Ground {
            tables: self.memo.tables,
            stack: &mut self.stack,
            arena: &mut self.arena,
            recorder: &mut self.recorder,
            max_size: self.limits.forest(),
        };
        match self.graph.advance(&mut ground, terminal) {
            Progress::Shifted => self.shifted(),
            progress => progress,
        }
    }

    #[inline(always)]
    fn shifted(&mut self) -> Progress {
        match self.stack.len() <= self.safe_height || self.raise_safe_height() {
            true => Progress::Shifted,
            false => Progress::Stopped(Cause::TooDeep),
        }
    }

    /// The typed parser counts unfinished rules. This only stops a stack that must hold too many.
    #[cold]
    #[inline(never)]
    fn raise_safe_height(&mut self) -> bool {
        let productions = (0..self.memo.tables.production_count() as u32).map(ProductionId);
        let longest = productions
            .map(|id| self.memo.tables.length(id))
            .fold(1, usize::max);
        self.safe_height = (self.limits.max_depth.saturating_add(2)).saturating_mul(longest);
        self.stack.len() <= self.safe_height
    }
}

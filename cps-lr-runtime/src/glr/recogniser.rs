//! Runs the tables on terminals: as a plain LR parser while there is one stack, and on the graph
//! from a fork until there is one again.

#![allow(missing_docs)]

use alloc::vec::Vec;

use super::arena::{Arena, Choice, MAX_SIZE};
use super::branches::Branches;
use super::graph::{Graph, Ground};
use super::memo::Memo;
use super::stack::{Cause, Frame, Progress, Recorder};
use crate::tables::{Action, ProductionId, TerminalId};
use crate::typed::values::present;

/// Levels are counted in `u32`.
const MAX_TOKENS: u32 = u32::MAX;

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
        let mut top = self.top();
        let (progress, position) = 'plain: loop {
            let mut terminal = next();
            match self.advance_stack(memo, &mut top, terminal) {
                Some(Progress::Shifted) => continue,
                Some(progress) => break (progress, top.level),
                None => {}
            }
            for position in top.level..MAX_TOKENS {
                match self.advance_forked(terminal) {
                    Progress::Shifted if self.is_plain() => {
                        top = self.top();
                        continue 'plain;
                    }
                    Progress::Shifted => terminal = next(),
                    progress => break 'plain (progress, position),
                }
            }
            break (Progress::Stopped(Cause::TooLarge), MAX_TOKENS);
        };
        match progress {
            Progress::Accepted(choice) => Ok(choice),
            Progress::Stopped(cause) => Err(Stop {
                cause,
                position: position as usize,
            }),
            Progress::Shifted => unreachable!("a shift goes on to the next terminal"),
        }
    }

    /// Takes one terminal, on the plain stack or the graph.
    pub fn advance(&mut self, terminal: TerminalId) -> Progress {
        let plain = match self.graph.is_forked() {
            true => None,
            false => self.advance_stack(&{ self.memo }, &mut self.top(), terminal),
        };
        plain.unwrap_or_else(|| self.advance_graph(terminal))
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
    #[inline(always)]
    fn advance_stack(
        &mut self,
        memo: &Memo<'_>,
        top: &mut Frame,
        terminal: TerminalId,
    ) -> Option<Progress> {
        loop {
            self.recorder.entered(top.state);
            match memo.action(top.state, terminal).decode() {
                Action::Shift(_) if top.level == MAX_TOKENS => {
                    return Some(Progress::Stopped(Cause::TooLarge));
                }
                Action::Shift(state) => {
                    if !self.is_shallow() {
                        return Some(Progress::Stopped(Cause::TooDeep));
                    }
                    self.recorder.shifted();
                    (top.state, top.level) = (state, top.level + 1);
                    self.stack.push(*top);
                    return Some(Progress::Shifted);
                }
                Action::Reduce(production) => {
                    let (rule, length) =
                        (memo.tables.lhs(production), memo.tables.length(production));
                    let origin = self.stack.len() - length - 1;
                    top.state = memo.goto(self.stack[origin].state, rule);
                    if R::GROWS {
                        (self.recorder).reduced(&mut self.arena, production, &self.stack[origin..]);
                        if self.arena.size() > self.limits.forest() {
                            return Some(Progress::Stopped(Cause::TooLarge));
                        }
                    }
                    self.stack.truncate(origin + 1);
                    self.stack.push(*top);
                }
                Action::Decide(_) => return None,
                Action::Accept => return Some(Progress::Accepted(Choice::FORCED)),
                Action::Error => return Some(Progress::Stopped(Cause::Unexpected)),
            }
        }
    }

    /// Takes a terminal at a fork, or after one.
    #[inline(always)]
    fn advance_forked(&mut self, terminal: TerminalId) -> Progress {
        let Some(choices) = self.recorder.choices().filter(|_| !self.graph.is_forked()) else {
            return self.advance_graph(terminal);
        };
        match (self.branches).advance(&self.memo, &mut self.stack, choices, terminal) {
            Some(Progress::Shifted) => self.shifted(),
            Some(progress) => progress,
            None => self.catch_up(),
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
        match self.is_shallow() {
            true => Progress::Shifted,
            false => Progress::Stopped(Cause::TooDeep),
        }
    }

    #[inline(always)]
    fn is_shallow(&mut self) -> bool {
        self.stack.len() <= self.safe_height || self.raise_safe_height()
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

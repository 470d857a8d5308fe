//! Runs the tables on terminals: as a plain LR parser while there is one stack, and on the graph
//! from a fork until there is one again.

#![allow(missing_docs)]

use alloc::vec::Vec;

use super::arena::{Arena, Choice, MAX_SIZE};
use super::graph::{Graph, Ground, Outcome};
use super::stack::{Frame, Recorder};
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};
use crate::typed::values::present;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Unexpected,
    TooLarge,
    TooDeep,
}

pub enum Progress {
    Shifted,
    Accepted(Choice),
    Stopped(Cause),
}

#[derive(Clone)]
pub struct Recogniser<'t, R> {
    tables: &'t Tables<'t>,
    limits: Limits,
    /// A stack of no more frames than this is known not to be too deep.
    safe_height: usize,
    stack: Vec<Frame>,
    graph: Graph,
    pub arena: Arena,
    pub recorder: R,
}

impl<'t, R: Recorder> Recogniser<'t, R> {
    pub fn new(tables: &'t Tables<'t>, entry: usize, limits: Limits, recorder: R) -> Self {
        let mut stack = Vec::with_capacity(64);
        stack.push(Frame {
            state: tables.start(entry),
            level: 0,
        });
        Self {
            tables,
            limits,
            safe_height: limits.max_depth,
            stack,
            graph: Graph::default(),
            arena: Arena::default(),
            recorder,
        }
    }

    /// Reads no further than the terminal that it refuses. Returns the choice that accepted.
    #[inline]
    pub fn run(&mut self, mut terminals: impl Iterator<Item = TerminalId>) -> Result<Choice, Stop> {
        let mut position = 0;
        let cause = loop {
            // Levels are counted in `u32`.
            if position == u32::MAX as usize {
                break Cause::TooLarge;
            }
            match self.advance(terminals.next().unwrap_or(self.tables.end)) {
                Progress::Shifted => position += 1,
                Progress::Accepted(choice) => return Ok(choice),
                Progress::Stopped(cause) => break cause,
            }
        };
        Err(Stop { cause, position })
    }

    #[inline(always)]
    pub fn advance(&mut self, terminal: TerminalId) -> Progress {
        if self.graph.is_forked() {
            return self.advance_graph(terminal);
        }
        let tables = self.tables;
        let Frame { mut state, level } = *present(self.stack.last());
        loop {
            self.recorder.entered(state);
            match tables.action(state, terminal) {
                Action::Shift(state) => {
                    self.recorder.shifted();
                    return match self.push(state, level + 1) {
                        true => Progress::Shifted,
                        false => Progress::Stopped(Cause::TooDeep),
                    };
                }
                Action::Reduce(production) => {
                    let kept = self.stack.len() - tables.length(production);
                    let frames = &self.stack[kept - 1..];
                    state = present(tables.goto(frames[0].state, tables.lhs(production)));
                    self.recorder.reduced(&mut self.arena, production, frames);
                    if R::GROWS && self.arena.size() > self.limits.forest() {
                        return Progress::Stopped(Cause::TooLarge);
                    }
                    if let Some(frame) = self.stack.get_mut(kept) {
                        *frame = Frame { state, level };
                        self.stack.truncate(kept + 1);
                    } else if !self.push(state, level) {
                        return Progress::Stopped(Cause::TooDeep);
                    }
                }
                Action::Decide(_) => {
                    self.graph.fork(tables, Frame { state, level });
                    return self.advance_graph(terminal);
                }
                Action::Accept => return Progress::Accepted(Choice::FORCED),
                Action::Error => return Progress::Stopped(Cause::Unexpected),
            }
        }
    }

    #[inline]
    fn advance_graph(&mut self, terminal: TerminalId) -> Progress {
        let mut ground = Ground {
            tables: self.tables,
            stack: &mut self.stack,
            arena: &mut self.arena,
            recorder: &mut self.recorder,
            max_size: self.limits.forest(),
        };
        match self.graph.advance(&mut ground, terminal) {
            Outcome::Shifted if self.is_shallow() => Progress::Shifted,
            Outcome::Shifted => Progress::Stopped(Cause::TooDeep),
            Outcome::Accepted(choice) => Progress::Accepted(choice),
            Outcome::Refused => Progress::Stopped(Cause::Unexpected),
            Outcome::TooLarge => Progress::Stopped(Cause::TooLarge),
        }
    }

    /// Returns whether the stack is still within its limit.
    #[inline(always)]
    fn push(&mut self, state: StateId, level: u32) -> bool {
        self.stack.push(Frame { state, level });
        self.is_shallow()
    }

    #[inline(always)]
    fn is_shallow(&mut self) -> bool {
        self.stack.len() <= self.safe_height || self.raise_safe_height()
    }

    /// The typed parser counts unfinished rules. This only stops a stack that must hold too many.
    #[cold]
    #[inline(never)]
    fn raise_safe_height(&mut self) -> bool {
        let productions = (0..self.tables.production_count() as u32).map(ProductionId);
        let longest = productions
            .map(|id| self.tables.length(id))
            .fold(1, usize::max);
        self.safe_height = (self.limits.max_depth.saturating_add(2)).saturating_mul(longest);
        self.stack.len() <= self.safe_height
    }
}

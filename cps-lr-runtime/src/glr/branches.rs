//! A quick way through small forks, for a run that wants only the choices of its one parse.
//!
//! Each branch is a plain LR parser on a linked stack, and there is no forest. Two that reach the
//! same stack become one if a rank decides between them. At anything harder the branches give up,
//! having changed nothing, and the graph starts again from the fork.

use alloc::vec::Vec;
use core::mem;

use cps_lr_base::tables::{Action, DecisionId, ProductionId, StateId, Tables, TerminalId};

use super::arena::Choice;
use super::memo::{Memo, Word};
use super::stack::{Cause, Frame, Progress, splice};
use crate::present::present;

// These bound the work that is wasted by giving up.
const MAX_BRANCHES: usize = 8;
const MAX_STEPS_PER_TOKEN: usize = 64;
const MAX_STEPS: usize = 4096;

/// The index of a step or, if it is negative, how far below the height of the plain stack.
#[derive(Clone, Copy, Default, PartialEq)]
struct Place(i32);

/// A move of one branch, and the frame that it pushed.
#[derive(Clone, Copy)]
struct Step {
    frame: Frame,
    below: Place,
    /// The top that the move was made from.
    previous: Place,
    choice: Choice,
    /// Meaningless for a shift, whose state no reduction leads to.
    production: ProductionId,
}

#[derive(Clone, Copy)]
struct Branch {
    top: Place,
    action: Word,
    choice: Choice,
}

#[derive(Clone, Default)]
pub struct Branches {
    /// Those read since the fork. There are none while there is one plain stack.
    terminals: Vec<TerminalId>,
    /// Only the first `step_count` are made. The rest spare the inner loop from growing it.
    steps: Vec<Step>,
    step_count: usize,
    level: u32,
    tops: [Place; MAX_BRANCHES],
    top_count: usize,
    /// The moves of forks that are not yet followed.
    pending: Vec<Branch>,
    accepted: Option<Branch>,
}

impl Branches {
    #[inline]
    pub fn is_forked(&self) -> bool {
        !self.terminals.is_empty()
    }

    /// The terminals to read again after giving up.
    pub fn rewind(&mut self) -> Vec<TerminalId> {
        self.pending.clear();
        self.accepted = None;
        mem::take(&mut self.terminals)
    }

    /// When one branch is left, its frames go onto `stack` and its choices onto `choices`.
    /// `None` gives up.
    pub fn advance(
        &mut self,
        memo: &Memo<'_>,
        stack: &mut Vec<Frame>,
        choices: &mut Vec<u32>,
        terminal: TerminalId,
    ) -> Option<Progress> {
        if !self.is_forked() {
            self.level = present(stack.last()).level;
            (self.tops[0], self.top_count, self.step_count) = (Place(-1), 1, 0);
        }
        self.terminals.push(terminal);
        self.sweep(memo, stack, terminal)?;
        match (self.accepted, self.top_count) {
            (Some(branch), _) => {
                self.join(stack, choices, branch.top);
                return Some(Progress::Accepted(branch.choice));
            }
            (None, 0) => return Some(Progress::Stopped(Cause::Unexpected)),
            (None, 1) => self.join(stack, choices, self.tops[0]),
            _ => {}
        }
        Some(Progress::Shifted)
    }

    /// Runs every branch until it has shifted `terminal` or ended.
    #[inline(always)]
    fn sweep(&mut self, memo: &Memo<'_>, stack: &[Frame], terminal: TerminalId) -> Option<()> {
        let room = self.step_count + MAX_STEPS_PER_TOKEN;
        if room > self.steps.len() {
            self.grow(room)?;
        }
        let mut sweep = Sweep {
            memo,
            stack,
            steps: &mut self.steps[..room],
            count: self.step_count,
            level: self.level,
            reached: 0,
        };
        let (tops, count) = (self.tops, mem::take(&mut self.top_count));
        for &top in &tops[..count] {
            let mut branch = Branch::at(memo, top, sweep.pop(top, 0).1, terminal);
            loop {
                match branch.action.decode() {
                    Action::Reduce(production) => {
                        if let Some((top, state)) = sweep.reduce(branch, production)? {
                            branch = Branch::at(memo, top, state, terminal);
                            continue;
                        }
                    }
                    Action::Shift(state) => {
                        *self.tops.get_mut(self.top_count)? = sweep.shift(branch, state)?;
                        self.top_count += 1;
                    }
                    Action::Decide(fork) => split(&mut self.pending, memo.tables, branch.top, fork),
                    Action::Accept => self.accepted = Some(branch),
                    Action::Error => {}
                }
                let Some(next) = self.pending.pop() else {
                    break;
                };
                branch = next;
            }
        }
        self.step_count = sweep.count;
        self.level += 1;
        Some(())
    }

    #[cold]
    fn grow(&mut self, room: usize) -> Option<()> {
        let blank = Step {
            frame: Frame {
                state: StateId(0),
                level: 0,
            },
            below: Place(0),
            previous: Place(0),
            choice: Choice::FORCED,
            production: ProductionId(0),
        };
        (room <= MAX_STEPS).then(|| self.steps.resize(room, blank))
    }

    #[inline(never)]
    fn join(&mut self, stack: &mut Vec<Frame>, choices: &mut Vec<u32>, top: Place) {
        let (earlier, mut place) = (choices.len(), top);
        while let Some(step) = self.steps.get(place.0 as usize) {
            if let Some(index) = step.choice.index() {
                choices.push(index);
            }
            place = step.previous;
        }
        choices[earlier..].reverse();

        let (height, mut place) = (stack.len(), top);
        while let Some(step) = self.steps.get(place.0 as usize) {
            stack.push(step.frame);
            place = step.below;
        }
        splice(
            stack,
            height.wrapping_add_signed(place.0 as isize + 1),
            height,
        );
        self.terminals.clear();
    }
}

impl Branch {
    #[inline(always)]
    fn at(memo: &Memo<'_>, top: Place, state: StateId, terminal: TerminalId) -> Self {
        Self {
            top,
            action: memo.action(state, terminal),
            choice: Choice::FORCED,
        }
    }
}

#[inline(never)]
fn split(pending: &mut Vec<Branch>, tables: &Tables<'_>, top: Place, fork: DecisionId) {
    for (index, action) in tables.moves(fork, &[]).enumerate() {
        pending.push(Branch {
            top,
            action: Word::encode(action),
            choice: Choice::of(index),
        });
    }
}

/// The making of steps on one token. `None` from a method gives up.
struct Sweep<'a> {
    memo: &'a Memo<'a>,
    stack: &'a [Frame],
    /// It ends with the room for this token.
    steps: &'a mut [Step],
    count: usize,
    level: u32,
    /// A bit for the hash of each stack that a reduction has reached.
    reached: u64,
}

impl Sweep<'_> {
    #[inline(always)]
    fn shift(&mut self, branch: Branch, state: StateId) -> Option<Place> {
        self.push(Step {
            frame: Frame {
                state,
                level: self.level + 1,
            },
            below: branch.top,
            previous: branch.top,
            choice: branch.choice,
            production: ProductionId(0),
        })
    }

    /// The new top, unless another branch has been there.
    #[inline(always)]
    fn reduce(
        &mut self,
        branch: Branch,
        production: ProductionId,
    ) -> Option<Option<(Place, StateId)>> {
        let tables = self.memo.tables;
        let (rule, length) = (tables.lhs(production), tables.length(production));
        let (below, origin) = self.pop(branch.top, length);
        let state = self.memo.goto(origin, rule);
        let step = Step {
            frame: Frame {
                state,
                level: self.level,
            },
            below,
            previous: branch.top,
            choice: branch.choice,
            production,
        };
        let bit = 1 << ((below.0 * 9 + i32::from(state.0)) & 63);
        if self.reached & bit != 0 {
            let first = self.steps.len() - MAX_STEPS_PER_TOKEN;
            let is_same = |rival: &&mut Step| rival.frame.state == state && rival.below == below;
            if let Some(rival) = self.steps[first..self.count].iter_mut().find(is_same) {
                return compete(tables, rival, step).map(|()| None);
            }
        }
        self.reached |= bit;
        Some(Some((self.push(step)?, state)))
    }

    #[inline(always)]
    fn push(&mut self, step: Step) -> Option<Place> {
        *self.steps.get_mut(self.count)? = step;
        self.count += 1;
        Some(Place(self.count as i32 - 1))
    }

    #[inline(always)]
    fn pop(&self, mut top: Place, mut length: usize) -> (Place, StateId) {
        while let Some(step) = self.steps.get(top.0 as usize) {
            if length == 0 {
                return (top, step.frame.state);
            }
            (top, length) = (step.below, length - 1);
        }
        top.0 -= length as i32;
        (
            top,
            self.stack[self.stack.len().wrapping_add_signed(top.0 as isize)].state,
        )
    }
}

/// What has followed from `rival` would follow from `step` too, so the winner just takes its place.
#[inline(always)]
fn compete(tables: &Tables<'_>, rival: &mut Step, step: Step) -> Option<()> {
    let (old, new) = (
        tables.rank(rival.production)?,
        tables.rank(step.production)?,
    );
    if new > old {
        *rival = step;
    }
    (new != old).then_some(())
}

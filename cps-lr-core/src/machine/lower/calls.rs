//! Calls, and what becomes of the nonterminals that they return.

use std::collections::HashMap;

use super::Lowering;
use super::path::{Base, Filled, Origin, Path, variables};
use crate::cfg::{NonterminalId, Symbol};
use crate::ids::Id;
use crate::machine::gotos::OriginSetId;
use crate::machine::{
    Arm, Block, Call, Exit, Join, JoinId, ResultsId, Role, Site, Token, Variable,
};

/// How many unit rules in a row a state applies itself. For more it calls an ascent.
const MOST_UNITS: usize = 2;
/// Bounds the nesting of one ascent's code.
pub const MOST_JOINS: usize = 40;

/// What is known of the function that is being written.
#[derive(Default)]
pub struct Frame {
    pub role: Option<Role>,
    pub results: Option<ResultsId>,
    pub joins: Vec<Join>,
    finished: HashMap<Meeting, JoinId>,
    /// Those whose code is being written, outermost first.
    open: Vec<Meeting>,
}

/// Where paths meet. The number counts the symbols that they hold under it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Meeting {
    Rule(usize, OriginSetId, NonterminalId),
    Bounced(usize),
}

impl Frame {
    pub fn new(role: Role, results: ResultsId) -> Self {
        Self {
            role: Some(role),
            results: Some(results),
            ..Self::default()
        }
    }

    /// Whether an ascent has come round to `meeting`, or has taken a step and grown too long.
    fn must_leave(&self, meeting: Meeting) -> bool {
        let is_long = !self.open.is_empty() && self.open.len() + self.joins.len() > MOST_JOINS;
        is_long || self.open.contains(&meeting)
    }

    fn finish(&mut self, meeting: Meeting, parameters: Vec<Variable>, body: Block) -> JoinId {
        let id = JoinId::new(self.joins.len());
        self.joins.push(Join {
            id,
            parameters,
            body,
        });
        self.finished.insert(meeting, id);
        id
    }
}

impl<'a> Lowering<'a> {
    /// Passes on the topmost `count` symbols.
    pub(super) fn call(&mut self, mut path: Path<'a>, role: Role, count: usize) -> Block {
        path.keep_top();
        let origins = path.held[path.held.len() - count].origin.candidates;
        let results = self.results_of(role);
        let rules = self.results[results].clone();
        self.call_for(path, role, count, origins, &rules)
    }

    /// As `call`, where only `rules` can come back. They begin at one of `origins`.
    pub(super) fn call_for(
        &mut self,
        mut path: Path<'a>,
        role: Role,
        count: usize,
        origins: OriginSetId,
        rules: &[NonterminalId],
    ) -> Block {
        let passed = path.held.split_off(path.held.len() - count);
        let call = Call {
            callee: self.function_id(role),
            height: path.height(),
            arguments: passed
                .iter()
                .flat_map(|cell| variables(&cell.slots))
                .collect(),
        };
        let results = self.results_of(role);
        if path.held.is_empty()
            && self.frame.results == Some(results)
            && rules.iter().all(|&rule| self.returns(&path, origins, rule))
        {
            return path.end(Exit::Tail(call));
        }
        let arm = |&rule: &NonterminalId| {
            let mut branch = path.meeting(self.plan.modes.after(rule));
            let slots = branch.receive(Symbol::Nonterminal(rule));
            Arm {
                rule,
                variables: variables(&slots),
                body: self.apply(branch, Origin::among(origins), slots, rule),
            }
        };
        let arms = rules.iter().map(arm).collect();
        let otherwise = Block::of(self.after_bounce(&path)).into();
        path.end(Exit::Call {
            call,
            arms,
            otherwise,
        })
    }

    fn after_bounce(&mut self, path: &Path<'a>) -> Exit {
        let mut parking = path.meeting(Token::Fetched);
        parking.park_all();
        if parking.ops.is_empty() {
            return Exit::Halt;
        }
        let meeting = Meeting::Bounced(path.held.len());
        let known = self.frame.finished.get(&meeting).copied();
        let id = known.unwrap_or_else(|| {
            self.frame
                .finish(meeting, Vec::new(), parking.end(Exit::Halt))
        });
        Exit::Jump(id, Vec::new())
    }

    fn returns(&mut self, path: &Path<'a>, origins: OriginSetId, rule: NonterminalId) -> bool {
        path.held.is_empty()
            && match path.base {
                Base::Returns => self
                    .frame
                    .results
                    .is_some_and(|id| self.results[id].contains(&rule)),
                Base::Climbs => self.gotos.corner(origins, rule).is_none(),
                Base::Continues | Base::Parks => false,
            }
    }

    /// Applies the continuation of `origin` to a nonterminal.
    pub(super) fn apply(
        &mut self,
        mut path: Path<'a>,
        mut origin: Origin,
        slots: Filled,
        rule: NonterminalId,
    ) -> Block {
        let origins = origin.candidates;
        if self.returns(&path, origins, rule) {
            return path.end(Exit::Return(rule, variables(&slots)));
        }
        let target = self.gotos.target(origins, rule);
        // The origin of a shorter item can have a rule that goes further back than this state knows.
        let is_stray = path.held.is_empty() && matches!(path.base, Base::Returns | Base::Parks);
        if target.is_none() || is_stray {
            path.held.push(self.cell(origin, slots, target));
            return path.bounce(target.map_or(Site::Resume(rule), Site::State));
        }
        if self.cell(origin, Vec::new(), target).is_kept {
            path.keep(&mut origin);
        }

        let meeting = Meeting::Rule(path.held.len(), origins, rule);
        let frame = &self.frame;
        let id = if let Some(&id) = frame.finished.get(&meeting) {
            id
        } else if self.is_ascent() && frame.must_leave(meeting) {
            return self.call_ascent(path, origins, slots, rule);
        } else {
            self.join(path.meeting(path.token), meeting, origins, rule)
        };
        path.end(Exit::Jump(id, variables(&slots)))
    }

    pub(super) fn is_ascent(&self) -> bool {
        matches!(self.frame.role, Some(Role::Ascent(..)))
    }

    fn join(
        &mut self,
        mut path: Path<'a>,
        meeting: Meeting,
        origins: OriginSetId,
        rule: NonterminalId,
    ) -> JoinId {
        let slots = path.receive(Symbol::Nonterminal(rule));
        let parameters = variables(&slots);
        self.frame.open.push(meeting);
        let body = self.climb(path, origins, slots, rule);
        self.frame.open.pop();
        self.frame.finish(meeting, parameters, body)
    }

    /// Whether `rule` can go through more states, as the start of longer ones, than a state should
    /// have code for.
    fn needs_ascent(&mut self, path: &Path<'a>, origins: OriginSetId, rule: NonterminalId) -> bool {
        let Some(corner) = self.gotos.corner(origins, rule) else {
            return false;
        };
        if self.plan.completed(corner).is_some() {
            let position = path.held.len();
            let is_here =
                |open: &&Meeting| matches!(open, Meeting::Rule(at, ..) if *at == position);
            return self.frame.open.iter().filter(is_here).count() > MOST_UNITS;
        }
        if path.held.is_empty() && self.frame.role == Some(Role::State(corner)) {
            return false;
        }
        let results = self.results_of(Role::State(corner));
        let mut results = self.results[results].iter();
        results.any(|&result| self.gotos.corner(origins, result).is_some())
    }

    pub(super) fn step(
        &mut self,
        path: Path<'a>,
        origins: OriginSetId,
        slots: Filled,
        rule: NonterminalId,
    ) -> Block {
        if !self.is_ascent() && self.needs_ascent(&path, origins, rule) {
            return self.call_ascent(path, origins, slots, rule);
        }
        let target = self.gotos.target(origins, rule);
        let target = target.expect("a rule without one target is left to the driver");
        self.push(path, Origin::among(origins), slots, target)
    }
}

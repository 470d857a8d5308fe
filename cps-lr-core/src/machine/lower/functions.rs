//! The functions of states: how each fetches its token, and matches on it.

use std::collections::HashMap;

use super::Lowering;
use super::path::{Origin, Path};
use crate::automaton::{Decision, Move, StateId};
use crate::cfg::{TerminalId, TerminalSet};
use crate::machine::{
    Atom, Block, Exit, Mark, Op, Role, Selector, ShiftsId, Site, Subject, Token, Variable,
};

pub type Function = (Vec<Variable>, Block);

impl<'a> Lowering<'a> {
    pub(super) fn function(&mut self, role: Role) -> Function {
        match role {
            Role::State(state) => {
                let mut path = self.path(self.plan.modes.expects(self.plan.state(state)));
                (path.receive(state), self.look(path, state))
            }
            Role::Fetch(state) => {
                let mut path = self.path(Token::Unfetched);
                let parameters = path.receive(state);
                self.fetch_and_mark(&mut path, Site::State(state));
                (parameters, self.call(path, Role::State(state)))
            }
            Role::Reduce(state, token) => {
                let mut path = self.path(token);
                let production = self
                    .plan
                    .state(state)
                    .sole_reduction()
                    .expect("this role is for such states");
                (path.receive(state), self.reduce(path, state, production))
            }
            Role::Resume(rule, token) => self.resumption(rule, token),
            Role::Shifts(shifts) => self.shared_shifts(shifts),
            Role::Climb(family) => self.climb(family),
        }
    }

    /// How to go on from a state whose arguments are all parked, if that can be asked for.
    pub(super) fn reentry(&mut self, id: StateId) -> Option<Block> {
        let (plan, state) = (self.plan, self.plan.state(id));
        let can_wait = plan.modes.can_enter(state, Token::Unfetched)
            || !state.decisions.is_empty()
            || plan
                .cfg()
                .error
                .is_some_and(|error| state.shift(error).is_some());
        if !self.suspends || !can_wait || state.sole_reduction().is_some() {
            return None;
        }
        let mut path = self.path(plan.modes.expects(state));
        path.take_back(id, plan.windows[id]);
        if path.token == Token::Fetched {
            path.ops.extend([Op::Fetch, Op::Hold]);
        }
        Some(self.call(path, Role::State(id)))
    }

    fn fetch(&self, path: &mut Path<'a>, site: Site) {
        if self.suspends {
            path.ops.push(path.suspension(site, 0));
        }
        path.ops.push(Op::Fetch);
        path.token = Token::Fetched;
        path.subject = Subject::Fetched;
        // The tokens since the mark are logged from where they are held.
        if self.peeks {
            path.hold();
        }
    }

    pub(super) fn fetch_and_mark(&self, path: &mut Path<'a>, site: Site) {
        self.fetch(path, site);
        path.hold();
        path.ops.push(Op::Mark(path.mark(site)));
    }

    /// The match of a state on the current token.
    fn look(&mut self, mut path: Path<'a>, id: StateId) -> Block {
        let (cfg, state) = (self.plan.cfg(), self.plan.state(id));
        // A shift needs no mark, so a state that fetches for itself marks only in its other arms.
        let marks_late = path.token == Token::Unfetched && !self.softens;
        if marks_late {
            self.fetch(&mut path, Site::State(id));
        } else if path.token == Token::Unfetched {
            self.fetch_and_mark(&mut path, Site::State(id));
        }
        let subject = path.subject;
        let mut marked = path.branch();
        marked.hold();
        marked
            .ops
            .extend(marks_late.then(|| Op::Mark(path.mark(Site::State(id)))));

        let mut arms = Arms::default();
        let mut shared = cfg.no_terminals();
        let mut otherwise = None;
        for share in self.plan.sharing.of(id) {
            let block = self.leave_to(path.branch(), id, share.function, marks_late);
            shared.union_with(&TerminalSet::of(
                cfg.terminals.len(),
                share.terminals.iter().copied(),
            ));
            // The shared function can reject the rest itself, which saves matching twice.
            let is_whole = share.terminals.len() == self.plan.sharing.shifts[share.function].len();
            if is_whole && marks_late && state.default.is_none() && otherwise.is_none() {
                otherwise = Some(block);
            } else {
                arms.add(&share.terminals, block);
            }
        }
        for &(terminal, target) in state
            .shifts
            .iter()
            .filter(|shift| !shared.contains(shift.0))
        {
            arms.add(
                &[terminal],
                self.make(path.branch(), id, terminal, Move::Shift(target)),
            );
        }
        for (production, terminals) in state
            .reductions
            .iter()
            .filter(|reduction| Some(reduction.0) != state.default)
        {
            arms.add(
                &Vec::from_iter(terminals.iter()),
                self.reduce(marked.clone(), id, *production),
            );
        }
        for (terminal, decision) in &state.decisions {
            arms.add(
                &[*terminal],
                self.decide(marked.clone(), id, *terminal, decision, 1),
            );
        }
        if state.accepts.is_some() && state.decisions.iter().all(|decision| decision.0 != cfg.end) {
            arms.add(
                &[cfg.end],
                self.make(path.branch(), id, cfg.end, Move::Accept),
            );
        }
        let otherwise = match state.default {
            Some(production) => {
                if !state.refused.is_empty() {
                    arms.add(
                        &Vec::from_iter(state.refused.iter()),
                        marked.clone().end(Exit::Reject),
                    );
                }
                self.reduce(marked, id, production)
            }
            None => otherwise.unwrap_or_else(|| marked.end(Exit::Reject)),
        };
        path.end(Exit::OnToken {
            subject,
            arms: arms.finish(),
            otherwise: otherwise.into(),
        })
    }

    fn leave_to(
        &mut self,
        mut path: Path<'a>,
        state: StateId,
        shifts: ShiftsId,
        is_unmarked: bool,
    ) -> Block {
        path.hold();
        // With no mark for this token yet, there is none to spare.
        if is_unmarked {
            path.token = Token::Unfetched;
        }
        path.park_below(0);
        let origin = path.origin_atom(Origin::Known(state));
        self.call_with(path, Role::Shifts(shifts), vec![origin])
    }

    fn shared_shifts(&mut self, shifts: ShiftsId) -> Function {
        let mut path = self.path(Token::Fetched);
        let origin = path.continuation(None);
        let mut arms = Arms::default();
        for &(terminal, target) in &self.plan.sharing.shifts[shifts] {
            arms.add(
                &[terminal],
                self.shift(path.branch(), Origin::Variable(origin), terminal, target),
            );
        }
        let mark = Mark {
            site: Site::Origin,
            held: vec![Atom::Variable(origin)],
        };
        let otherwise = Block {
            ops: vec![Op::Mark(mark)],
            exit: Exit::Reject,
        }
        .into();
        (
            vec![origin],
            path.end(Exit::OnToken {
                subject: Subject::Held,
                arms: arms.finish(),
                otherwise,
            }),
        )
    }

    fn decide(
        &mut self,
        mut path: Path<'a>,
        state: StateId,
        terminal: TerminalId,
        decision: &Decision,
        distance: usize,
    ) -> Block {
        match decision {
            Decision::Move(chosen) => self.make(path, state, terminal, *chosen),
            Decision::Fork(_) => {
                let moves = decision.moves().into_iter();
                let arms = moves
                    .map(|chosen| self.make(path.branch(), state, terminal, chosen))
                    .collect();
                path.end(Exit::OnNumber {
                    selector: Selector::Choice,
                    arms,
                })
            }
            Decision::Peek(cases) => {
                path.ops.push(path.suspension(Site::State(state), distance));
                let mut arms = Arms::default();
                let mut groups: HashMap<&Decision, Vec<TerminalId>> = HashMap::new();
                cases
                    .iter()
                    .for_each(|(later, rest)| groups.entry(rest).or_default().push(*later));
                for (_, rest) in cases {
                    if let Some(terminals) = groups.remove(rest) {
                        arms.add(
                            &terminals,
                            self.decide(path.branch(), state, terminal, rest, distance + 1),
                        );
                    }
                }
                let otherwise = path.branch().end(Exit::Reject).into();
                path.end(Exit::OnToken {
                    subject: Subject::Later(distance),
                    arms: arms.finish(),
                    otherwise,
                })
            }
        }
    }
}

/// The arms of a match on a token. Those with the same code become one.
#[derive(Default)]
struct Arms(HashMap<Block, Vec<TerminalId>>);

impl Arms {
    fn add(&mut self, terminals: &[TerminalId], block: Block) {
        self.0
            .entry(block)
            .or_default()
            .extend_from_slice(terminals);
    }

    fn finish(self) -> Vec<(Vec<TerminalId>, Block)> {
        let mut arms: Vec<_> = self
            .0
            .into_iter()
            .map(|(block, terminals)| (terminals, block))
            .collect();
        arms.sort_by_key(|arm| arm.0[0]);
        arms
    }
}

//! How a state fetches its token, and matches on it.

use std::collections::HashMap;

use super::Lowering;
use super::path::Path;
use crate::automaton::{Decision, Move, StateId};
use crate::cfg::{TerminalId, TerminalSet};
use crate::machine::{Block, Exit, Op, Selector, Site, Subject, Token};
use crate::sorting::Sorting;

impl<'a> Lowering<'a> {
    /// The match of a state on the current token.
    pub(super) fn look(&mut self, mut path: Path<'a>, id: StateId) -> Block {
        let (cfg, state) = (self.plan.cfg(), self.plan.state(id));
        // A shift needs no mark, so a state that fetches for itself marks only in its other arms.
        let marks_late = path.token == Token::Unfetched && !self.plan.softens;
        if marks_late {
            path.fetch(Site::State(id));
        } else {
            path.need_token(Site::State(id));
        }
        let subject = path.subject;
        let mut marked = path.branch();
        marked.hold();
        marked
            .ops
            .extend(marks_late.then(|| Op::Mark(path.place(Site::State(id)))));

        let mut arms = Arms::default();
        let mut shared = cfg.no_terminals();
        let mut otherwise = None;
        for (share_id, share) in self.plan.sharing.of(id) {
            let block = self.leave_to(path.branch(), id, share_id, share);
            shared.union_with(&TerminalSet::of(
                cfg.terminals.len(),
                share.terminals.iter().copied(),
            ));
            // The shared function can reject the rest itself, which saves matching twice.
            let can_reject = self.plan.sharing.can_reject_for(share);
            if can_reject && marks_late && state.default.is_none() && otherwise.is_none() {
                otherwise = Some(block);
            } else {
                arms.add(&share.terminals, block);
            }
        }
        let own = state
            .shifts
            .iter()
            .filter(|shift| !shared.contains(shift.0));
        for (terminals, target) in self.plan.twins.gather(own.copied()) {
            let block = self.make(path.branch(), id, terminals[0], Move::Shift(target));
            arms.add(&terminals, block);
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
                        marked.clone().end(Exit::Halt),
                    );
                }
                self.reduce(marked, id, production)
            }
            None => otherwise.unwrap_or_else(|| marked.end(Exit::Halt)),
        };
        path.end(Exit::OnToken {
            subject,
            arms: arms.finish(),
            otherwise: otherwise.into(),
        })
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
                let otherwise = path.branch().end(Exit::Halt).into();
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
pub struct Arms(HashMap<Block, Vec<TerminalId>>);

impl Arms {
    pub fn add(&mut self, terminals: &[TerminalId], block: Block) {
        self.0
            .entry(block)
            .or_default()
            .extend_from_slice(terminals);
    }

    pub fn finish(self) -> Vec<(Vec<TerminalId>, Block)> {
        let mut arms: Vec<_> = self
            .0
            .into_iter()
            .map(|(block, terminals)| (terminals, block))
            .collect();
        arms.order_by_key(|arm| arm.0[0]);
        arms
    }
}

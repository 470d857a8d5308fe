//! The functions that make shifts for several states.

use std::collections::HashMap;

use super::Lowering;
use super::matches::Arms;
use super::path::{Base, Origin, Path};
use crate::automaton::StateId;
use crate::cfg::{NonterminalId, TerminalId};
use crate::ids::IdSet;
use crate::machine::gotos::{OriginSetId, oldest_rules};
use crate::machine::sharing::{Share, ShareId, Takes};
use crate::machine::{Block, Exit, Height, Op, Place, Role, ShiftsId, Site, Subject, Token};
use crate::sorting::Sorting;

/// What is worked out once for all the states that share shifts.
#[derive(Default)]
pub struct Shared {
    callers: HashMap<ShiftsId, Vec<OriginSetId>>,
    /// What the function can return for the terminals of each share.
    of_share: HashMap<ShareId, Vec<NonterminalId>>,
}

impl<'a> Lowering<'a> {
    pub(super) fn leave_to(
        &mut self,
        mut path: Path<'a>,
        state: StateId,
        id: ShareId,
        share: &Share,
    ) -> Block {
        let takes = self.plan.sharing.shifts[share.function].takes;
        path.hold();
        // The function needs its caller's number to reject a token.
        if takes == Takes::Nothing || self.keeps_for(share) {
            path.keep(&mut self.own_origin(state, Token::Unfetched));
        }
        let origins = self.gotos.below(state, takes.symbols());
        let rules = self.shared.of_share.get(&id).cloned().unwrap_or_else(|| {
            let is_shared = |terminal| share.terminals.binary_search(&terminal).is_ok();
            let rules = self.shared_results(share.function, is_shared);
            self.shared.of_share.insert(id, rules.clone());
            rules
        });
        self.call_for(
            path,
            Role::Shifts(share.function),
            takes.symbols(),
            origins,
            &rules,
        )
    }

    fn keeps_for(&self, share: &Share) -> bool {
        let moves = self.plan.sharing.shifts[share.function].moves.iter();
        let mut moves = moves.filter(|shift| share.terminals.contains(&shift.0));
        moves.any(|shift| self.plan.origins.is_kept(shift.1, 1))
    }

    /// For each shift of the function, the states that it is made for.
    fn callers(&mut self, id: ShiftsId) -> Vec<OriginSetId> {
        let shifts = &self.plan.sharing.shifts[id];
        let find = || {
            let callers = IdSet::of(
                self.plan.source.automaton.states.len(),
                shifts.callers.iter().copied(),
            );
            shifts
                .moves
                .iter()
                .map(|shift| self.gotos.before(shift.1, &callers))
                .collect()
        };
        self.shared.callers.entry(id).or_insert_with(find).clone()
    }

    pub(super) fn shared_results(
        &mut self,
        id: ShiftsId,
        is_shared: impl Fn(TerminalId) -> bool,
    ) -> Vec<NonterminalId> {
        let mut rules = Vec::new();
        let shifts = &self.plan.sharing.shifts[id];
        for (&(terminal, target), origins) in shifts.moves.iter().zip(self.callers(id)) {
            if is_shared(terminal) {
                let begun = oldest_rules(self.plan.cfg(), self.plan.state(target));
                match shifts.takes {
                    Takes::Nothing => rules.extend(self.gotos.ascent(origins, begun).results),
                    Takes::Operand => rules.extend(begun),
                }
            }
        }
        rules.order();
        rules.dedup();
        rules
    }

    pub(super) fn shifts_start(&mut self, id: ShiftsId) -> Path<'a> {
        let shifts = &self.plan.sharing.shifts[id];
        if shifts.takes == Takes::Nothing {
            return Path::new(self.plan, Base::Climbs, Token::Fetched);
        }
        let mut path = Path::new(self.plan, Base::Returns, Token::Fetched);
        let target = shifts.moves[0].1;
        let before = self.plan.origins.predecessors(&[target])[0];
        self.receive(&mut path, before, 1..=1);
        path
    }

    pub(super) fn shared_shifts(&mut self, path: Path<'a>, id: ShiftsId) -> Block {
        let shifts = &self.plan.sharing.shifts[id];
        let mut arms = Arms::default();
        let callers = self.callers(id);
        for (terminals, target) in self.plan.twins.gather(shifts.moves.iter().copied()) {
            let mut branch = path.branch();
            for cell in &mut branch.held {
                cell.origin = Origin::among(self.gotos.below(target, 2));
                cell.is_kept = self.plan.origins.is_kept(target, 2);
            }
            let index = shifts.moves.partition_point(|shift| shift.0 < terminals[0]);
            let origin = Origin::among(callers[index]);
            arms.add(&terminals, self.shift(branch, origin, terminals[0], target));
        }
        let mut arms = arms.finish();
        let otherwise = if shifts.takes == Takes::Nothing {
            let place = Place {
                site: Site::Origin,
                height: Height(1),
            };
            Block {
                ops: vec![Op::Mark(place)],
                exit: Exit::Halt,
            }
        } else {
            arms.pop().expect("there are shifts to share").1
        };
        path.end(Exit::OnToken {
            subject: Subject::Held,
            arms,
            otherwise: otherwise.into(),
        })
    }
}

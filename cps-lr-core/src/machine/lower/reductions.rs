//! Runs the actions of a reduction: once, by the terminal of a twin, or once for each of a list.

use super::Lowering;
use super::path::{Base, Cell, Filled, Path, variables};
use crate::automaton::StateId;
use crate::cfg::{ProductionId, Symbol, TerminalId};
use crate::machine::passes::Pass;
use crate::machine::slots::Slot;
use crate::machine::twins::Member;
use crate::machine::{Block, Event, Op, Rounds, Stretch, Variable};

impl<'a> Lowering<'a> {
    pub(super) fn act(
        &mut self,
        path: &mut Path<'a>,
        state: StateId,
        id: ProductionId,
        handle: &[Cell],
    ) -> Filled {
        let carried = |slot| handle.iter().find_map(|cell| cell.get(slot));
        if let Some(count) = carried(Slot::Count) {
            let list = handle[1].slots.clone();
            let body = self.stretch(path, id, handle);
            path.ops
                .push(Op::Loop(Rounds::Count(count), variables(&list), body));
            list
        } else if let (Some(terminal), Some(members)) =
            (carried(Slot::Terminal), self.plan.twins.members(state, id))
        {
            self.choose(path, terminal, members, handle)
        } else {
            self.trace(path, Event::Reduce(id));
            path.reduced_slots(id, handle)
        }
    }

    fn choose(
        &self,
        path: &mut Path<'a>,
        terminal: Variable,
        members: &[Member],
        handle: &[Cell],
    ) -> Filled {
        let first = members[0].production;
        let arm = |member: &Member| {
            (
                member.terminal,
                self.stretch(path, member.production, handle),
            )
        };
        let mut arms = Vec::from_iter(members.iter().map(arm));
        if arms.iter().all(|arm| arm.1 == arms[0].1) {
            return path.reduced_slots(first, handle);
        }
        if let Some(varying) = leave_first_ops(&mut arms) {
            // The rest is that of the first twin, with `varying` as the choice binds it.
            let start = path.ops.len();
            let slots = path.reduced_slots(first, handle);
            path.ops[start] = Op::Choose(terminal, vec![varying], arms);
            return slots;
        }
        let slots = path.receive(Symbol::Nonterminal(self.plan.cfg().productions[first].lhs));
        path.ops.push(Op::Choose(terminal, variables(&slots), arms));
        slots
    }

    fn stretch(&self, path: &Path<'a>, id: ProductionId, handle: &[Cell]) -> Stretch {
        let mut branch = path.branch();
        self.trace(&mut branch, Event::Reduce(id));
        let results = variables(&branch.reduced_slots(id, handle));
        Stretch {
            ops: branch.ops,
            results,
        }
    }

    /// For a state that ends an item of a right-recursive list, all of which is parked: reduces
    /// for as long as that leads to the same state, which spares the driver a turn for each item.
    pub(super) fn unwind_list(&mut self, state: StateId, id: ProductionId) -> Option<Block> {
        let plan = self.plan;
        let production = &plan.cfg().productions[id];
        let (symbol, length) = (Symbol::Nonterminal(production.lhs), production.rhs.len());
        if plan.state(state).symbol != Some(symbol)
            || !plan.origins.is_kept(state, length)
            || !Pass::Loops.is_on()
        {
            return None;
        }
        let mut path = Path::new(plan, Base::Parks, plan.modes.after(production.lhs));
        self.take_back(&mut path, state, 1);
        let list = path.held.pop()?;

        let mut round = path.branch();
        self.receive(&mut round, state, 2..=length);
        round.take_all(Op::TakeMore);
        let mut handle = std::mem::take(&mut round.held);
        handle.push(list.clone());
        let results = variables(&self.act(&mut round, state, id, &handle));

        let again = plan
            .origins
            .predecessors(&[state])
            .into_iter()
            .map(|origin| plan.origins.number(origin));
        let body = Stretch {
            ops: round.ops,
            results,
        };
        path.ops.push(Op::Loop(
            Rounds::WhileFrom(again.collect()),
            variables(&list.slots),
            body,
        ));
        Some(self.apply(path, handle[0].origin, list.slots, production.lhs))
    }
}

/// If the arms differ only in the value that they make first, as with an inlined rule of operators,
/// cuts them down to that. The compiler then has one action, and a choice that it can tabulate.
fn leave_first_ops(arms: &mut [(TerminalId, Stretch)]) -> Option<Variable> {
    let Stretch { ops, results } = arms[0].1.clone();
    let (&Op::Let(varying, _), rest) = ops.split_first()? else {
        return None;
    };
    let agrees = |arm: &Stretch| {
        matches!(arm.ops.split_first(), Some((Op::Let(first, _), others)) if *first == varying && others == rest)
            && arm.results == results
    };
    if !arms.iter().all(|arm| agrees(&arm.1)) {
        return None;
    }
    for (_, arm) in arms {
        arm.ops.truncate(1);
        arm.results = vec![varying];
    }
    Some(varying)
}

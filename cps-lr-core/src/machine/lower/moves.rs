//! Follows shifts, reductions and gotos until a path must end in a call.

use super::Lowering;
use super::path::{Cell, Origin, Path};
use crate::automaton::{Move, StateId};
use crate::cfg::{NonterminalId, ProductionId, TerminalId};
use crate::machine::chains::is_long;
use crate::machine::origins::{Target, goto};
use crate::machine::passes::Pass;
use crate::machine::slots::Slot;
use crate::machine::{Atom, Block, Event, Exit, Op, Role, Token, Variable};

/// Bounds the code of one path, which rules that are empty could make exponential.
const MOST_FUSED: usize = 4;

impl<'a> Lowering<'a> {
    /// Makes a move on `terminal` in `state`.
    pub(super) fn make(
        &mut self,
        mut path: Path<'a>,
        state: StateId,
        terminal: TerminalId,
        chosen: Move,
    ) -> Block {
        match chosen {
            Move::Shift(target) => self.shift(path, Origin::Known(state), terminal, target),
            Move::Reduce(production) => self.reduce(path, state, production),
            Move::Accept => {
                path.take_back(state, 1);
                let value = path
                    .held
                    .last()
                    .and_then(Cell::value)
                    .map_or(Atom::Unit, Atom::Variable);
                let entry = self
                    .plan
                    .state(state)
                    .accepts
                    .expect("only the state after an entry accepts");
                path.end(Exit::Accept(entry, value))
            }
        }
    }

    pub(super) fn shift(
        &mut self,
        mut path: Path<'a>,
        origin: Origin,
        terminal: TerminalId,
        target: StateId,
    ) -> Block {
        self.trace(&mut path, Event::Shift(terminal));
        let slots = path.token_slots(terminal);
        path.token = Token::Unfetched;
        self.push(path, origin, slots, target)
    }

    pub(super) fn reduce(&mut self, mut path: Path<'a>, state: StateId, id: ProductionId) -> Block {
        let plan = self.plan;
        let production = &plan.cfg().productions[id];
        let (lhs, length) = (production.lhs, production.rhs.len());
        self.trace(&mut path, Event::Reduce(id));
        path.reductions += 1;
        path.take_back(state, length);
        let handle = path.held.split_off(path.held.len() - length);
        let slots = path.reduced_slots(id, &handle);

        let Some(first) = handle.first() else {
            return self.push(
                path,
                Origin::Known(state),
                slots,
                goto(plan.source.automaton, state, lhs),
            );
        };
        let is_climbed =
            |origin| plan.chains.tables[lhs].is_some() && is_long(plan.source, origin, lhs);
        let origin = match (first.origin, plan.origins.target(state, id)) {
            (Origin::Known(origin), Target::Dynamic)
                if is_climbed(origin) || !Pass::DirectGoto.is_on() =>
            {
                return self.resume(path, first.origin, slots, lhs);
            }
            (Origin::Known(origin), _) | (_, Target::From(origin)) => origin,
            (origin, Target::To(target)) => return self.push(path, origin, slots, target),
            (origin, Target::Dynamic) => return self.resume(path, origin, slots, lhs),
        };
        self.push(
            path,
            Origin::Known(origin),
            slots,
            goto(plan.source.automaton, origin, lhs),
        )
    }

    /// Puts a symbol on the stack, and enters the state that it leads to.
    pub(super) fn push(
        &mut self,
        mut path: Path<'a>,
        origin: Origin,
        slots: Vec<(Slot, Variable)>,
        target: StateId,
    ) -> Block {
        path.held.push(Cell {
            origin,
            is_kept: self.plan.origins.is_kept(target, 1),
            slots,
        });
        self.enter(path, target)
    }

    pub(super) fn enter(&mut self, path: Path<'a>, id: StateId) -> Block {
        let state = self.plan.state(id);
        let role = match state.sole_reduction() {
            Some(production) if path.reductions < MOST_FUSED && Pass::Fusion.is_on() => {
                return self.reduce(path, id, production);
            }
            Some(_) => Role::Reduce(id, path.token),
            None if path.token == self.plan.modes.expects(state) => Role::State(id),
            None => Role::Fetch(id),
        };
        self.call_state(path, id, role)
    }

    pub(super) fn call_state(&mut self, mut path: Path<'a>, state: StateId, role: Role) -> Block {
        let window = self.plan.windows[state];
        path.park_below(window);
        path.take_back(state, window);
        self.call(path, role)
    }

    fn resume(
        &mut self,
        mut path: Path<'a>,
        origin: Origin,
        slots: Vec<(Slot, Variable)>,
        rule: NonterminalId,
    ) -> Block {
        path.park_below(0);
        path.held.push(Cell {
            origin,
            is_kept: true,
            slots,
        });
        let role = Role::Resume(rule, path.token);
        self.call(path, role)
    }

    /// Passes on all that the path holds.
    pub(super) fn call(&mut self, path: Path<'a>, role: Role) -> Block {
        let arguments = path.arguments();
        self.call_with(path, role, arguments)
    }

    fn trace(&self, path: &mut Path<'a>, event: Event) {
        if self.plan.source.options.trace.is_some() {
            path.ops.push(Op::Trace(event));
        }
    }
}

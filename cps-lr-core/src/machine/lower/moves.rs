//! Follows shifts and reductions until a path must end in a call.

use std::ops::RangeInclusive;

use super::Lowering;
use super::path::{Base, Cell, Filled, Origin, Path};
use crate::automaton::{Move, StateId};
use crate::cfg::{ProductionId, TerminalId};
use crate::machine::origins::{Target, goto};
use crate::machine::passes::Pass;
use crate::machine::{Atom, Block, Event, Exit, Kind, Name, Op, Role, Site, Token, Value};

impl<'a> Lowering<'a> {
    /// Makes a move on `terminal` in `state`.
    pub(super) fn make(
        &mut self,
        path: Path<'a>,
        state: StateId,
        terminal: TerminalId,
        chosen: Move,
    ) -> Block {
        match chosen {
            Move::Shift(target) => {
                let origin = self.own_origin(state, Token::Unfetched);
                self.shift(path, origin, terminal, target)
            }
            Move::Reduce(production) => self.reduce(path, state, production),
            Move::Accept => {
                let value = path.held.last().and_then(Cell::value);
                let entry = self.plan.state(state).accepts;
                path.end(Exit::Accept(
                    entry.expect("only the state after an entry accepts"),
                    value.map_or(Atom::Unit, Atom::Variable),
                ))
            }
        }
    }

    /// `state` as the origin of the next symbol. With `Token::Unfetched`, no mark is in use.
    pub(super) fn own_origin(&mut self, state: StateId, token: Token) -> Origin {
        // In a grammar that peeks, the mark outlives shifts.
        let token = if self.plan.peeks {
            Token::Fetched
        } else {
            token
        };
        Origin {
            candidates: self.gotos.below(state, 0),
            unwritten: Some((state, token)),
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
        let target = self.plan.twins.first(target);
        if self.plan.counting.contains(target) && self.frame.role == Some(Role::State(target)) {
            let count = Value::Counted(path.values().pop());
            let count = path.bind(Kind::Number, Name::Word("count"), count);
            return path.end(Exit::Repeat(vec![count]));
        }
        let slots = path.token_slots(terminal, target);
        path.token = Token::Unfetched;
        self.push(path, origin, slots, target)
    }

    pub(super) fn reduce(&mut self, mut path: Path<'a>, state: StateId, id: ProductionId) -> Block {
        let plan = self.plan;
        let production = &plan.cfg().productions[id];
        let (rule, length) = (production.lhs, production.rhs.len());

        if length > path.held.len() {
            self.take_back(&mut path, state, length);
        }
        let handle = path.held.split_off(path.held.len() - length);
        let slots = self.act(&mut path, state, id, &handle);
        let mut origin = match handle.first() {
            Some(first) => first.origin,
            None => self.own_origin(state, plan.modes.on_entering(plan.state(state))),
        };

        match (path.token, plan.modes.after(rule)) {
            (Token::Unfetched, Token::Either) => path.ops.push(Op::Release),
            (Token::Unfetched | Token::Either, Token::Fetched) => {
                let known = origin.unwritten.map(|own| Target::From(own.0));
                let target = match known.unwrap_or_else(|| plan.origins.target(state, id)) {
                    Target::From(origin) => Some(goto(plan.source.automaton, origin, rule)),
                    Target::To(target) => Some(target),
                    Target::Dynamic => None,
                };
                path.held.push(self.cell(origin, slots.clone(), target));
                path.need_token(target.map_or(Site::Resume(rule), Site::State));
                origin = path.held.pop().map_or(origin, |cell| cell.origin);
            }
            _ => {}
        }
        path.token = plan.modes.after(rule);
        self.apply(path, origin, slots, rule)
    }

    /// Takes the topmost `count` symbols of `state` from the stacks, where all of them are.
    pub(super) fn take_back(&mut self, path: &mut Path<'a>, state: StateId, count: usize) {
        self.receive(path, state, 1..=count);
        path.base = Base::Parks;
        path.take_all(Op::TakeBack);
    }

    /// Holds the symbols at `depths` in `state`, in new variables.
    pub(super) fn receive(
        &mut self,
        path: &mut Path<'a>,
        state: StateId,
        depths: RangeInclusive<usize>,
    ) {
        let plan = self.plan;
        for depth in depths.rev() {
            let cell = Cell {
                origin: Origin::among(self.gotos.below(state, depth)),
                is_kept: plan.origins.is_kept(state, depth),
                slots: path
                    .receive_slots(&plan.slots_at(state, depth), plan.symbol_at(state, depth)),
            };
            path.held.push(cell);
        }
    }

    /// A symbol that leads to `target`, or to where its origin tells.
    pub(super) fn cell(&self, origin: Origin, slots: Filled, target: Option<StateId>) -> Cell {
        Cell {
            origin,
            is_kept: target.is_none_or(|target| self.plan.origins.is_kept(target, 1)),
            slots,
        }
    }

    /// Puts a symbol on the stack, and enters the state that it leads to.
    pub(super) fn push(
        &mut self,
        mut path: Path<'a>,
        origin: Origin,
        slots: Filled,
        target: StateId,
    ) -> Block {
        path.held.push(self.cell(origin, slots, Some(target)));
        let (plan, depth) = (self.plan, self.plan.state(target).depth());
        match plan.completed(target) {
            _ if depth > path.held.len() => path.bounce(Site::State(target)),
            Some(production) if Pass::Fusion.is_on() => self.reduce(path, target, production),
            _ if plan.is_wide(target) => path.bounce(Site::State(target)),
            _ if self.is_repetition(&path, target) => {
                let arguments = path.values();
                path.end(Exit::Repeat(arguments))
            }
            _ => self.call(path, Role::State(target), depth),
        }
    }

    pub(super) fn is_repetition(&self, path: &Path<'a>, target: StateId) -> bool {
        self.frame.role == Some(Role::State(target))
            && path.held.len() == self.plan.state(target).depth()
            && Pass::Loops.is_on()
    }

    pub(super) fn trace(&self, path: &mut Path<'a>, event: Event) {
        if self.plan.source.options.trace.is_some() {
            path.ops.push(Op::Trace(event));
        }
    }
}

//! One path through a function: the code so far, and the part of the LR stack that it holds.

use super::Plan;
use crate::automaton::StateId;
use crate::cfg::{NonterminalId, Symbol};
use crate::machine::slots::Slot;
use crate::machine::{
    Atom, Block, Exit, Kind, Mark, Name, Op, Site, Subject, Token, Value, Variable,
};

#[derive(Clone)]
pub struct Path<'a> {
    pub plan: &'a Plan<'a>,
    pub ops: Vec<Op>,
    /// The topmost symbols, oldest first. All below them are parked.
    pub held: Vec<Cell>,
    pub token: Token,
    /// Where the token is, once it is fetched.
    pub subject: Subject,
    /// How many reductions have been fused into this path.
    pub reductions: usize,
    /// In a grammar that peeks, the mark outlives shifts.
    mark_lingers: bool,
    variables: u32,
}

/// One symbol on the LR stack.
#[derive(Clone)]
pub struct Cell {
    /// The state under the symbol.
    pub origin: Origin,
    /// Whether the origin is passed and parked.
    pub is_kept: bool,
    pub slots: Vec<(Slot, Variable)>,
}

#[derive(Clone, Copy)]
pub enum Origin {
    Known(StateId),
    Variable(Variable),
    /// It makes no difference to anything that follows.
    Forgotten,
}

impl Cell {
    pub fn get(&self, slot: Slot) -> Option<Variable> {
        self.slots
            .iter()
            .find(|held| held.0 == slot)
            .map(|held| held.1)
    }

    pub fn value(&self) -> Option<Variable> {
        self.slots
            .iter()
            .find(|held| matches!(held.0, Slot::Value(_)))
            .map(|held| held.1)
    }
}

impl<'a> Path<'a> {
    pub fn new(plan: &'a Plan<'a>, token: Token, mark_lingers: bool) -> Self {
        Self {
            plan,
            ops: Vec::new(),
            held: Vec::new(),
            token,
            subject: Subject::Held,
            reductions: 0,
            mark_lingers,
            variables: 0,
        }
    }

    /// The same place, for one arm of a match.
    pub fn branch(&self) -> Self {
        Self {
            ops: Vec::new(),
            held: self.held.clone(),
            ..*self
        }
    }

    /// Stores the token in the parser, if it is not there yet.
    pub fn hold(&mut self) {
        if std::mem::replace(&mut self.subject, Subject::Held) == Subject::Fetched {
            self.ops.push(Op::Hold);
        }
    }

    pub fn end(self, exit: Exit) -> Block {
        Block {
            ops: self.ops,
            exit,
        }
    }

    pub fn variable(&mut self, kind: Kind, name: Name) -> Variable {
        self.variables += 1;
        Variable {
            number: self.variables,
            kind,
            name,
        }
    }

    pub fn bind(&mut self, kind: Kind, name: Name, value: Value) -> Variable {
        let variable = self.variable(kind, name);
        self.ops.push(Op::Let(variable, value));
        variable
    }

    pub fn continuation(&mut self, accepts: Option<NonterminalId>) -> Variable {
        self.variable(Kind::Cont(accepts), Name::Word("k"))
    }

    /// New variables for `slots`, whose value is called `name`.
    pub fn slot_variables(&mut self, slots: &[Slot], name: Name) -> Vec<(Slot, Variable)> {
        slots
            .iter()
            .map(|&slot| (slot, self.variable(slot.kind(), slot_name(slot, name))))
            .collect()
    }

    /// Holds the arguments of `state`, and returns them as parameters.
    pub fn receive(&mut self, state: StateId) -> Vec<Variable> {
        let plan = self.plan;
        let mut parameters = Vec::new();
        for depth in (1..=plan.windows[state]).rev() {
            let group = plan
                .state(state)
                .kernel
                .iter()
                .find(|item| item.dot == depth);
            let accepts = group.map(|item| plan.cfg().productions[item.production].lhs);
            let (cell, variables) = self.new_cell(state, depth, Kind::Cont(accepts));
            parameters.extend(variables);
            self.held.push(cell);
        }
        parameters
    }

    fn new_cell(
        &mut self,
        state: StateId,
        depth: usize,
        origin_kind: Kind,
    ) -> (Cell, Vec<Variable>) {
        let plan = self.plan;
        let is_kept = plan.origins.is_kept(state, depth);
        let origin = is_kept.then(|| self.variable(origin_kind, Name::Word("k")));
        let symbol: Symbol = plan.symbol_at(state, depth);
        let slots = self.slot_variables(plan.slots.of(symbol), Name::Of(symbol));
        let variables = origin
            .into_iter()
            .chain(slots.iter().map(|slot| slot.1))
            .collect();
        (
            Cell {
                origin: origin.map_or(Origin::Forgotten, Origin::Variable),
                is_kept,
                slots,
            },
            variables,
        )
    }

    /// Takes back what it lacks of the topmost `count` symbols of `state`.
    pub fn take_back(&mut self, state: StateId, count: usize) {
        for depth in self.held.len() + 1..=count {
            let (cell, variables) = self.new_cell(state, depth, Kind::Origin);
            self.ops.extend(variables.into_iter().rev().map(Op::Take));
            self.held.insert(0, cell);
        }
    }

    /// Parks all but the topmost `count` symbols.
    pub fn park_below(&mut self, count: usize) {
        let token = if self.mark_lingers {
            Token::Fetched
        } else {
            self.token
        };
        let kept = self.held.split_off(self.held.len().saturating_sub(count));
        for cell in std::mem::replace(&mut self.held, kept) {
            if cell.is_kept {
                self.ops
                    .push(Op::ParkOrigin(self.origin_atom(cell.origin), token));
            }
            self.ops
                .extend(cell.slots.iter().map(|slot| Op::Park(slot.1)));
        }
    }

    pub fn origin_atom(&self, origin: Origin) -> Atom {
        match origin {
            Origin::Known(state) => Atom::Origin(self.plan.origins.number(state)),
            Origin::Variable(variable) => Atom::Variable(variable),
            Origin::Forgotten => unreachable!("an origin that is needed is kept"),
        }
    }

    /// All that it holds, in the order of `receive`.
    pub fn arguments(&self) -> Vec<Atom> {
        let mut arguments = Vec::new();
        for cell in &self.held {
            arguments.extend(cell.is_kept.then(|| self.origin_atom(cell.origin)));
            arguments.extend(cell.slots.iter().map(|slot| Atom::Variable(slot.1)));
        }
        arguments
    }

    pub fn mark(&self, site: Site) -> Mark {
        let kept = self.held.iter().filter(|cell| cell.is_kept);
        Mark {
            site,
            held: kept.map(|cell| self.origin_atom(cell.origin)).collect(),
        }
    }

    pub fn suspension(&self, site: Site, distance: usize) -> Op {
        let values = self
            .held
            .iter()
            .flat_map(|cell| &cell.slots)
            .map(|slot| slot.1)
            .collect();
        Op::Suspend {
            distance,
            mark: self.mark(site),
            values,
        }
    }
}

pub fn slot_name(slot: Slot, value: Name) -> Name {
    match slot {
        Slot::Value(_) => value,
        Slot::Before => Name::Word("before"),
        Slot::Start => Name::Word("start"),
        Slot::End => Name::Word("end"),
    }
}

//! One path through a function: the code so far, and the part of the LR stack that it holds.

use super::Plan;
use crate::automaton::StateId;
use crate::cfg::Symbol;
use crate::machine::gotos::OriginSetId;
use crate::machine::slots::Slot;
use crate::machine::{
    Block, Exit, Height, Kind, Name, Op, Place, Site, Subject, Token, Value, Variable,
};

pub type Filled = Vec<(Slot, Variable)>;

#[derive(Clone)]
pub struct Path<'a> {
    pub plan: &'a Plan<'a>,
    pub ops: Vec<Op>,
    /// The topmost symbols, oldest first. The others are with the callers, or parked.
    pub held: Vec<Cell>,
    pub base: Base,
    pub token: Token,
    /// Where the token is, once it is fetched.
    pub subject: Subject,
    parameters: u32,
    variables: u32,
}

/// What a path does with a nonterminal that began where its oldest symbol did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Returns,
    /// Goes on with it for as long as that needs no older symbol, and then returns it.
    Climbs,
    /// Goes on with it: there is no caller, and the origin is the function's own state.
    Continues,
    /// Leaves it to the driver.
    Parks,
}

/// One symbol on the LR stack.
#[derive(Clone)]
pub struct Cell {
    pub origin: Origin,
    /// Whether the origin takes a slot.
    pub is_kept: bool,
    pub slots: Filled,
}

/// The state under a symbol.
#[derive(Clone, Copy)]
pub struct Origin {
    pub candidates: OriginSetId,
    /// The function's own state, until that is put in its slot. The token is that of `Op::Keep`.
    pub unwritten: Option<(StateId, Token)>,
}

impl Origin {
    pub fn among(candidates: OriginSetId) -> Self {
        Self {
            candidates,
            unwritten: None,
        }
    }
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
    pub fn new(plan: &'a Plan<'a>, base: Base, token: Token) -> Self {
        Self {
            plan,
            ops: Vec::new(),
            held: Vec::new(),
            base,
            token,
            subject: Subject::Held,
            parameters: 0,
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

    /// Makes the variables so far the function's parameters.
    pub fn parameters(&mut self) -> Vec<Variable> {
        self.parameters = self.variables;
        self.values()
    }

    /// The same symbols, where paths meet. They are parameters, and no other variable is in use.
    pub fn meeting(&self, token: Token) -> Self {
        Self {
            token,
            subject: Subject::Held,
            variables: self.parameters,
            ..self.branch()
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

    /// New variables for what `symbol` carries anywhere.
    pub fn receive(&mut self, symbol: Symbol) -> Filled {
        self.receive_slots(self.plan.slots.of(symbol), symbol)
    }

    pub fn receive_slots(&mut self, slots: &[Slot], symbol: Symbol) -> Filled {
        let name = |slot| slot_name(slot, Name::Of(symbol));
        let variable = |&slot: &Slot| (slot, self.variable(slot.kind(), name(slot)));
        slots.iter().map(variable).collect()
    }

    /// The variables of all that it holds, oldest first.
    pub fn values(&self) -> Vec<Variable> {
        let slots = self.held.iter().flat_map(|cell| &cell.slots);
        slots.map(|slot| slot.1).collect()
    }

    pub fn height(&self) -> Height {
        Height(self.held.iter().filter(|cell| cell.is_kept).count())
    }

    /// Makes the continuation of a symbol that is about to go on top, unless that is done.
    pub fn keep(&mut self, origin: &mut Origin) {
        if let Some((state, token)) = origin.unwritten.take() {
            let number = self.plan.origins.number(state);
            self.ops.push(Op::Keep(self.height(), number, token));
        }
    }

    /// Makes that of the topmost symbol, if it is kept. No other can be unwritten.
    pub fn keep_top(&mut self) {
        if let Some(mut top) = self.held.pop() {
            if top.is_kept {
                self.keep(&mut top.origin);
            }
            self.held.push(top);
        }
    }

    pub fn place(&self, site: Site) -> Place {
        Place {
            site,
            height: self.height(),
        }
    }

    pub fn park_all(&mut self) {
        self.ops
            .extend(self.values().into_iter().rev().map(Op::Park));
    }

    /// Takes all that it is to hold from the stacks.
    pub fn take_all(&mut self, take: fn(Height) -> Op) {
        self.ops.push(take(self.height()));
        self.ops
            .extend(self.values().into_iter().rev().map(Op::Take));
    }

    pub fn bounce(mut self, site: Site) -> Block {
        self.keep_top();
        self.park_all();
        let place = self.place(site);
        self.end(Exit::Bounce(place))
    }

    pub fn suspension(&self, site: Site, distance: usize) -> Op {
        Op::Suspend {
            distance,
            place: self.place(site),
            values: self.values(),
        }
    }

    pub fn fetch(&mut self, site: Site) {
        if self.plan.suspends() {
            self.ops.push(self.suspension(site, 0));
        }
        self.ops.push(Op::Fetch);
        self.token = Token::Fetched;
        self.subject = Subject::Fetched;
        // The tokens since the mark are logged from where they are held.
        if self.plan.peeks {
            self.hold();
        }
    }

    /// Sees to it that a token is held, and marked.
    pub fn need_token(&mut self, site: Site) {
        if self.token == Token::Fetched {
            return;
        }
        self.keep_top();
        let mut fetching = self.branch();
        fetching.fetch(site);
        fetching.hold();
        fetching.ops.push(Op::Mark(self.place(site)));
        match self.token {
            Token::Either => self.ops.push(Op::IfReleased(fetching.ops)),
            _ => self.ops.extend(fetching.ops),
        }
        (self.token, self.subject) = (Token::Fetched, Subject::Held);
    }
}

pub fn variables(slots: &Filled) -> Vec<Variable> {
    slots.iter().map(|slot| slot.1).collect()
}

pub fn slot_name(slot: Slot, value: Name) -> Name {
    match slot {
        Slot::Value(_) => value,
        Slot::Before => Name::Word("before"),
        Slot::Start => Name::Word("start"),
        Slot::End => Name::Word("end"),
        Slot::Terminal => Name::Word("terminal"),
        Slot::Count => Name::Word("count"),
    }
}

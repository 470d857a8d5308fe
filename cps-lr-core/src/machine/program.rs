//! The machine's language.

use crate::automaton::{Item, StateId};
use crate::cfg::{EntryId, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::grammar::{Operation, TypeId};
use crate::ids::{IdVec, define_ids};

use super::tables::Tables;

define_ids! {
    FunctionId,
    /// A state that a continuation can name. These are dense, for the sake of jump tables.
    OriginId,
    /// A set of shifts that several states share.
    ShiftsId,
    /// The chains of unit rules among nonterminals that carry the same slots.
    FamilyId,
    LookupId,
}

pub struct Program {
    pub functions: IdVec<FunctionId, Function>,
    /// The functions that are bounced to.
    pub driver: Vec<Stop>,
    pub starts: IdVec<EntryId, Block>,
    /// How to go on from each state that can be suspended, with everything parked.
    pub reentries: Vec<(StateId, Block)>,
    /// The kinds of value that are ever parked. Each has a stack.
    pub stacks: Vec<Kind>,
    /// What each symbol parks, by its number in the tables, if the grammar uses `error`.
    pub discards: Vec<Vec<Kind>>,
    pub lookups: IdVec<LookupId, Vec<u8>>,
    pub tables: Tables,
    pub tracks_spans: bool,
    pub peeks: bool,
    pub forks: bool,
}

pub struct Function {
    pub role: Role,
    /// The kernel of its state, for its documentation.
    pub items: Vec<Item>,
    pub parameters: Vec<Variable>,
    pub body: Block,
    pub inline: Inline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A state that looks at a token.
    State(StateId),
    /// Fetches the token for a state that is also entered with one.
    Fetch(StateId),
    /// A state that can only reduce, where it is not fused into its callers.
    Reduce(StateId, Token),
    /// Applies a continuation.
    Resume(NonterminalId, Token),
    Shifts(ShiftsId),
    /// Enters the state at the top of a chain of unit rules.
    Climb(FamilyId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    /// The last token is shifted, and the next is not yet fetched.
    Unfetched,
    Fetched,
}

/// Where an argument waits during a bounce: the `index`th of its type, or of the plain numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Relay {
    pub ty: Option<TypeId>,
    pub index: usize,
}

impl Function {
    /// The relay of each parameter.
    pub fn relays(&self) -> Vec<Relay> {
        let mut relays: Vec<Relay> = Vec::new();
        for parameter in &self.parameters {
            let ty = if let Kind::Value(ty) = parameter.kind {
                Some(ty)
            } else {
                None
            };
            relays.push(Relay {
                ty,
                index: relays.iter().filter(|relay| relay.ty == ty).count(),
            });
        }
        relays
    }
}

/// A call in the driver.
pub struct Stop {
    pub function: FunctionId,
    /// The later stops that it can bounce to, which are reached by a jump.
    pub onward: Vec<FunctionId>,
    /// It can bounce to itself, and is then called again on the spot.
    pub repeats: bool,
    /// It can be jumped to.
    pub is_labelled: bool,
    /// Only a push parser reaches it from the top of the driver.
    pub is_only_for_pushing: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inline {
    Always,
    Unstated,
    Never,
}

/// Numbers are unique along each path through a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub number: u32,
    pub kind: Kind,
    pub name: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Value(TypeId),
    Offset,
    /// A continuation, and what it accepts: the first of the groups that began at its origin.
    Cont(Option<NonterminalId>),
    /// A continuation just off its stack.
    Origin,
    /// The arm that `Role::Climb` takes.
    Arm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Of(Symbol),
    Word(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub ops: Vec<Op>,
    pub exit: Exit,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// If tokens are pushed and too few have come: notes the mark, parks `values` and halts.
    /// `distance` is 0 before a fetch, and more before a peek.
    Suspend {
        distance: usize,
        mark: Mark,
        values: Vec<Variable>,
    },
    /// Makes the next token `Subject::Fetched`.
    Fetch,
    /// Makes the fetched token `Subject::Held`.
    Hold,
    /// Notes where the current token was fetched, in case it turns out to be an error.
    Mark(Mark),
    Let(Variable, Value),
    Drop(Variable),
    Park(Variable),
    /// Halts if the input is too deep. With a fetched token, it must spare what the mark needs.
    ParkOrigin(Atom, Token),
    Take(Variable),
    Trace(Event),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    pub site: Site,
    /// The kept origins that are not parked, oldest first.
    pub held: Vec<Atom>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    State(StateId),
    Resume(NonterminalId),
    /// The state that the last held origin names.
    Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    Shift(TerminalId),
    Reduce(ProductionId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Atom(Atom),
    /// The value of the current token, or of the `error` symbol.
    Token(Subject, TerminalId),
    /// `fails_at` is the extent that an action's error gets, if the action can fail.
    Build {
        operation: Operation,
        operands: Vec<Atom>,
        fails_at: Option<Atom>,
    },
}

/// An expression without effects.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Variable(Variable),
    Unit,
    Origin(OriginId),
    TokenStart,
    TokenEnd,
    PreviousEnd,
    /// The start of a symbol that matched no token.
    NoStart,
    StartOr(Box<Atom>, Box<Atom>),
    Extent(Box<Atom>, Box<Atom>),
    /// `arms[rows[origin] * width + current terminal]`
    Arm {
        rows: LookupId,
        arms: LookupId,
        width: usize,
        origin: Variable,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Call(Call),
    OnToken {
        subject: Subject,
        arms: Vec<(Vec<TerminalId>, Block)>,
        otherwise: Box<Block>,
    },
    OnOrigin {
        origin: Variable,
        arms: Vec<(Vec<OriginId>, Block)>,
        otherwise: Box<Block>,
    },
    OnNumber {
        selector: Selector,
        arms: Vec<Block>,
    },
    Accept(EntryId, Atom),
    /// The current token is an error.
    Reject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selector {
    Variable(Variable),
    /// A terminal's entry in a table.
    Lookup(Subject, LookupId),
    /// The move that GLR chose.
    Choice,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub callee: FunctionId,
    pub arguments: Vec<Atom>,
    pub transfer: Transfer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transfer {
    Call,
    /// Leaves the arguments in their relays, and returns to the driver, which makes the call.
    Bounce,
    /// Jumps to the start of the same function.
    Repeat,
}

/// A token that is not yet shifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    /// The current one, in a variable of the function that fetched it.
    Fetched,
    /// The current one, in the parser.
    Held,
    /// The one this far after it.
    Later(usize),
}

impl Exit {
    pub fn branches(&self) -> Vec<&Block> {
        match self {
            Self::OnToken {
                arms, otherwise, ..
            } => arms
                .iter()
                .map(|arm| &arm.1)
                .chain([&**otherwise])
                .collect(),
            Self::OnOrigin {
                arms, otherwise, ..
            } => arms
                .iter()
                .map(|arm| &arm.1)
                .chain([&**otherwise])
                .collect(),
            Self::OnNumber { arms, .. } => arms.iter().collect(),
            Self::Call(..) | Self::Accept(..) | Self::Reject => Vec::new(),
        }
    }
}

impl Block {
    /// Visits this block and all within it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Block)) {
        visitor(self);
        for branch in self.exit.branches() {
            branch.visit(visitor);
        }
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.visit(&mut |block| size += block.ops.len() + 1);
        size
    }

    pub fn calls(&self) -> Vec<&Call> {
        let mut calls = Vec::new();
        self.visit(&mut |block| {
            if let Exit::Call(call) = &block.exit {
                calls.push(call);
            }
        });
        calls
    }

    pub(crate) fn for_each_call(&mut self, visitor: &mut impl FnMut(&mut Call)) {
        let branches: Vec<&mut Block> = match &mut self.exit {
            Exit::Call(call) => return visitor(call),
            Exit::OnToken {
                arms, otherwise, ..
            } => arms
                .iter_mut()
                .map(|arm| &mut arm.1)
                .chain([&mut **otherwise])
                .collect(),
            Exit::OnOrigin {
                arms, otherwise, ..
            } => arms
                .iter_mut()
                .map(|arm| &mut arm.1)
                .chain([&mut **otherwise])
                .collect(),
            Exit::OnNumber { arms, .. } => arms.iter_mut().collect(),
            Exit::Accept(..) | Exit::Reject => return,
        };
        for branch in branches {
            branch.for_each_call(visitor);
        }
    }

    /// Whether it jumps back to the start of its function.
    pub fn repeats(&self) -> bool {
        self.calls()
            .iter()
            .any(|call| call.transfer == Transfer::Repeat)
    }
}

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
    /// It is cut out of the call graph: callers return its arguments to the driver.
    pub is_bounced: bool,
    /// Its calls to itself are jumps.
    pub is_loop: bool,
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
    Fetch,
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
    Token(TerminalId),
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
    Call(FunctionId, Vec<Atom>),
    /// On the token `distance` after the current one.
    OnToken {
        distance: usize,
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
    /// The current terminal's entry in a table.
    Lookup(LookupId),
    /// The move that GLR chose.
    Choice,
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
    pub fn visit(&self, visitor: &mut impl FnMut(&Block)) {
        visitor(self);
        for branch in self.exit.branches() {
            branch.visit(visitor);
        }
    }

    /// The functions that it calls, once for each call.
    pub fn callees(&self) -> Vec<FunctionId> {
        let mut callees = Vec::new();
        self.visit(&mut |block| {
            if let Exit::Call(callee, _) = block.exit {
                callees.push(callee);
            }
        });
        callees
    }
}

//! The code of a function: blocks of operations, each with one exit.

use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;

use super::variables::{Cell, Continuation, Lookahead, Position, Variable};
use crate::automaton::StateId;
use crate::cfg::{EntryId, NonterminalId, ProductionId, TerminalId};
use crate::grammar::Operation;
use crate::ids::define_ids;

define_ids!(FunctionId, LookupId);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub ops: Vec<Op>,
    pub exit: Exit,
}

impl From<Exit> for Block {
    fn from(exit: Exit) -> Self {
        let ops = Vec::new();
        Self { ops, exit }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Fetches the lookahead: for the function's own state, or else ahead of a goto.
    Fetch(Option<Goto>),
    /// Runs the operations if the lookahead, which is `Lookahead::Either`, is not fetched.
    IfUnfetched(Vec<Op>),
    /// Notes at run time that the lookahead is not fetched, which makes it `Lookahead::Either`.
    ClearLookahead,
    /// Consumes the lookahead.
    Shift,
    /// Moves the last end, which spans are made from, to the start of the lookahead.
    SkipGap,
    /// The operations that make the fields of the production's left side.
    Reduce(ProductionId, Vec<Op>),
    Let(Variable, Value),
    Drop(Variable),
    /// Binds `results` to those of the case for the terminal.
    Choose {
        terminal: Variable,
        results: Vec<Variable>,
        cases: Vec<(TerminalId, Sequence)>,
    },
    /// Replaces `carried` by the results of `body`, `count` times.
    Iterate {
        count: Variable,
        carried: Vec<Variable>,
        body: Sequence,
    },
    Trace(Event),
    /// Only the `stack` stage adds these.
    Stack(StackOp),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum StackOp {
    /// What [`Op::Fetch`] becomes. A push parser bounces if the token has not come, and a direct
    /// parser shows the configuration to a guided lexer. Only the former has variables to park.
    Fetch(Bounce),
    /// Bounces if tokens are pushed and the one at `distance` after the lookahead has not come.
    Suspend {
        distance: usize,
        bounce: Bounce,
    },
    /// Moves the lookahead from the function that fetched it into the parser.
    StoreLookahead,
    /// Notes the stack on which the lookahead was fetched, in case it turns out to be an error.
    Mark(Configuration),
    /// Pushes the function's own state.
    PushOrigin {
        state: StateId,
        height: Height,
        /// The slot may hold an origin that the mark still needs.
        is_under_mark: bool,
    },
    /// Replaces the function's origins by this many parked ones.
    UnparkOrigins(Height),
    Unpark(Variable),
}

/// A reduced symbol that is about to enter its state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Goto {
    pub continuation: Continuation,
    pub cell: Cell,
    /// That state, if it is the same for every origin.
    pub target: Option<StateId>,
}

/// Operations whose variables are their own, and what comes of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sequence {
    pub ops: Vec<Op>,
    pub results: Vec<Variable>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    Shift(TerminalId),
    Reduce(ProductionId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Atom(Atom),
    /// The value of the token that was just shifted.
    TokenValue(TerminalId),
    /// Which terminal that token is.
    TokenTerminal,
    /// One more than a count, or 1. It ends the parse if that is too deep.
    Increment(Option<Variable>),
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
    /// The start of the token that was just shifted.
    TokenStart,
    /// The end of the token before that one.
    BeforeToken,
    /// The end of the last token shifted. Where the parser has it depends on the lookahead.
    LastEnd(Lookahead),
    /// The start of the lookahead, which is stored. At the end of the input, the last token's end.
    LookaheadStart,
    /// The start of a symbol that matched no token.
    NoStart,
    /// The first offset, unless that is `NoStart`.
    StartOr(Box<Atom>, Box<Atom>),
    Extent(Box<Atom>, Box<Atom>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Call(Call),
    /// Consumes a continuation. The cells under its position go back to the state that made it.
    Apply(Continuation, Cell),
    /// Calls the same function with the same continuations.
    Repeat(Vec<Cell>),
    Match(Match),
    /// Makes the move that GLR chose.
    Fork(Vec<Block>),
    /// The lookahead is a syntax error.
    Reject,
    /// Tests the origin of the oldest symbol. This and the exits below occur only in a re-entry.
    IfOrigin {
        among: Vec<StateId>,
        then: Box<Block>,
        otherwise: Box<Block>,
    },
    Bounce(Bounce),
    /// Hands the value of the whole parse to the driver.
    Accept(EntryId, Cell),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub callee: FunctionId,
    /// The position of the callee's oldest symbol. The cells under it wait in the caller's frame.
    pub base: Position,
    /// `None` is for one that shared shifts apply only on tokens that this caller does not send.
    pub continuations: Vec<Option<Continuation>>,
    pub arguments: Vec<Cell>,
    /// The `stack` stage fills it in.
    pub waiting: Waiting,
}

impl Call {
    /// Enters the function that takes `signature` and `depth` symbols, with `top` on `below`.
    pub fn new(
        callee: FunctionId,
        signature: &[Continuation],
        depth: usize,
        below: &[Cell],
        top: Cell,
    ) -> Self {
        let base = Position(below.len() + 1 - depth);
        let mut arguments = below[base.0..].to_vec();
        arguments.push(top);
        let mut call = Self {
            callee,
            base,
            continuations: Vec::new(),
            arguments,
            waiting: Waiting::default(),
        };
        call.pass(signature);
        call
    }

    /// Passes the caller's continuation for each one in the callee's `signature`.
    pub fn pass(&mut self, signature: &[Continuation]) {
        self.continuations.clear();
        for taken in signature {
            self.continuations.push(Some(taken.in_caller(self.base)));
        }
    }
}

/// What stays in a caller's frame during a call.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Waiting {
    pub origins: Height,
    /// It parks these if the callee bounces, which in a direct parser none does. They are listed
    /// oldest first.
    pub variables: Vec<Variable>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// Which token it looks at. The lookahead is at 0.
    pub distance: usize,
    /// In the plain program, all states that make the same shift point to one arm.
    pub arms: Vec<Rc<Arm>>,
    pub otherwise: Box<Block>,
    /// A table of each terminal's arm, which is consulted in place of the arms' own lists.
    pub lookup: Option<LookupId>,
    pub floor: Option<Floor>,
}

/// A token takes its arm only if its level is above the floor of `operator`, which is a terminal.
/// Any other takes the default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Floor {
    pub operator: Variable,
    pub floors: LookupId,
    pub levels: LookupId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    pub terminals: Vec<TerminalId>,
    pub body: Block,
}

impl Arm {
    pub fn new(terminals: Vec<TerminalId>, body: Block) -> Rc<Self> {
        Rc::new(Self { terminals, body })
    }

    /// Gives the terminals of each arm to the first arm with the same key. An arm without a key
    /// stays on its own.
    pub fn merge_by<'a, K: Eq + Hash>(
        arms: &'a [Rc<Self>],
        key: impl Fn(&'a Self) -> Option<K>,
    ) -> Vec<Rc<Self>> {
        let (mut merged, mut indices) = (Vec::new(), HashMap::new());
        for arm in arms {
            let next = merged.len();
            let index = key(arm).map_or(next, |key| *indices.entry(key).or_insert(next));
            match merged.get_mut(index) {
                Some(first) => Rc::<Self>::make_mut(first).terminals.extend(&arm.terminals),
                None => merged.push(arm.clone()),
            }
        }
        merged
    }
}

impl Exit {
    pub fn on_token(distance: usize, arms: Vec<Rc<Arm>>, otherwise: Block) -> Self {
        Self::Match(Match {
            distance,
            arms,
            otherwise: otherwise.into(),
            lookup: None,
            floor: None,
        })
    }
}

/// Ends all frames, and has the driver go on from `configuration`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bounce {
    pub configuration: Configuration,
    /// The variables that the function parks, oldest first.
    pub variables: Vec<Variable>,
}

/// The LR stack at some point of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub top: Top,
    pub height: Height,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Top {
    State(StateId),
    /// The state that this nonterminal leads to from the last origin.
    Goto(NonterminalId),
    /// The last origin itself.
    LastOrigin,
}

/// A number of pushed origins, counted from a function's first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Height(pub usize);

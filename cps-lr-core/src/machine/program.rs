//! The machine's language.

use crate::automaton::{Item, StateId};
use crate::cfg::{EntryId, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::grammar::{Operation, TypeId};
use crate::ids::{IdVec, define_ids};

use super::tables::Tables;

define_ids! {
    FunctionId,
    /// A state that a continuation can name.
    OriginId,
    /// A set of shifts that several states share.
    ShiftsId,
    /// A nonterminal, and the states that it can go through as the start of longer ones.
    AscentId,
    ResultsId,
    JoinId, LookupId,
 /// A share of a large program, which the compiler can work on beside the others.
 PartId,
}

pub struct Program {
    pub functions: IdVec<FunctionId, Function>,
    pub starts: IdVec<EntryId, FunctionId>,
    /// In the order of their states.
    pub reentries: Vec<Reentry>,
    /// How many parts the functions are divided into. A small program has none.
    pub parts: usize,
    /// The sets of nonterminals that functions return one of, and what each carries.
    pub results: IdVec<ResultsId, Vec<(NonterminalId, Vec<Kind>)>>,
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
    /// What each of its continuations accepts: the first of the groups that began there.
    pub continuations: Vec<NonterminalId>,
    pub parameters: Vec<Variable>,
    pub results: ResultsId,
    /// Where the driver goes on with it, if it has a state of its own.
    pub place: Option<(StateId, Height)>,
    /// It bounces to `place` if the native frames are spent.
    pub is_checked: bool,
    pub body: Block,
    /// Each can be jumped to from the body, and from those after it.
    pub joins: Vec<Join>,
    pub inline: Inline,
    pub part: Option<PartId>,
}

/// Code that several paths of one function lead to.
pub struct Join {
    pub id: JoinId,
    pub parameters: Vec<Variable>,
    pub body: Block,
}

/// How the driver goes on from a state whose arguments are all parked.
pub struct Reentry {
    pub state: StateId,
    pub body: Block,
    pub is_only_for_pushing: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    State(StateId),
    Shifts(ShiftsId),
    Ascent(AscentId, NonterminalId),
}

/// Whether the token after the last symbol is fetched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Unfetched,
    Fetched,
    /// The parser tells.
    Either,
}

/// How many continuations lie between a function's first and some place on the LR stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Height(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inline {
    Always,
    Unstated,
}

/// Numbers are unique along each path from the start of a function or of a join.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub number: u32,
    pub kind: Kind,
    pub name: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Value(TypeId),
    /// An offset, a count or a terminal.
    Number,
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
    /// If tokens are pushed and too few have come: parks `values` and bounces.
    /// `distance` is 0 before a fetch, and more before a peek.
    Suspend {
        distance: usize,
        place: Place,
        values: Vec<Variable>,
    },
    /// Makes the next token `Subject::Fetched`.
    Fetch,
    /// Makes the fetched token `Subject::Held`.
    Hold,
    /// Notes that no token is held, for `Token::Either`.
    Release,
    IfReleased(Vec<Op>),
    /// Holds the token that a push parser has waited for.
    Refetch,
    /// Notes where the current token was fetched, in case it turns out to be an error.
    Mark(Place),
    /// Makes a continuation. With a fetched token, it must spare what the mark needs.
    Keep(Height, OriginId, Token),
    Let(Variable, Value),
    /// The new variables, then the old.
    Rename(Vec<Variable>, Vec<Variable>),
    /// Binds the variables to the results of the stretch for the terminal in the first.
    Choose(Variable, Vec<Variable>, Vec<(TerminalId, Stretch)>),
    /// Replaces the variables by the results of the stretch, at least once.
    Loop(Rounds, Vec<Variable>, Stretch),
    Drop(Variable),
    /// The values of one bounce are parked from the top of the LR stack down.
    Park(Variable),
    Take(Variable),
    /// Makes so many parked continuations the function's own.
    TakeBack(Height),
    /// Replaces those by so many more.
    TakeMore(Height),
    Trace(Event),
}

/// Code with a scope of its own, and what comes of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stretch {
    pub ops: Vec<Op>,
    pub results: Vec<Variable>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Rounds {
    Count(Variable),
    /// For as long as the first continuation is one of these.
    WhileFrom(Vec<OriginId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub site: Site,
    pub height: Height,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    State(StateId),
    /// Where the last continuation leads with this nonterminal.
    Resume(NonterminalId),
    /// The state that the last continuation names.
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
    /// Which terminal the current token is.
    Terminal(Subject),
    /// One more than a count, or 1. It halts if that is too deep.
    Counted(Option<Variable>),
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
    TokenStart,
    /// The end of the last token shifted.
    LastEnd(Token),
    /// The start of a symbol that matched no token.
    NoStart,
    StartOr(Box<Atom>, Box<Atom>),
    Extent(Box<Atom>, Box<Atom>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    /// Returns what the callee does.
    Tail(Call),
    /// `otherwise` runs if the callee bounces or halts.
    Call {
        call: Call,
        arms: Vec<Arm>,
        otherwise: Box<Block>,
    },
    /// Applies the function's first continuation.
    Return(NonterminalId, Vec<Variable>),
    Jump(JoinId, Vec<Variable>),
    /// Starts the same function again.
    Repeat(Vec<Variable>),
    OnToken {
        subject: Subject,
        arms: Vec<(Vec<TerminalId>, Block)>,
        otherwise: Box<Block>,
    },
    OnNumber {
        selector: Selector,
        arms: Vec<Block>,
    },
    /// Leaves it to the driver to go on.
    Bounce(Place),
    Accept(EntryId, Atom),
    /// Returns nothing. Unless a callee has bounced or accepted, the current token is an error.
    Halt,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub callee: FunctionId,
    /// Where its continuations start.
    pub height: Height,
    pub arguments: Vec<Variable>,
}

/// What is done with one of a callee's results.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    pub rule: NonterminalId,
    pub variables: Vec<Variable>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selector {
    /// A terminal's entry in a table.
    Lookup(Subject, LookupId),
    /// The move that GLR chose.
    Choice,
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

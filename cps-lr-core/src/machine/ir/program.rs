//! Programs and their functions.

use super::code::{Block, Bounce, Call, Configuration, FunctionId, Goto, Height, LookupId, Top};
use super::variables::{Cell, Continuation, Field, Goal, Lookahead, Position, variables_of};
use crate::automaton::{Item, StateId};
use crate::cfg::{EntryId, NonterminalId};
use crate::ids::{IdVec, define_ids};

define_ids! {
    /// A share of a large program, which the compiler can work on beside the others.
    ChunkId,
}

#[derive(Clone, PartialEq)]
pub struct Program {
    pub functions: IdVec<FunctionId, Function>,
    /// The function of each entry's start state.
    pub starts: IdVec<EntryId, FunctionId>,
    /// The function that runs each state, unless it has been removed as unreachable.
    pub states: IdVec<StateId, Option<FunctionId>>,
    pub goal_types: GoalTypes,
    pub pushes: Pushes,
    pub lookups: IdVec<LookupId, Vec<u8>>,
    /// Whether the `stack` stage is through with it.
    pub is_bounded: bool,
}

impl Program {
    /// The function of a state, before any is removed.
    pub fn function_of(&self, state: StateId) -> FunctionId {
        self.states[state].expect("functions are removed only when no more calls are made")
    }
}

/// What a continuation is applied to.
#[derive(Clone, PartialEq)]
pub struct GoalType {
    pub fields: Vec<Field>,
    pub lookahead: Lookahead,
}

#[derive(Clone, PartialEq)]
pub struct GoalTypes {
    pub starts: IdVec<EntryId, GoalType>,
    pub rules: IdVec<NonterminalId, GoalType>,
}

impl GoalTypes {
    pub fn of(&self, goal: Goal) -> &GoalType {
        match goal {
            Goal::Start(entry) => &self.starts[entry],
            Goal::Rule(rule) => &self.rules[rule],
        }
    }
}

/// For each symbol of each state's longest prefix, oldest first: whether its origin, the state
/// under it, is pushed at run time. Only errors and re-entries read those origins.
#[derive(Clone, PartialEq)]
pub struct Pushes(pub IdVec<StateId, Vec<bool>>);

impl Pushes {
    /// Whether the state that `state` is entered from is pushed.
    pub fn has_top(&self, state: StateId) -> bool {
        self.0[state].last() == Some(&true)
    }

    /// For each parameter of `function`, whether its origin is pushed.
    pub fn of(&self, function: &Function) -> &[bool] {
        let all = &self.0[function.state];
        &all[all.len() - function.parameters.len()..]
    }

    /// How many origins the parameters under `position` have.
    pub fn height(&self, function: &Function, position: Position) -> Height {
        let below = &self.of(function)[..position.0];
        Height(below.iter().filter(|&&is_pushed| is_pushed).count())
    }

    /// How many origins all its parameters have.
    pub fn own_height(&self, function: &Function) -> Height {
        self.height(function, function.own_position())
    }

    /// A bounce from the start of `function`, or from where it is about to make `goto`.
    pub fn bounce(&self, function: &Function, goto: Option<&Goto>) -> Bounce {
        let position = goto.map_or(function.own_position(), |it| it.continuation.position);
        let mut variables = variables_of(&function.parameters[..position.0]);
        let (mut top, mut height) = (Top::State(function.state), self.height(function, position));
        if let Some(goto) = goto {
            variables.extend(&goto.cell.variables);
            height.0 += usize::from(goto.target.is_none_or(|target| self.has_top(target)));
            top = match (goto.target, goto.continuation.goal) {
                (Some(target), _) => Top::State(target),
                (None, Goal::Rule(rule)) => Top::Goto(rule),
                (None, Goal::Start(_)) => unreachable!("no goto follows acceptance"),
            };
        }
        Bounce {
            configuration: Configuration { top, height },
            variables,
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Function {
    pub role: Role,
    /// The state that it starts in. For shared shifts, it is that of one of the callers.
    pub state: StateId,
    pub lookahead: Lookahead,
    /// The continuations that it takes, sorted.
    pub continuations: Vec<Continuation>,
    /// The topmost symbols of the LR stack, oldest first.
    pub parameters: Vec<Cell>,
    pub body: Block,
    /// The continuations that it makes, sorted.
    pub joins: Vec<Join>,
    /// It first checks the stack budget for this many origins, and bounces if that is spent. A
    /// direct parser refuses the input instead.
    pub depth_check: Option<Height>,
    pub inline: Inline,
    pub chunk: Option<ChunkId>,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    /// It runs the states that have these kernel items.
    State(Vec<Item>),
    /// It shifts into one of `targets`, for any of `callers`.
    Shifts {
        callers: Vec<StateId>,
        targets: Vec<StateId>,
    },
    /// It takes a nonterminal through the rules that start with it, for several origins.
    Gotos,
    /// The driver calls it to go on from the state `of`. Its parameters are parked.
    Reentry {
        of: StateId,
        is_only_for_pushing: bool,
        /// The state is entered with the lookahead, so the driver first fetches the token that a push
        /// parser has waited for.
        has_lookahead: bool,
    },
}

/// A join point: a continuation that a function defines for itself. Its code sees the function's
/// parameters under its position, and the continuations that begin no later than it does.
#[derive(Clone, PartialEq)]
pub struct Join {
    pub continuation: Continuation,
    pub parameter: Cell,
    /// The state that it enters, unless it leaves that to the driver.
    pub target: Option<StateId>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inline {
    Always,
    Unstated,
}

impl Function {
    /// It has no continuations yet.
    pub fn new(
        role: Role,
        state: StateId,
        lookahead: Lookahead,
        parameters: Vec<Cell>,
        body: Block,
    ) -> Self {
        Self {
            role,
            state,
            lookahead,
            continuations: Vec::new(),
            parameters,
            body,
            joins: Vec::new(),
            depth_check: None,
            inline: Inline::Unstated,
            chunk: None,
        }
    }

    /// The position above the parameters, where a rule that begins in its own state does.
    pub fn own_position(&self) -> Position {
        Position(self.parameters.len())
    }

    /// The number of the cell that a shift or a join binds. Temporaries have higher ones.
    pub fn first_local(&self) -> usize {
        self.parameters.len() + 1
    }

    pub fn join_index(&self, continuation: Continuation) -> Option<usize> {
        let key = |join: &Join| join.continuation;
        self.joins.binary_search_by_key(&continuation, key).ok()
    }

    pub fn join(&self, continuation: Continuation) -> Option<&Join> {
        Some(&self.joins[self.join_index(continuation)?])
    }

    /// The index of a continuation among those that it takes.
    pub fn parameter_index(&self, continuation: Continuation) -> Option<usize> {
        self.continuations.binary_search(&continuation).ok()
    }

    /// Whether it takes or makes `continuation`.
    pub fn has(&self, continuation: Continuation) -> bool {
        self.parameter_index(continuation).is_some() || self.join_index(continuation).is_some()
    }

    /// Whether it passes on just its own continuations, so that the callee's answer is its own.
    pub fn is_tail_call(&self, call: &Call) -> bool {
        let passed = call.continuations.iter().copied();
        call.base == Position::OLDEST && passed.eq(self.continuations.iter().copied().map(Some))
    }

    pub fn is_reentry(&self) -> bool {
        matches!(self.role, Role::Reentry { .. })
    }

    pub fn is_shared_shifts(&self) -> bool {
        matches!(self.role, Role::Shifts { .. })
    }
}

//! The expanded rules: a plain grammar, how each production makes its value, and where each part
//! was written.

use std::ops::Range;

use super::{ActionId, Failure, Surface, TypeId};
use crate::cfg::{AlternativeId, Cfg, LevelId, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::diagnostic::Place;
use crate::ids::{IdVec, define_ids};

define_ids!(StepId, GuardId, PlainListId);

/// Holds only what the entries reach.
pub struct Rules {
    pub cfg: Cfg,
    /// `None` for a symbol that has no value, or whose type is `()`.
    pub terminal_types: IdVec<TerminalId, Option<TypeId>>,
    pub nonterminal_types: IdVec<NonterminalId, Option<TypeId>>,
    pub recipes: IdVec<ProductionId, Recipe>,
    /// There are none unless an action is recoverable.
    pub guards: IdVec<GuardId, Guard>,
    /// For each `x+` or `separated1`, a number that it shares with those that differ only in type.
    pub plain_lists: IdVec<NonterminalId, Option<PlainListId>>,
    pub labels: Vec<Label>,
    pub inlined: Vec<InlinedRule>,
    pub messages: Vec<Message>,
    pub sources: Sources,
}

impl Rules {
    pub fn failure_of(&self, operation: &Operation, surface: &Surface) -> Option<Failure> {
        match *operation {
            Operation::Action { id, .. } => surface.actions[id].failure,
            Operation::Guard { id, .. } => self.guards[id].failure,
            _ => None,
        }
    }
}

/// Straight-line code that makes a production's value. It uses each value at most once; the rest
/// are dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub steps: IdVec<StepId, Step>,
    pub result: Operand,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub operation: Operation,
    pub operands: Vec<Operand>,
    pub ty: TypeId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operand {
    Unit,
    /// The value of the symbol at this position, which has one.
    Symbol(usize),
    Step(StepId),
    /// The extent of the symbols at these positions. The range may be empty.
    Extent(Range<usize>),
    /// The empty extent at the start of the first token at or after this position. That token may
    /// be the lookahead.
    NextStart(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// One operand for each parameter. An error of the action gets the span of `covers`.
    Action {
        id: ActionId,
        covers: Range<usize>,
    },
    /// One operand for each parameter. An error that stops the parser gets the span of `covers`.
    Guard {
        id: GuardId,
        covers: Range<usize>,
    },
    /// The operand, as a `Type::Fallible`.
    Ok,
    Tuple,
    Some,
    None,
    /// A list of the operands, of which there are none or one.
    List,
    /// An empty list of the user's type.
    Default,
    /// A list, then the item to add to it.
    Push,
    /// `__rt::Choice::First` of the operand.
    First,
    /// `__rt::Choice::Second` of the operand.
    Second,
}

/// A function that makes an alternative's value if nothing has failed. Otherwise it gives the
/// value of an `error` alternative, or passes the failure on.
///
/// Its recipes refer to the positions of the alternative as it was written.
pub struct Guard {
    /// The number of symbols. As a position in a catcher's recipe, it means the failure.
    pub length: usize,
    /// Its first parameters.
    pub values: Vec<GuardedValue>,
    /// Its other parameters, each an `Operand::Extent` or an `Operand::NextStart`.
    pub extents: Vec<Operand>,
    pub result: TypeId,
    /// That of the actions that it runs. If it has one, it returns a `Result`.
    pub failure: Option<Failure>,
    pub own: Attempt,
    /// What runs if the action of `own` fails.
    pub catcher: Option<Attempt>,
}

pub struct GuardedValue {
    pub position: usize,
    pub ty: TypeId,
    /// If this is the first value that has failed, the first of these that has its values runs.
    pub catchers: Vec<Attempt>,
    /// It can happen that this value has failed and none of them runs.
    pub may_escape: bool,
}

pub struct Attempt {
    pub recipe: Recipe,
    /// The error of its action becomes a failure, where errors are collected.
    pub is_recoverable: bool,
}

/// `#[label("an expression")]`
pub struct Label {
    pub text: String,
    /// `None` if the rule is inlined.
    pub rule: Option<NonterminalId>,
    /// The symbols that its productions begin with.
    pub beginnings: Vec<Symbol>,
}

/// A rule with `#[inline]` and no label, whose name a message can use.
pub struct InlinedRule {
    pub name: String,
    /// The symbols that its productions begin with, each once.
    pub beginnings: Vec<Symbol>,
}

/// `#[message("..")]` on the symbol at `position`: what to say when the input fails there.
pub struct Message {
    pub production: ProductionId,
    pub position: usize,
    pub text: String,
}

pub struct Sources {
    /// Where to report what concerns the grammar as a whole.
    pub grammar: Place,
    /// The rule's name, or for a derived nonterminal its first use.
    pub nonterminals: IdVec<NonterminalId, Source>,
    pub alternatives: IdVec<AlternativeId, Source>,
    pub levels: IdVec<LevelId, LevelSource>,
}

#[derive(Clone, Copy)]
pub struct Source {
    pub place: Place,
    /// An `#[allow(..)]` on it or around it turns its warnings off.
    pub is_allowed: bool,
}

pub struct LevelSource {
    pub source: Source,
    /// The tokens and names of the level, as written.
    pub members: Vec<String>,
}

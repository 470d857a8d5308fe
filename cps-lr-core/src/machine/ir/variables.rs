//! What functions take and pass on: continuations, and cells of variables.

use crate::cfg::{EntryId, NonterminalId, Symbol};
use crate::grammar::TypeId;

/// A place on the LR stack, counted from the oldest symbol that a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub usize);

impl Position {
    pub const OLDEST: Self = Self(0);

    /// The same place for a function that calls `to` what this one calls `from`.
    pub fn rebased(self, from: Self, to: Self) -> Self {
        Self(self.0 + to.0 - from.0)
    }
}

/// What goes on with the parse once `goal`, which begins at `position`, is reduced. The two
/// identify an item group, and so serve as the continuation's name within a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Continuation {
    pub position: Position,
    pub goal: Goal,
}

/// The left side of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Goal {
    /// The augmented start symbol of an entry. To reduce it is to accept.
    Start(EntryId),
    Rule(NonterminalId),
}

impl Continuation {
    pub fn of_rule(position: Position, rule: NonterminalId) -> Self {
        let goal = Goal::Rule(rule);
        Self { position, goal }
    }

    pub fn rebased(self, from: Position, to: Position) -> Self {
        let position = self.position.rebased(from, to);
        Self { position, ..self }
    }

    /// The name that a caller has for it, if the callee's symbols start at `base`.
    pub fn in_caller(self, base: Position) -> Self {
        self.rebased(Position::OLDEST, base)
    }

    /// Whether its rule is still unfinished after `applied` has been applied.
    pub fn outlives(self, applied: Self) -> bool {
        let is_start = |it: Self| matches!(it.goal, Goal::Start(_));
        self.position < applied.position || is_start(self) && !is_start(applied)
    }
}

/// One symbol on the LR stack, with a variable for each of its fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub symbol: Symbol,
    pub variables: Vec<Variable>,
}

impl Cell {
    pub fn get(&self, field: Field) -> Option<Variable> {
        self.variables.iter().copied().find(|it| it.field == field)
    }

    pub fn value(&self) -> Option<Variable> {
        let first = self.variables.first().copied();
        first.filter(|it| matches!(it.field, Field::Value(_)))
    }
}

/// The variables of `cells`, oldest first.
pub fn variables_of(cells: &[Cell]) -> Vec<Variable> {
    let mut variables = Vec::new();
    for cell in cells {
        variables.extend_from_slice(&cell.variables);
    }
    variables
}

/// Something that a symbol can carry. A cell has its fields in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    Value(TypeId),
    /// The end of the token before the symbol.
    Before,
    /// The start of its first token, if it has one.
    Start,
    /// The end of its last token, or of the token before it.
    End,
    /// Which token it was, in a function that stands for the states after several.
    Terminal,
    /// How many tokens in a row the cell stands for.
    Count,
}

impl Field {
    pub fn ty(self) -> VariableType {
        match self {
            Self::Value(ty) => VariableType::Value(ty),
            Self::Before | Self::Start | Self::End => VariableType::Offset,
            Self::Terminal => VariableType::Terminal,
            Self::Count => VariableType::Count,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum VariableType {
    /// A semantic value, which is moved. The others are copied.
    Value(TypeId),
    Offset,
    Terminal,
    Count,
}

/// The number and the field identify a variable. The parameter at position `p` has the number
/// `p + 1`, and all other variables have higher ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub number: usize,
    pub field: Field,
    /// The symbol that a value is named after.
    pub symbol: Option<Symbol>,
}

impl Variable {
    pub fn new(number: usize, field: Field, symbol: Symbol) -> Self {
        let symbol = matches!(field, Field::Value(_)).then_some(symbol);
        Self {
            number,
            field,
            symbol,
        }
    }

    pub fn renumbered(self, number: usize) -> Self {
        Self { number, ..self }
    }

    pub fn ty(self) -> VariableType {
        self.field.ty()
    }
}

/// Whether the token after the last shifted one has been fetched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lookahead {
    Unfetched,
    Fetched,
    /// The parser tells at run time.
    Either,
}

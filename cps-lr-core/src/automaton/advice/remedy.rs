//! The changes that advice can name.

use super::Step;
use crate::automaton::Choice;
use crate::cfg::{
    AlternativeId, Associativity, LevelId, NonterminalId, Preference, ProductionId, Symbol,
    TerminalId,
};
use crate::options::Construction;

/// What was found for one cause of conflicts.
#[derive(Debug, Default)]
pub struct Advice {
    /// The best first.
    pub remedies: Vec<Remedy>,
    /// The step of a ladder whose operators compete.
    pub step: Option<Step>,
    /// This much lookahead would decide, but its automaton is too large to build.
    pub unbuildable_lookahead: Option<usize>,
    /// The budget that all causes share ran out, so there may be better remedies.
    pub is_cut_short: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Stronger options, which leave the grammar as it is.
    Options(Construction),
    /// `#[inline]` on these rules.
    Inline(Vec<NonterminalId>),
    /// Other operands for some operators of the step, by any one of the groupings.
    JoinStep(Step, Vec<Grouping>),
    /// A new rule for some operators, between the step and its tighter rule, by any one of the groupings.
    NewStep(Step, Vec<Grouping>),
    /// Precedence for what has none, the loosest first, after `#[inline]` on any of `inlined`.
    Precedence {
        inlined: Vec<NonterminalId>,
        declarations: Vec<Declaration>,
        /// The move left in the conflict shown, unless it depends on an operator that is inlined.
        choice: Option<Choice>,
        /// The alternatives after which another conflict of the cause goes the other way.
        exceptions: Vec<AlternativeId>,
    },
    /// `left` or `right` in place of `precedence`.
    Associativity(LevelId),
    /// `#[prefer(..)]` on these alternatives.
    Prefer(Preference, Vec<AlternativeId>),
    /// `#[prefer(first)]` on `winner`, which moves above an earlier alternative of its rule.
    MoveAlternative {
        winner: AlternativeId,
        above: AlternativeId,
    },
    /// `#[prefer(first)]` on `winner`, whose `rule` moves above an earlier one.
    MoveRule {
        winner: AlternativeId,
        rule: NonterminalId,
        above: NonterminalId,
    },
}

/// One way to write some operators in a ladder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grouping {
    /// `Unspecified` if no operator is infix.
    pub associativity: Associativity,
    /// Each with its new symbols, among which a new rule has the id after the grammar's last.
    pub operators: Vec<(ProductionId, Vec<Symbol>)>,
}

/// Gives one level to some tokens and alternatives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub position: Position,
    pub terminals: Vec<TerminalId>,
    /// The alternatives that cannot take it from a token, and so need `#[prec]`.
    pub marked: Vec<AlternativeId>,
}

/// Where a [`Declaration`] stands among the levels that the grammar has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// In one of them.
    Joins(LevelId),
    /// On a new line, after this many of them.
    After(usize, Associativity),
    /// On a new line whose place only the author knows. It is tried as the tightest.
    Undecided(Associativity),
}

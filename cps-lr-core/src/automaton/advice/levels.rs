//! The precedence declarations that might settle some conflicts.

use super::clues::{Clues, first_terminal, unused_levels};
use super::edit::{distinct, last_terminal};
use super::form::Form;
use super::lines::{self, Line, Member, Order};
use super::{Declaration, Position};
use crate::automaton::{Choice, Conflict};
use crate::cfg::{Associativity, Cfg, ProductionId, TerminalId};

/// No more levels that nothing uses are tried for a `#[prec]`.
const MAX_UNUSED_LEVELS: usize = 2;

const LOOSEST: Position = Position::After(0, Associativity::Right);

/// Variants of one way to read the input, of which one is enough.
pub type Reading = Vec<Vec<Declaration>>;

/// The tokens and reductions of some shift/reduce conflicts that have no level.
pub struct Lack<'a> {
    cfg: &'a Cfg,
    clues: Clues<'a>,
    shifted: Vec<TerminalId>,
    reduced: Vec<(ProductionId, Form)>,
}

/// How to place what has no level.
#[derive(Clone, Copy)]
struct Plan {
    follows_clues: bool,
    /// The open forms get the loosest level, apart from the rest.
    sets_open_apart: bool,
    rest: Position,
}

impl<'a> Lack<'a> {
    pub fn new(cfg: &'a Cfg, conflicts: &[&Conflict]) -> Self {
        let clues = Clues::new(cfg, conflicts);
        let conflicts = conflicts.iter().filter(|it| it.choices[0] == Choice::Shift);
        let shifted = conflicts.clone().map(|it| it.terminal);
        let reduced = conflicts.flat_map(|it| it.reductions());
        let reduced = distinct(reduced.filter(|&id| cfg.productions[id].level.is_none()));
        Self {
            cfg,
            clues,
            shifted: distinct(shifted.filter(|&id| cfg.terminals[id].level.is_none())),
            reduced: Vec::from_iter(reduced.into_iter().map(|id| (id, Form::of(cfg, id)))),
        }
    }

    /// `#[prec]` with a level that is declared but not used. One level cannot serve the several
    /// operators that an infix production may stand for.
    pub fn with_unused_levels(&self) -> Vec<Reading> {
        let productions = &self.cfg.productions;
        let is_infix =
            |&(id, form): &(ProductionId, _)| form == Form::Infix && productions[id].rhs.len() > 2;
        if !self.shifted.is_empty() || self.reduced.is_empty() || self.reduced.iter().any(is_infix)
        {
            return Vec::new();
        }
        let marked = distinct(self.reduced.iter().map(|it| productions[it.0].alternative));
        let reading = |level| {
            vec![vec![Declaration {
                position: Position::Joins(level),
                terminals: Vec::new(),
                marked: marked.clone(),
            }]]
        };
        let levels = unused_levels(self.cfg).into_iter();
        levels.take(MAX_UNUSED_LEVELS).map(reading).collect()
    }

    /// The likeliest reading first. Operators mostly group to the left.
    pub fn for_operators(&self) -> Vec<Reading> {
        let has = |form| self.reduced.iter().any(|it| it.1 == form);
        let are_prefixes = self.shifted.is_empty() && !has(Form::Infix);
        let reading = |follows_clues, sets_open_apart| {
            let variant = |associativity| {
                self.place(Plan {
                    follows_clues,
                    sets_open_apart,
                    rest: match are_prefixes {
                        true => Position::After(self.cfg.levels.len(), associativity),
                        false => Position::Undecided(associativity),
                    },
                })
            };
            Vec::from([Associativity::Left, Associativity::Right].map(variant))
        };
        // Without levels to go by, half an order would be taken for the whole.
        let is_known = |&token: &TerminalId| self.clues.for_token(token).is_some();
        let has_clues = !self.cfg.levels.is_empty() || self.shifted.iter().all(is_known);
        let mut readings = Vec::new();
        if has_clues {
            readings.push(reading(true, true));
        }
        match &mut readings[..] {
            // The conventional order is better than one line for all, wherever it cures the grammar.
            [first] if self.cfg.levels.is_empty() => first.extend(reading(false, true)),
            _ => readings.push(reading(false, true)),
        }
        if has(Form::Open) {
            readings.push(reading(false, false));
        }
        if are_prefixes && !has(Form::Open) {
            readings.push(vec![self.all_at(LOOSEST)]);
        }
        readings
    }

    /// Anything else, such as an `else`, wants the shift. Where a level must go for that depends
    /// on which side has one already.
    pub fn for_others(&self) -> Vec<Reading> {
        let tightest = Position::After(self.cfg.levels.len(), Associativity::Right);
        let mut ends = [LOOSEST, tightest].map(|it| self.all_at(it));
        if self.reduced.is_empty() {
            ends.reverse();
        }
        // An infix operator's place is for its own conflicts to settle.
        let is_plain = |new: &Declaration| {
            let mut terminals = new.terminals.iter();
            new.marked.is_empty() && !terminals.any(|&it| self.clues.is_infix_operator(it))
        };
        let plain = ends.into_iter().filter(|it| it.iter().all(is_plain));
        plain.map(|it| vec![it]).collect()
    }

    fn all_at(&self, rest: Position) -> Vec<Declaration> {
        self.place(Plan {
            follows_clues: false,
            sets_open_apart: false,
            rest,
        })
    }

    fn place(&self, plan: Plan) -> Vec<Declaration> {
        let reduced = self.reduced.iter();
        let mut placed = Vec::from_iter(reduced.map(|&(id, form)| self.reduction(plan, id, form)));
        let shifted = self.shifted.iter();
        placed.extend(shifted.map(|&it| (self.token(plan, it), Member::Terminal(it))));
        let is_error = |it: &(_, Member)| Some(it.1) == self.cfg.error.map(Member::Terminal);
        if placed.iter().any(is_error) {
            return Vec::new();
        }
        lines::declarations(self.cfg, &placed)
    }

    fn token(&self, plan: Plan, token: TerminalId) -> Line {
        let clue = plan.follows_clues.then(|| self.clues.for_token(token));
        clue.flatten().unwrap_or(Line(plan.rest, Order::Other))
    }

    fn reduction(&self, plan: Plan, id: ProductionId, form: Form) -> (Line, Member) {
        let (cfg, production) = (self.cfg, &self.cfg.productions[id]);
        let mark = Member::Marked(production.alternative);
        let last = last_terminal(production).filter(|&it| cfg.terminals[it].level.is_none());
        let member = last.map_or(mark, Member::Terminal);
        // A prefix form needs `#[prec]` if its token is wanted for another level.
        let is_taken = |token| {
            let mut others = self.reduced.iter().filter(|it| it.1 != form);
            self.shifted.contains(&token)
                || Some(token) == cfg.error
                || (form == Form::Open
                    && others.any(|it| last_terminal(&cfg.productions[it.0]) == Some(token)))
        };
        let apart = if last.is_some_and(is_taken) {
            mark
        } else {
            member
        };
        if plan.follows_clues {
            if let Some(level) = self.clues.by_first_token(production, form) {
                return (Line::joining(level), mark);
            }
            if let (Form::Infix, Some(token)) = (form, first_terminal(production)) {
                let own = last.filter(|it| self.shifted.contains(it));
                return (self.token(plan, own.unwrap_or(token)), member);
            }
            if form == Form::Sign {
                let tightest = Position::After(cfg.levels.len(), Associativity::Right);
                let shared = self.clues.for_sign(production).map(Line::joining);
                return (shared.unwrap_or(Line(tightest, Order::Sign)), apart);
            }
        }
        match form {
            Form::Open if plan.sets_open_apart => (Line(LOOSEST, Order::Open), apart),
            _ => (Line(plan.rest, Order::Other), member),
        }
    }
}

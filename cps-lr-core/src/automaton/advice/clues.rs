//! What the rest of a grammar suggests about the level of an operator that has none.

use super::Position;
use super::convention::Family;
use super::form::Form;
use super::inline::declared_level;
use super::lines::{Line, Order};
use crate::automaton::Conflict;
use crate::cfg::{Associativity, Cfg, LevelId, Production, ProductionId, Symbol, TerminalId};
use crate::ids::{Id, IdSet};

pub struct Clues<'a> {
    cfg: &'a Cfg,
    /// The infix and postfix productions, each with the token after its first operand.
    operations: Vec<(TerminalId, &'a Production)>,
    /// The well-known infix operators that have a level.
    declared: Vec<(Family, LevelId)>,
}

impl<'a> Clues<'a> {
    pub fn new(cfg: &'a Cfg, conflicts: &[&Conflict]) -> Self {
        let mut operands = IdSet::new(cfg.nonterminals.len());
        for id in conflicts.iter().flat_map(|it| it.reductions()) {
            if let Some(&Symbol::Nonterminal(operand)) = cfg.productions[id].rhs.last() {
                operands.insert(operand);
            }
        }
        let operation = |production: &'a Production| match production.rhs[..] {
            [Symbol::Nonterminal(left), Symbol::Terminal(token), ..] if operands.contains(left) => {
                Some((token, production))
            }
            _ => None,
        };
        let operations = Vec::from_iter(cfg.productions.iter().filter_map(operation));
        let infix = operations.iter().filter(|it| is_infix(it.1));
        let known = |&(token, _): &_| Family::of(cfg, token).zip(cfg.terminals[token].level);
        Self {
            cfg,
            declared: infix.filter_map(known).collect(),
            operations,
        }
    }

    /// For a token that follows an operand.
    pub fn for_token(&self, token: TerminalId) -> Option<Line> {
        let cfg = self.cfg;
        let &(_, own) = self.operations.iter().find(|it| it.0 == token)?;
        // The level of a closing bracket says nothing of the operation.
        let is_bracketed = !is_infix(own) && operand_count(own) > 1;
        let level = declared_level(cfg, own).or(own.level.filter(|_| !is_bracketed));
        if let Some(level) = level {
            return Some(Line::joining(level));
        }
        if let Some(family) = Family::of(cfg, token).filter(|_| is_infix(own)) {
            return Some(match family.position(cfg, &self.declared)? {
                Position::Joins(level) => Line::joining(level),
                new => Line(new, Order::Conventional(family)),
            });
        }
        let alike = self.operations.iter();
        let shape = |it: &Production| is_infix(it).then(|| operand_count(it));
        let alike = alike.filter(|it| shape(it.1) == shape(own));
        let levels = alike.filter_map(|it| Some((it.1, cfg.terminals[it.0].level?)));
        let tightest = Position::After(cfg.levels.len(), Associativity::Left);
        let postfix = (!is_infix(own)).then_some(Line(tightest, Order::Postfix));
        nearest(own, levels).map(Line::joining).or(postfix)
    }

    /// The level of the first token of a production, if that was declared for it.
    pub fn by_first_token(&self, production: &Production, form: Form) -> Option<LevelId> {
        let token = first_terminal(production)?;
        let is_for_another = form != Form::Infix && self.operations.iter().any(|it| it.0 == token);
        // `#[prec]` would reach all the productions of the alternative.
        let all = self.cfg.productions.iter();
        let mut own = all.filter(|it| it.alternative == production.alternative);
        let level = self.cfg.terminals[token].level;
        level.filter(|_| !is_for_another && own.all(|it| first_terminal(it) == Some(token)))
    }

    /// The level of the prefix operator that is written nearest.
    pub fn for_prefix(&self, production: &Production, form: Form) -> Option<LevelId> {
        let [_, operand] = production.rhs[..] else {
            return None;
        };
        let is_alike = |&(id, other): &(ProductionId, &Production)| {
            matches!(other.rhs[..], [_, last] if last == operand) && Form::of(self.cfg, id) == form
        };
        // A sign such as `-` may merely have the level of the infix operator.
        let own_level = |(_, other): (_, &'a Production)| {
            let level = declared_level(self.cfg, other).or(self.by_first_token(other, form))?;
            Some((other, level))
        };
        let alike = self.cfg.productions.with_ids().filter(is_alike);
        nearest(production, alike.filter_map(own_level))
    }
}

/// The levels that nothing in the rules has. One was perhaps meant for a `#[prec]`.
pub fn unused_levels(cfg: &Cfg) -> Vec<LevelId> {
    let of_token = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) => cfg.terminals[id].level,
        Symbol::Nonterminal(_) => None,
    };
    let productions = cfg.productions.iter();
    let used = productions.flat_map(|it| it.rhs.iter().filter_map(of_token).chain(it.level));
    let used = IdSet::of(cfg.levels.len(), used);
    cfg.levels.ids().filter(|&it| !used.contains(it)).collect()
}

pub fn first_terminal(production: &Production) -> Option<TerminalId> {
    production.rhs.iter().find_map(|symbol| match *symbol {
        Symbol::Terminal(id) => Some(id),
        Symbol::Nonterminal(_) => None,
    })
}

/// Of two that are as near to `production`, the one that is written first.
fn nearest<'a>(
    production: &Production,
    others: impl Iterator<Item = (&'a Production, LevelId)>,
) -> Option<LevelId> {
    let own = production.alternative.index();
    let best = others.min_by_key(|it| it.0.alternative.index().abs_diff(own));
    best.map(|it| it.1)
}

fn is_infix(operation: &Production) -> bool {
    operation.rhs.last().is_some_and(is_nonterminal)
}

fn operand_count(operation: &Production) -> usize {
    operation.rhs.iter().filter(|it| is_nonterminal(it)).count()
}

fn is_nonterminal(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(_))
}

//! What the rest of a grammar suggests about the level of an operator that has none.

use super::Position;
use super::convention::Family;
use super::edit::distinct;
use super::form::Form;
use super::inline::declared_level;
use super::lines::{Line, Order};
use crate::automaton::Conflict;
use crate::cfg::{Associativity, Cfg, LevelId, Production, Symbol, TerminalId};
use crate::ids::IdSet;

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
        let own = self.operations.iter().filter(|it| it.0 == token);
        let &(_, own) = own.min_by_key(|it| it.1.rhs.len())?;
        // The level of a closing bracket says nothing of the operation.
        let is_bracketed = !is_infix(own) && own.rhs[2..].iter().any(is_nonterminal);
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
        // Calls and subscripts bind tightest.
        let tightest = Position::After(cfg.levels.len(), Associativity::Left);
        is_bracketed.then_some(Line(tightest, Order::Postfix))
    }

    pub fn is_infix_operator(&self, token: TerminalId) -> bool {
        let mut operations = self.operations.iter();
        operations.any(|it| it.0 == token && is_infix(it.1))
    }

    /// The level of the first token of a production, if that was declared for it.
    pub fn by_first_token(&self, production: &Production, form: Form) -> Option<LevelId> {
        let token = operator(self.cfg, production)?;
        let is_for_another = form != Form::Infix && self.operations.iter().any(|it| it.0 == token);
        // `#[prec]` would reach all the productions of the alternative.
        let all = self.cfg.productions.iter();
        let mut own = all.filter(|it| it.alternative == production.alternative);
        let level = self.cfg.terminals[token].level;
        level.filter(|_| !is_for_another && own.all(|it| operator(self.cfg, it) == Some(token)))
    }

    /// The level of the other signs before the same operand, if they agree on one.
    pub fn for_sign(&self, production: &Production) -> Option<LevelId> {
        let operand = production.rhs.last()?;
        let is_alike = |it: &&Production| matches!(&it.rhs[..], [Symbol::Terminal(_), last] if last == operand);
        // A sign such as `-` may merely have the level of the infix operator.
        let own_level = |it| declared_level(self.cfg, it).or(self.by_first_token(it, Form::Sign));
        let alike = self.cfg.productions.iter().filter(is_alike);
        match distinct(alike.filter_map(own_level))[..] {
            [level] => Some(level),
            _ => None,
        }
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

/// The first token of a production, or the one that begins its operator, as in `or = "or" | or "\n"`.
fn operator(cfg: &Cfg, production: &Production) -> Option<TerminalId> {
    let [_, middle @ Symbol::Nonterminal(rule), _] = production.rhs[..] else {
        return first_terminal(production);
    };
    let own = cfg.nonterminals[rule].productions.iter();
    let beginnings = own.map(|&id| cfg.productions[id].rhs.first().copied());
    match distinct(beginnings.filter(|&it| it != Some(middle)))[..] {
        [Some(Symbol::Terminal(token))] => first_terminal(production).or(Some(token)),
        _ => first_terminal(production),
    }
}

fn is_infix(operation: &Production) -> bool {
    operation.rhs.last().is_some_and(is_nonterminal)
}

fn is_nonterminal(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(_))
}

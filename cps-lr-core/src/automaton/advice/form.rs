//! The shapes that the production of an operator can have.

use crate::cfg::{Cfg, ProductionId, Symbol};
use crate::ids::IdSet;

/// What stands before the last operand of a production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A keyword or a longer head, as in `let`, `if` and lambdas: these mostly extend as far as
    /// they can.
    Open,
    /// One sign, as in `-x`: these mostly bind tightly.
    Sign,
    /// Another operand, and any operator.
    Infix,
    /// The production does not end in an operand, or has nothing else.
    Other,
}

impl Form {
    pub fn of(cfg: &Cfg, production: ProductionId) -> Self {
        let is_keyword = |symbol| {
            let text = cfg.spelling(symbol).strip_prefix('"');
            text.is_some_and(|text| text.starts_with(char::is_alphabetic))
        };
        match cfg.productions[production].rhs[..] {
            [first, .., last @ Symbol::Nonterminal(_)] if can_begin(cfg, first, last) => {
                Self::Infix
            }
            [first, Symbol::Nonterminal(_)] if !is_keyword(first) => Self::Sign,
            [_, .., Symbol::Nonterminal(_)] => Self::Open,
            _ => Self::Other,
        }
    }
}

/// Whether `whole` is `part`, or derives something that begins with it.
fn can_begin(cfg: &Cfg, whole: Symbol, part: Symbol) -> bool {
    let (mut pending, mut seen) = (vec![whole], IdSet::new(cfg.nonterminals.len()));
    while let Some(symbol) = pending.pop() {
        if symbol == part {
            return true;
        }
        if let Symbol::Nonterminal(rule) = symbol
            && seen.insert(rule)
        {
            let productions = cfg.nonterminals[rule].productions.iter();
            pending.extend(productions.filter_map(|&id| cfg.productions[id].rhs.first()));
        }
    }
    false
}

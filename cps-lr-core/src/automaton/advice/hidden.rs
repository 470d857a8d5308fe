//! The rules that keep precedence from applying until they are inlined.
//!
//! ```text
//! e = e operator e     has no token to take a level from: `operator` hides it
//! boxed = e            is reduced in place of `e = e "+" boxed`, whose level it hides
//! ```

use std::collections::BTreeSet;

use super::edit::last_terminal;
use super::form::Form;
use super::inline::{declared_level, inlinable};
use crate::automaton::Conflict;
use crate::automaton::items::Items;
use crate::automaton::operators::Operators;
use crate::cfg::{Cfg, NonterminalId, Production, ProductionId, Symbol, TerminalSet};
use crate::ids::IdSet;

pub fn hiding_rules(
    items: &Items,
    operators: &mut Operators,
    conflicts: &[&Conflict],
) -> Vec<NonterminalId> {
    let cfg = items.cfg;
    let mut suspects = BTreeSet::new();
    for conflict in conflicts {
        let has_level = cfg.terminals[conflict.terminal].level.is_some();
        let lacking = conflict.reductions();
        let lacking = lacking.filter(|&id| cfg.productions[id].level.is_none());
        suspects.extend(lacking.filter(|&id| has_level || operators.extends(conflict, id)));
    }
    let terminals = conflicts.iter().map(|it| it.terminal);
    let shifted = TerminalSet::of(cfg.terminals.len(), terminals);
    let mut rules = Vec::new();
    for id in suspects {
        let production = &cfg.productions[id];
        let count = rules.len();
        rules.extend(operator_rules(cfg, id, &shifted));
        if rules.len() == count && is_wrapper(items, production) {
            rules.push(production.lhs);
        }
    }
    inlinable(cfg, rules.into_iter())
}

/// Whether it has no token, and at most one symbol that cannot be empty.
fn is_wrapper(items: &Items, production: &Production) -> bool {
    let can_be_empty =
        |it: &&Symbol| matches!(**it, Symbol::Nonterminal(id) if items.nullable.contains(id));
    let solid = production.rhs.iter().filter(|it| !can_be_empty(it));
    last_terminal(production).is_none() && solid.count() <= 1
}

/// The rules that hold the operator of a production, after its last token.
fn operator_rules(cfg: &Cfg, id: ProductionId, shifted: &TerminalSet) -> Vec<NonterminalId> {
    let production = &cfg.productions[id];
    let is_infix = Form::of(cfg, id) == Form::Infix;
    let between = usize::from(is_infix)..production.rhs.len().saturating_sub(1);
    let symbols = production.rhs.get(between).unwrap_or_default().iter();
    let rules = symbols.rev().map_while(|symbol| match *symbol {
        Symbol::Nonterminal(rule) => Some(rule),
        Symbol::Terminal(_) => None,
    });
    let hides = |operator: &OperatorRule| {
        if is_infix && last_terminal(production).is_none() && !operator.can_be_empty() {
            return true;
        }
        operator.has_level() && (is_infix || !operator.borrows_level(cfg, shifted))
    };
    let operators = rules.filter_map(|rule| OperatorRule::new(cfg, rule));
    operators.filter(hides).flat_map(|it| it.rules).collect()
}

/// A rule that only chooses among operators.
struct OperatorRule<'a> {
    /// The rule, and those that it reaches by unit productions.
    rules: Vec<NonterminalId>,
    /// Their other productions, each of which is empty or begins with a token.
    spellings: Vec<&'a Production>,
}

impl<'a> OperatorRule<'a> {
    fn new(cfg: &'a Cfg, rule: NonterminalId) -> Option<Self> {
        let (mut rules, mut spellings) = (vec![rule], Vec::new());
        let (mut seen, mut done) = (IdSet::of(cfg.nonterminals.len(), [rule]), 0);
        while let Some(&rule) = rules.get(done) {
            done += 1;
            for &id in &cfg.nonterminals[rule].productions {
                let production = &cfg.productions[id];
                match production.rhs[..] {
                    [Symbol::Nonterminal(inner)] if production.level.is_none() => {
                        rules.extend(seen.insert(inner).then_some(inner));
                    }
                    [Symbol::Nonterminal(_), _, ..] => return None,
                    _ => spellings.push(production),
                }
            }
        }
        Some(Self { rules, spellings })
    }

    fn has_level(&self) -> bool {
        self.spellings.iter().any(|it| it.level.is_some())
    }

    fn can_be_empty(&self) -> bool {
        self.spellings.iter().any(|it| it.rhs.is_empty())
    }

    /// Whether a token has its level for another use, as `-` has for subtraction.
    fn borrows_level(&self, cfg: &Cfg, shifted: &TerminalSet) -> bool {
        let inheriting = self.spellings.iter();
        let inheriting = inheriting.filter(|it| declared_level(cfg, it).is_none());
        let tokens = inheriting.filter_map(|it| last_terminal(it));
        let mut tokens = TerminalSet::of(cfg.terminals.len(), tokens);
        tokens.intersect_with(shifted);
        let others = cfg.productions.iter();
        let others = others.filter(|it| !self.rules.contains(&it.lhs));
        let mut symbols = others.flat_map(|it| &it.rhs);
        symbols.any(|it| matches!(*it, Symbol::Terminal(id) if tokens.contains(id)))
    }
}

//! Tells the conflicts between two operators from the rest.

use std::collections::HashMap;

use super::items::Items;
use super::{Automaton, Choice, Conflict, StateId};
use crate::cfg::{NonterminalId, NonterminalKind, ProductionId, Symbol, TerminalSet};

pub struct Operators<'a> {
    items: &'a Items<'a>,
    automaton: &'a Automaton,
    /// A state may have a conflict on each of hundreds of terminals, but is searched once.
    after_operand: HashMap<(StateId, NonterminalId), TerminalSet>,
}

impl<'a> Operators<'a> {
    pub fn new(items: &'a Items<'a>, automaton: &'a Automaton) -> Self {
        Self {
            items,
            automaton,
            after_operand: HashMap::new(),
        }
    }

    /// Whether it asks if an operand belongs to the operator before it or to the one after it.
    pub fn compete_in(&mut self, conflict: &Conflict) -> bool {
        let [Choice::Shift, Choice::Reduce(reduced)] = conflict.choices[..] else {
            return false;
        };
        self.items.cfg.productions[reduced].rhs.len() > 1 && self.extends(conflict, reduced)
    }

    /// Whether `reduced` ends in a rule that the conflict's terminal extends by left recursion.
    pub fn extends(&mut self, conflict: &Conflict, reduced: ProductionId) -> bool {
        let (items, cfg) = (self.items, self.items.cfg);
        let [ref head @ .., Symbol::Nonterminal(operand)] = cfg.productions[reduced].rhs[..] else {
            return false;
        };
        if cfg.nonterminals[operand].kind != NonterminalKind::Named {
            return false;
        }
        let find = || {
            let corners = items.predicted(&[items.at(reduced, head.len())]);
            let mut operators = cfg.no_terminals();
            for item in &self.automaton.states[conflict.state].kernel {
                let lhs = cfg.productions[item.production].lhs;
                if item.dot == 1 && corners.binary_search(&lhs).is_ok() {
                    items.add_first(items.at(item.production, 1), &mut operators);
                }
            }
            operators
        };
        let known = self.after_operand.entry((conflict.state, operand));
        known.or_insert_with(find).contains(conflict.terminal)
    }
}

//! The first and follow sets of each rule.

use cps_lr_core::automaton;
use cps_lr_core::cfg::{Cfg, NonterminalId, TerminalSet};
use cps_lr_core::ids::{IdSet, IdVec};

pub struct Sets {
    nullable: IdSet<NonterminalId>,
    first: IdVec<NonterminalId, TerminalSet>,
    follow: IdVec<NonterminalId, TerminalSet>,
}

impl Sets {
    pub fn of(cfg: &Cfg) -> Self {
        Self {
            nullable: cfg.nullable(),
            first: cfg.first_sets(),
            follow: automaton::follow_sets(cfg),
        }
    }

    /// The spellings of both sets. The first has `ε` if the rule may be empty.
    pub fn spelled<'a>(&self, cfg: &'a Cfg, rule: NonterminalId) -> [Vec<&'a str>; 2] {
        let spell =
            |set: &TerminalSet| Vec::from_iter(set.iter().map(|id| &*cfg.terminals[id].spelling));
        let mut first = spell(&self.first[rule]);
        first.extend(self.nullable.contains(rule).then_some("ε"));
        [first, spell(&self.follow[rule])]
    }
}

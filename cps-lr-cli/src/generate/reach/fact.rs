//! What the search knows of one run of tokens, and how two runs join.

use cps_lr_core::automaton::{Automaton, Item, StateId};
use cps_lr_core::cfg::{Cfg, NonterminalId, ProductionId, Symbol};

use super::classes::{ClassId, ClassSet, Classes};

cps_lr_core::define_ids!(FactId);

/// From `origin`, some tokens take the parser over `item` up to its dot, into `state`.
///
/// The dot stands before a rule, or else at the end, and then the parser also reduces.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fact {
    /// The number of tokens. It comes first, so that facts are ordered by it.
    pub length: u64,
    pub origin: StateId,
    pub item: Item,
    pub state: StateId,
    /// The class of the first token, if there is one.
    pub first: Option<ClassId>,
    /// The lookaheads after the last token for which this holds.
    pub next: ClassSet,
    /// The fact that waited for the last rule before the dot, and the one that reduced that rule.
    pub parts: Option<[FactId; 2]>,
}

/// The goto of a state on a rule.
pub type Goto = (StateId, NonterminalId);

pub struct Stepper<'a> {
    pub cfg: &'a Cfg,
    pub automaton: &'a Automaton,
    pub classes: Classes,
}

impl Fact {
    pub fn is_reduced(&self, cfg: &Cfg) -> bool {
        self.item.dot == cfg.productions[self.item.production].rhs.len()
    }

    /// The goto that it waits for, or once it is reduced, the one that it takes.
    pub fn goto(&self, cfg: &Cfg) -> Goto {
        let production = &cfg.productions[self.item.production];
        match production.rhs.get(self.item.dot) {
            Some(&Symbol::Nonterminal(rule)) => (self.state, rule),
            _ => (self.origin, production.lhs),
        }
    }
}

impl Stepper<'_> {
    pub fn begin(&self, origin: StateId, production: ProductionId) -> Option<Fact> {
        self.shift_tokens(Fact {
            length: 0,
            origin,
            item: Item { production, dot: 0 },
            state: origin,
            first: None,
            next: self.classes.all.clone(),
            parts: None,
        })
    }

    /// Moves the dot of `waiting` over the rule that `reduced` gives, if their lookaheads agree.
    pub fn join(&self, [waiting, reduced]: [&Fact; 2], parts: [FactId; 2]) -> Option<Fact> {
        if reduced.first.is_some_and(|it| !waiting.next.contains(it)) {
            return None;
        }
        let mut next = reduced.next.clone();
        if reduced.first.is_none() {
            next.intersect_with(&waiting.next);
        }
        let (state, rule) = waiting.goto(self.cfg);
        self.shift_tokens(Fact {
            length: waiting.length + reduced.length,
            origin: waiting.origin,
            item: Item {
                dot: waiting.item.dot + 1,
                ..waiting.item
            },
            state: self.automaton.states[state].goto(rule)?,
            first: waiting.first.or(reduced.first),
            next,
            parts: Some(parts),
        })
    }

    /// Moves the dot up to the next rule, or to the end. `None` if the parser does something else.
    fn shift_tokens(&self, mut fact: Fact) -> Option<Fact> {
        let symbols = &self.cfg.productions[fact.item.production].rhs;
        while let Some(&Symbol::Terminal(token)) = symbols.get(fact.item.dot) {
            let class = self.classes.of[token];
            if Some(token) == self.cfg.error || !fact.next.contains(class) {
                return None;
            }
            fact.state = self.automaton.states[fact.state].any_shift(token)?;
            fact.first.get_or_insert(class);
            fact.next.union_with(&self.classes.all);
            fact.item.dot += 1;
            fact.length += 1;
        }
        if fact.is_reduced(self.cfg) {
            let reduction = (fact.state, fact.item.production);
            fact.next
                .intersect_with(self.classes.allowed.get(&reduction)?);
        }
        (!fact.next.is_empty()).then_some(fact)
    }
}

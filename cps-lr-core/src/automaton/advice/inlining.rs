//! Searches for the rules to inline. Inlining one may bring the next to light, so it goes in rounds.

use super::edit::distinct;
use super::inline::{inlinable, inline};
use super::{Adviser, Remedy, hidden};
use crate::automaton::items::Items;
use crate::automaton::operators::Operators;
use crate::automaton::{Built, Cause, Conflict};
use crate::cfg::{Cfg, NonterminalId};

/// No more rules than this are tried one by one, whether alone or to be left out.
const MAX_SINGLE_RULES: usize = 4;
/// No more rules than this are tried together, merely to put off a choice.
const MAX_JOINT_RULES: usize = 64;
/// Each round builds an automaton, for all the rules that its conflicts point to.
const MAX_ROUNDS: usize = 16;
const MAX_ROUNDS_TO_POSTPONE: usize = 3;

/// The grammar with `#[inline]` on some rules.
pub struct Inlined {
    pub rules: Vec<NonterminalId>,
    pub cfg: Cfg,
    pub built: Built,
}

impl Adviser<'_> {
    /// Inlines the rules that keep precedence from applying. That either cures the grammar, or
    /// leaves only operators without a level.
    pub(super) fn reveal_operators(&mut self, cause: &Cause) -> Option<Inlined> {
        let hiding = |cfg: &Cfg, built: &Built, conflicts: &[&Conflict]| {
            let items = Items::new(cfg);
            let mut operators = Operators::new(&items, &built.automaton);
            hidden::hiding_rules(&items, &mut operators, conflicts)
        };
        let inlined = self.inline_in_rounds(cause, MAX_ROUNDS, &hiding)?;
        let items = Items::new(&inlined.cfg);
        let mut operators = Operators::new(&items, &inlined.built.automaton);
        let left = self.trials.remaining(&inlined.cfg, &inlined.built);
        let are_operators = left.iter().all(|it| operators.compete_in(it));
        are_operators.then_some(inlined)
    }

    /// Inlining a rule puts off the decision to reduce it.
    pub(super) fn postpone(&mut self, cause: &Cause) -> Option<Remedy> {
        let rules = reduced_rules(self.cfg, &cause.conflicts);
        let singles = rules.iter().take(MAX_SINGLE_RULES);
        if rules.len() > 1
            && let Some(&rule) = singles.into_iter().find(|&&it| self.inlining_cures(&[it]))
        {
            return Some(Remedy::Inline(vec![rule]));
        }
        let reduced = |cfg: &Cfg, _: &Built, conflicts: &[&Conflict]| {
            let rules = Some(reduced_rules(cfg, conflicts));
            (rules.filter(|it| it.len() <= MAX_JOINT_RULES)).unwrap_or_default()
        };
        let inlined = self.inline_in_rounds(cause, MAX_ROUNDS_TO_POSTPONE, &reduced)?;
        self.as_cure(&inlined)
    }

    /// `None` unless the inlining is enough. Rules that it can do without are left out.
    pub(super) fn as_cure(&mut self, inlined: &Inlined) -> Option<Remedy> {
        if !self.trials.is_cured(&inlined.cfg, &inlined.built) {
            return None;
        }
        let cfg = self.cfg;
        let has_no_level = |rule: &&NonterminalId| {
            let mut own = cfg.nonterminals[**rule].productions.iter();
            own.all(|&id| cfg.productions[id].level.is_none())
        };
        let mut rules = inlined.rules.clone();
        let doubtful = inlined.rules.iter().filter(has_no_level);
        for rule in doubtful.take(MAX_SINGLE_RULES) {
            let fewer = Vec::from_iter(rules.iter().copied().filter(|it| it != rule));
            if !fewer.is_empty() && self.trials.has_steps_to_spare() && self.inlining_cures(&fewer)
            {
                rules = fewer;
            }
        }
        Some(Remedy::Inline(rules))
    }

    fn inlining_cures(&mut self, rules: &[NonterminalId]) -> bool {
        inline(self.cfg, rules).is_some_and(|cfg| self.trials.cures(&cfg, self.construction))
    }

    /// Goes on while `suspects` finds further rules in the conflicts that are left.
    fn inline_in_rounds(
        &mut self,
        cause: &Cause,
        rounds: usize,
        suspects: &Suspects,
    ) -> Option<Inlined> {
        let mut rules = suspects(self.cfg, self.trials.original(), &cause.conflicts);
        let mut last: Option<Inlined> = None;
        for _ in 0..rounds {
            if rules.len() == last.as_ref().map_or(0, |it| it.rules.len()) {
                break;
            }
            let Some(cfg) = inline(self.cfg, &rules) else {
                break;
            };
            let built = self.trials.build_in_full(&cfg, self.construction)?;
            let further = suspects(&cfg, &built, &self.trials.remaining(&cfg, &built));
            let more = distinct(rules.iter().copied().chain(further));
            let rules = std::mem::replace(&mut rules, more);
            last = Some(Inlined { rules, cfg, built });
            if !self.trials.has_steps_to_spare() {
                break;
            }
        }
        last
    }
}

type Suspects = dyn Fn(&Cfg, &Built, &[&Conflict]) -> Vec<NonterminalId>;

fn reduced_rules(cfg: &Cfg, conflicts: &[&Conflict]) -> Vec<NonterminalId> {
    let reduced = conflicts.iter().flat_map(|it| it.reductions());
    inlinable(cfg, reduced.map(|id| cfg.productions[id].lhs))
}

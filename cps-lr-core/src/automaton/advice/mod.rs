//! Advice that has been checked: each remedy is made on a copy of the grammar, and is offered only
//! if the automaton of that copy is rid of the conflicts, with no new one and no rule lost.

mod edit;
mod trial;

pub use edit::Declaration;

use super::{Built, Cause, Conflict, Finding};
use crate::cfg::{
    AlternativeId, Associativity, Cfg, LevelId, NonterminalId, NonterminalKind, Preference, Symbol,
};
use crate::options::{Algorithm, Construction, MAX_LOOKAHEAD};
use trial::Trials;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Stronger options, which leave the grammar as it is.
    Options(Construction),
    /// `#[inline]` on these rules.
    Inline(Vec<NonterminalId>),
    /// A new precedence level, after `#[inline]` on any of these rules.
    Precedence(Vec<NonterminalId>, Declaration),
    /// `left` or `right` in place of `precedence`.
    Associativity(LevelId),
    /// `#[prefer(..)]` on these alternatives.
    Prefer(Preference, Vec<AlternativeId>),
}

pub struct Adviser<'a> {
    cfg: &'a Cfg,
    construction: Construction,
    trials: Trials<'a>,
}

/// No more rules than this are tried for inlining one by one.
const MAX_SINGLE_RULES: usize = 4;

impl<'a> Adviser<'a> {
    pub fn new(cfg: &'a Cfg, construction: Construction, built: &'a Built) -> Self {
        Self {
            cfg,
            construction,
            trials: Trials::new(cfg, built),
        }
    }

    /// The best first. All the calls share one budget, so later ones may find less.
    pub fn remedies(&mut self, cause: &Cause, finding: Finding) -> Vec<Remedy> {
        self.trials.aim_at(&cause.conflicts);
        let mut remedies = Vec::new();
        // These keep every parse, so they cannot remove an ambiguity.
        if finding != Finding::Ambiguous {
            remedies.extend(self.stronger_algorithm());
            if remedies.is_empty() {
                remedies.extend(self.inlining(cause));
                remedies.extend(self.more_lookahead(cause));
            }
        }
        if !remedies.is_empty() {
            return remedies;
        }
        remedies.extend(self.associativity(cause.conflicts[0]));
        if cause.is_about_operators && remedies.is_empty() {
            remedies.extend(
                self.infix_inlining(cause)
                    .or_else(|| self.precedence(cause)),
            );
        }
        // Where nothing is ambiguous, to prefer one of two reductions is to break the other rule.
        let is_ambiguous = finding == Finding::Ambiguous;
        if remedies.is_empty() && (is_ambiguous || cause.conflicts[0].has_shift()) {
            remedies.extend(self.preference(cause));
            if is_ambiguous && !cause.is_about_operators {
                let is_plain =
                    |it: &Remedy| matches!(it, Remedy::Precedence(_, new) if new.marked.is_empty());
                remedies.extend(self.precedence(cause).filter(is_plain));
            }
        }
        remedies
    }

    /// Whether the budget is too low by now for remedies to be tried.
    pub fn is_exhausted(&self) -> bool {
        self.trials.is_exhausted()
    }

    fn stronger_algorithm(&mut self) -> Option<Remedy> {
        let ours = self.construction;
        let mut stronger = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
            .into_iter()
            .filter(|&algorithm| algorithm > ours.algorithm)
            .map(|algorithm| Construction { algorithm, ..ours });
        stronger
            .find(|&it| self.trials.options_cure(it))
            .map(Remedy::Options)
    }

    fn more_lookahead(&mut self, cause: &Cause) -> Option<Remedy> {
        let ours = self.construction;
        let deeper = |algorithm| {
            (ours.lookahead + 1..=MAX_LOOKAHEAD).map(move |lookahead| Construction {
                algorithm,
                lookahead,
                ..ours
            })
        };
        let decides =
            |it: &Construction| self.trials.peeking_decides(&cause.conflicts, it.lookahead);
        if let Some(found) = deeper(ours.algorithm).find(decides) {
            return Some(Remedy::Options(found));
        }
        // States may have to be split. If the most lookahead fails, so does any less.
        let candidates = deeper(ours.algorithm.max(Algorithm::Ielr)).rev();
        let least = candidates
            .take_while(|&it| self.trials.options_cure(it))
            .last();
        least.map(Remedy::Options)
    }

    /// Inlining a rule puts off the decision to reduce it.
    fn inlining(&mut self, cause: &Cause) -> Option<Remedy> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let rules = self.inlinable(reduced.map(|id| self.cfg.productions[id].lhs));
        let singles = rules.iter().take(MAX_SINGLE_RULES).map(|&rule| vec![rule]);
        let mut candidates = singles.chain((rules.len() > 1).then(|| rules.clone()));
        let cures = |rules: &Vec<_>| {
            edit::inline(self.cfg, rules)
                .is_some_and(|cfg| self.trials.cures(&cfg, self.construction))
        };
        candidates.find(cures).map(Remedy::Inline)
    }

    /// Operators in a rule of their own have no precedence where that rule is used.
    fn infix_inlining(&mut self, cause: &Cause) -> Option<Remedy> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let operator = |id| {
            let production = &self.cfg.productions[id];
            match production.rhs[..] {
                [_, Symbol::Nonterminal(rule), _] if production.level.is_none() => Some(rule),
                _ => None,
            }
        };
        let rules = self.inlinable(reduced.filter_map(operator));
        let inlined = edit::inline(self.cfg, &rules).filter(|_| !rules.is_empty())?;
        let built = self.trials.build(&inlined, self.construction)?;
        let left = self.trials.remaining(&inlined, &built);
        if left.is_empty() {
            return self
                .trials
                .is_cured(&inlined, &built)
                .then_some(Remedy::Inline(rules));
        }
        Some(Remedy::Precedence(
            rules,
            self.declaration(&inlined, &left, cause)?,
        ))
    }

    fn precedence(&mut self, cause: &Cause) -> Option<Remedy> {
        let declaration = self.declaration(self.cfg, &cause.conflicts, cause)?;
        Some(Remedy::Precedence(Vec::new(), declaration))
    }

    /// Operators mostly group to the left. Anything else, such as an `else`, wants the shift.
    fn declaration(
        &mut self,
        cfg: &Cfg,
        conflicts: &[&Conflict],
        cause: &Cause,
    ) -> Option<Declaration> {
        let left = cause.is_about_operators.then_some(Associativity::Left);
        let candidates = left.into_iter().chain([Associativity::Right]);
        let mut candidates = candidates.filter_map(|it| Declaration::covering(cfg, conflicts, it));
        candidates.find(|it| self.trials.cures(&it.apply(cfg), self.construction))
    }

    fn associativity(&mut self, conflict: &Conflict) -> Option<Remedy> {
        let level = self.cfg.terminals[conflict.terminal].level?;
        if self.cfg.levels[level] != Associativity::Unspecified {
            return None;
        }
        let cures = |associativity| {
            let mut cfg = self.cfg.clone();
            cfg.levels[level] = associativity;
            self.trials.cures(&cfg, self.construction)
        };
        let mut both = [Associativity::Left, Associativity::Right].into_iter();
        both.all(cures).then_some(Remedy::Associativity(level))
    }

    fn preference(&mut self, cause: &Cause) -> Option<Remedy> {
        let shift = cause.conflicts.iter().all(|it| it.has_shift());
        let preference = Preference {
            shift,
            first: !shift,
        };
        let count = if shift { usize::MAX } else { 1 };
        let marked = cause
            .conflicts
            .iter()
            .flat_map(|it| it.reductions().take(count));
        let alternatives = edit::distinct(marked.map(|id| self.cfg.productions[id].alternative));
        let cfg = edit::prefer(self.cfg, &alternatives, preference);
        (self.trials.cures(&cfg, self.construction))
            .then_some(Remedy::Prefer(preference, alternatives))
    }

    fn inlinable(&self, rules: impl Iterator<Item = NonterminalId>) -> Vec<NonterminalId> {
        edit::distinct(rules.filter(|rule| {
            self.cfg.nonterminals[*rule].kind == NonterminalKind::Named
                && !self.cfg.entries.contains(rule)
        }))
    }
}

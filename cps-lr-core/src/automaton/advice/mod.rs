//! Advice that has been checked: each remedy is made on a copy of the grammar, and is offered only
//! if the automaton of that copy is rid of the conflicts, with no new one and no rule lost.
//!
//! This file ranks the remedies. `options`, `inlining`, `precedence` and `reductions` try them.

mod clues;
mod convention;
mod edit;
mod form;
mod hidden;
mod inline;
mod inlining;
mod levels;
mod lines;
mod options;
mod precedence;
mod reductions;
mod remedy;
mod trial;
mod verdicts;

pub use remedy::{Advice, Declaration, Position, Remedy};

use super::{Built, Cause, Choice, Conflict, Finding};
use crate::cfg::{Cfg, Preference};
use crate::options::{Construction, MAX_LOOKAHEAD};
use form::Form;
use inlining::Inlined;
use levels::{Lack, Reading};
use trial::Trials;

pub struct Adviser<'a> {
    cfg: &'a Cfg,
    construction: Construction,
    max_lookahead: usize,
    trials: Trials<'a>,
}

const SHIFT: Preference = Preference {
    shift: true,
    first: false,
};

impl<'a> Adviser<'a> {
    pub fn new(cfg: &'a Cfg, construction: Construction, built: &'a Built) -> Self {
        Self {
            cfg,
            construction,
            max_lookahead: MAX_LOOKAHEAD,
            trials: Trials::new(cfg, built),
        }
    }

    /// For a grammar that cannot use `lookahead`.
    pub fn without_lookahead(self) -> Self {
        Self {
            max_lookahead: 1,
            ..self
        }
    }

    /// What lets the declared levels decide comes first, and what picks a parse last. `shown` is the
    /// conflict that the report draws. All the calls share one budget, so later ones may find less.
    pub fn advise(&mut self, cause: &Cause, shown: &Conflict, finding: Finding) -> Advice {
        self.trials.aim_at(&cause.conflicts);
        let is_ambiguous = finding == Finding::Ambiguous;
        let mut advice = Advice::default();
        if !is_ambiguous && let Some(remedy) = self.stronger_algorithm() {
            advice.remedies.push(remedy);
            return advice;
        }
        let revealed = self.reveal_operators(cause);
        let mut inlining = revealed.as_ref().and_then(|it| self.as_cure(it));
        // An ambiguity stays, but inlining can bring it within reach of what is declared.
        if inlining.is_none() && (!is_ambiguous || (revealed.is_none() && self.has_declarations()))
        {
            inlining = self.postpone(cause);
        }
        advice.remedies.extend(inlining);
        if !is_ambiguous {
            self.add_more_lookahead(cause, &mut advice);
        }
        if advice.remedies.is_empty() || (is_ambiguous && !cause.is_about_operators) {
            let revealed = revealed.filter(|_| advice.remedies.is_empty());
            let picks = self.picks(cause, shown, is_ambiguous, revealed);
            advice.remedies.extend(picks);
        }
        advice
    }

    /// Whether the budget is too low by now for remedies to be tried.
    pub fn is_exhausted(&self) -> bool {
        self.trials.is_exhausted()
    }

    fn has_declarations(&self) -> bool {
        let mut preferences = self.cfg.productions.iter().map(|it| it.preference);
        !self.cfg.levels.is_empty() || preferences.any(|it| it != Preference::default())
    }

    /// The remedies that choose one move over the other.
    fn picks(
        &mut self,
        cause: &Cause,
        shown: &Conflict,
        is_ambiguous: bool,
        revealed: Option<Inlined>,
    ) -> Vec<Remedy> {
        if let Some(remedy) = self.associativity(shown) {
            return vec![remedy];
        }
        if let Some(inlined) = revealed {
            let left = self.trials.remaining(&inlined.cfg, &inlined.built);
            let lack = Lack::new(&inlined.cfg, &left);
            let readings = [lack.with_unused_levels(), lack.for_operators()].concat();
            let remedies = self.precedence(Some(&inlined), readings, cause, shown);
            if !remedies.is_empty() {
                return remedies;
            }
        }
        let lack = Lack::new(self.cfg, &cause.conflicts);
        let mut readings = lack.with_unused_levels();
        if cause.is_about_operators {
            readings.extend(lack.for_operators());
            return self.for_operators(readings, cause, shown);
        }
        if is_ambiguous {
            readings.extend(lack.for_others());
        }
        let mut preferences = Vec::new();
        if cause.conflicts.iter().all(|it| it.has_shift()) {
            preferences.extend(self.prefer_shift(cause));
        } else if is_ambiguous {
            // Where nothing is ambiguous, to prefer one of two reductions breaks the other rule.
            preferences.extend(self.winners(shown));
        }
        let levels = self.precedence(None, readings, cause, shown);
        match lack.is_one_sided() {
            true => [levels, preferences].concat(),
            false => [preferences, levels].concat(),
        }
    }

    fn for_operators(
        &mut self,
        readings: Vec<Reading>,
        cause: &Cause,
        shown: &Conflict,
    ) -> Vec<Remedy> {
        let mut remedies = self.precedence(None, readings, cause, shown);
        let reduces = |it: &Remedy| {
            matches!(
                it,
                Remedy::Precedence {
                    choice: Some(Choice::Reduce(_)),
                    ..
                }
            )
        };
        let reduced = edit::distinct(cause.conflicts.iter().flat_map(|it| it.reductions()));
        let is_open = |&id: &_| Form::of(self.cfg, id) == Form::Open;
        if remedies.is_empty() || (remedies.iter().all(reduces) && reduced.iter().all(is_open)) {
            remedies.splice(..0, self.prefer_shift(cause));
        }
        remedies
    }

    fn prefer_shift(&mut self, cause: &Cause) -> Option<Remedy> {
        let reduced = cause.conflicts.iter().flat_map(|it| it.reductions());
        let alternatives = edit::distinct(reduced.map(|id| self.cfg.productions[id].alternative));
        let cfg = edit::prefer(self.cfg, &alternatives, SHIFT);
        (self.trials.cures(&cfg, self.construction)).then_some(Remedy::Prefer(SHIFT, alternatives))
    }
}

//! Advice that has been checked: each remedy is made on a copy of the grammar, and is offered only
//! if the automaton of that copy is rid of the conflicts, with no new one and no rule lost.
//!
//! This file and `picks` rank the remedies. `options`, `inlining`, `ladder`, `precedence` and
//! `reductions` try them, on grammars that `edit` and `inline` make.

mod clues;
mod convention;
mod edit;
mod form;
mod hidden;
mod inline;
mod inlining;
mod ladder;
mod levels;
mod lines;
mod options;
mod picks;
mod precedence;
mod reductions;
mod remedy;
mod step;
mod trial;
mod verdicts;

pub use remedy::{Advice, Declaration, Grouping, Position, Remedy};
pub use step::Step;

use super::{Built, Cause, Conflict, Finding};
use crate::cfg::{Cfg, Preference};
use crate::options::{Construction, MAX_LOOKAHEAD};
use trial::Trials;

pub struct Adviser<'a> {
    cfg: &'a Cfg,
    construction: Construction,
    max_lookahead: usize,
    trials: Trials<'a>,
}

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

    /// What lets a ladder or the declared levels decide comes first, and what picks a parse last.
    /// `shown` is the conflict that the report draws. All the calls share one budget, so later ones
    /// may find less.
    pub fn advise(&mut self, cause: &Cause, shown: &Conflict, finding: Finding) -> Advice {
        self.trials.aim_at(&cause.conflicts);
        let is_ambiguous = finding == Finding::Ambiguous;
        let mut advice = Advice::default();
        if !is_ambiguous && let Some(remedy) = self.stronger_algorithm() {
            advice.remedies.push(remedy);
            return advice;
        }
        advice.step = self.step(cause);
        let fits = advice.step.map(|step| self.fit_into(step));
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
            self.trials.release_reserve();
            let revealed = revealed.filter(|_| advice.remedies.is_empty());
            let picks = self.picks(cause, shown, is_ambiguous, revealed);
            advice.remedies.extend(picks);
        }
        if let Some(fits) = fits {
            self.fix_places(&mut advice.remedies);
            advice.remedies.splice(..0, fits);
        }
        advice.is_cut_short = self.trials.is_cut_short();
        advice
    }

    fn has_declarations(&self) -> bool {
        let mut preferences = self.cfg.productions.iter().map(|it| it.preference);
        !self.cfg.levels.is_empty() || preferences.any(|it| it != Preference::default())
    }
}

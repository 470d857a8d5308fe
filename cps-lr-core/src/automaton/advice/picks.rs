//! Ranks the remedies that choose one move over the other.

use super::form::Form;
use super::inlining::Inlined;
use super::levels::{Lack, Reading};
use super::{Adviser, Remedy, edit};
use crate::automaton::{Cause, Choice, Conflict};
use crate::cfg::{LevelId, Preference};

const SHIFT: Preference = Preference {
    shift: true,
    first: false,
};

impl Adviser<'_> {
    /// `revealed` has the rules inlined that hid operators, some of which still lack a level.
    pub(super) fn picks(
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
        let has_unused_level = !readings.is_empty();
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
        match has_unused_level || self.has_idle_level(shown) {
            true => [levels, preferences].concat(),
            false => [preferences, levels].concat(),
        }
    }

    /// Whether one side of `conflict` has a level that resolves nothing, and so was meant for it.
    fn has_idle_level(&self, conflict: &Conflict) -> bool {
        let cfg = self.cfg;
        let levels = |it: &Conflict| -> Vec<LevelId> {
            let reduced = it.reductions().map(|id| cfg.productions[id].level);
            reduced
                .chain([cfg.terminals[it.terminal].level])
                .flatten()
                .collect()
        };
        let mut idle = levels(conflict);
        for resolution in &self.trials.original().resolved {
            let used = levels(&resolution.conflict);
            idle.retain(|level| !used.contains(level));
        }
        !idle.is_empty()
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
            let index = if self.cfg.levels.is_empty() {
                0
            } else {
                remedies.len()
            };
            remedies.splice(index..index, self.prefer_shift(cause));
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

//! Tries precedence declarations.

use super::edit::declare;
use super::inlining::Inlined;
use super::levels::Reading;
use super::verdicts::Verdicts;
use super::{Adviser, Remedy};
use crate::automaton::{Cause, Conflict};
use crate::cfg::Associativity;

impl Adviser<'_> {
    /// Of each reading, the first variant that cures the grammar, unless an earlier one decides alike.
    pub(super) fn precedence(
        &mut self,
        inlined: Option<&Inlined>,
        readings: Vec<Reading>,
        cause: &Cause,
        shown: &Conflict,
    ) -> Vec<Remedy> {
        let (cfg, inlined) = inlined.map_or((self.cfg, &[][..]), |it| (&it.cfg, &it.rules));
        let (mut remedies, mut offered) = (Vec::new(), Vec::new());
        for variants in readings {
            for declarations in variants.into_iter().filter(|it| !it.is_empty()) {
                let edited = declare(cfg, &declarations);
                let verdicts = Verdicts::new(self.cfg, &edited, inlined, &cause.conflicts);
                if offered.contains(&verdicts) {
                    break;
                }
                if self.trials.cures(&edited, self.construction) {
                    let (choice, exceptions) = verdicts.beside(shown);
                    let inlined = inlined.to_vec();
                    remedies.push(Remedy::Precedence {
                        inlined,
                        declarations,
                        choice,
                        exceptions,
                    });
                    offered.push(verdicts);
                    break;
                }
            }
        }
        remedies
    }

    pub(super) fn associativity(&mut self, conflict: &Conflict) -> Option<Remedy> {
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
}

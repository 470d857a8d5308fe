//! Lets one of several reductions win. `#[prefer(first)]` beats only what is written later, so
//! any but the earliest must move as well.

use std::cmp::Reverse;

use super::{Adviser, Remedy, edit};
use crate::automaton::Conflict;
use crate::cfg::{AlternativeId, Cfg, NonterminalId, NonterminalKind, Preference};
use crate::sorting::Sorting;

/// No more of a conflict's reductions than this are tried as the winner.
const MAX_WINNERS: usize = 3;

const FIRST: Preference = Preference {
    shift: false,
    first: true,
};

impl Adviser<'_> {
    /// The longest first: where a shorter one wins inside it, it may never be finished.
    pub(super) fn winners(&mut self, conflict: &Conflict) -> Vec<Remedy> {
        let cfg = self.cfg;
        let mut reduced = Vec::from_iter(conflict.reductions().map(|id| &cfg.productions[id]));
        let Some(earliest) = reduced.first().map(|it| it.alternative) else {
            return Vec::new();
        };
        reduced.order_by_key(|it| Reverse(it.rhs.len()));
        let winners = edit::distinct(reduced.iter().map(|it| it.alternative)).into_iter();
        let remedy = |winner| self.let_win(winner, earliest);
        winners.take(MAX_WINNERS).filter_map(remedy).collect()
    }

    fn let_win(&mut self, winner: AlternativeId, earliest: AlternativeId) -> Option<Remedy> {
        let preferred = edit::prefer(self.cfg, &[winner], FIRST);
        if winner == earliest {
            let cures = self.trials.cures(&preferred, self.construction);
            return cures.then(|| Remedy::Prefer(FIRST, vec![winner]));
        }
        let (rule, above) = (rule_of(self.cfg, winner)?, rule_of(self.cfg, earliest)?);
        let (remedy, moved) = if rule == above {
            let remedy = Remedy::MoveAlternative {
                winner,
                above: earliest,
            };
            (remedy, edit::move_up(&preferred, winner..=winner, earliest))
        } else {
            let target = *edit::extent(self.cfg, above)?.start();
            let moved = edit::move_up(&preferred, edit::extent(self.cfg, rule)?, target);
            (
                Remedy::MoveRule {
                    winner,
                    rule,
                    above,
                },
                moved,
            )
        };
        // The productions keep their numbers, so the old numbers of alternatives can judge it.
        let built = self.trials.build(&moved, self.construction)?;
        self.trials.is_cured(self.cfg, &built).then_some(remedy)
    }
}

/// The first instance of the rule in which `alternative` is written.
fn rule_of(cfg: &Cfg, alternative: AlternativeId) -> Option<NonterminalId> {
    let own = cfg
        .productions
        .iter()
        .filter(|it| it.alternative == alternative);
    own.map(|it| it.lhs)
        .find(|&rule| cfg.nonterminals[rule].kind == NonterminalKind::Named)
}

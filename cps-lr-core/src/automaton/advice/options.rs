//! Remedies that leave the grammar as it is.

use super::{Advice, Adviser, Remedy};
use crate::automaton::Cause;
use crate::options::{Algorithm, Construction};

impl Adviser<'_> {
    pub(super) fn stronger_algorithm(&mut self) -> Option<Remedy> {
        let ours = self.construction;
        let mut stronger = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
            .into_iter()
            .filter(|&algorithm| algorithm > ours.algorithm)
            .map(|algorithm| Construction { algorithm, ..ours });
        stronger
            .find(|&it| self.trials.options_cure(it))
            .map(Remedy::Options)
    }

    pub(super) fn add_more_lookahead(&mut self, cause: &Cause, advice: &mut Advice) {
        let (ours, most) = (self.construction, self.max_lookahead);
        let deeper = |algorithm| {
            (ours.lookahead + 1..=most).map(move |lookahead| Construction {
                algorithm,
                lookahead,
                ..ours
            })
        };
        let decides =
            |it: &Construction| self.trials.peeking_decides(&cause.conflicts, it.lookahead);
        match deeper(ours.algorithm).find(decides) {
            Some(found) if self.trials.can_be_built(found) => {
                advice.remedies.push(Remedy::Options(found));
            }
            Some(found) => advice.unbuildable_lookahead = Some(found.lookahead),
            // States may have to be split. If the most lookahead fails, so does any less.
            None => {
                let candidates = deeper(ours.algorithm.max(Algorithm::Ielr)).rev();
                let curing = candidates.take_while(|&it| self.trials.options_cure(it));
                advice.remedies.extend(curing.last().map(Remedy::Options));
            }
        }
    }
}

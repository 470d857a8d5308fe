//! Which way new precedence levels settle the conflicts of a cause.

use std::collections::BTreeMap;

use super::edit::distinct;
use crate::automaton::resolve::compare;
use crate::automaton::{Choice, Conflict};
use crate::cfg::{AlternativeId, Cfg, NonterminalId, ProductionId, TerminalId};
use crate::sorting::Sorting;

#[derive(PartialEq, Eq)]
pub struct Verdicts(BTreeMap<(ProductionId, TerminalId), Verdict>);

#[derive(PartialEq, Eq)]
struct Verdict {
    alternative: AlternativeId,
    /// Whether the shift wins. Inlining makes several productions of one, which may differ in it.
    shifts: Vec<bool>,
}

impl Verdicts {
    /// `conflicts` are those of `cfg`, and `edited` is that with `inlined` and the new levels.
    pub fn new(
        cfg: &Cfg,
        edited: &Cfg,
        inlined: &[NonterminalId],
        conflicts: &[&Conflict],
    ) -> Self {
        let pairs = conflicts
            .iter()
            .flat_map(|it| it.reductions().map(|id| (id, it.terminal)));
        let verdict = |(id, terminal): (ProductionId, TerminalId)| {
            let production = &cfg.productions[id];
            let alternative = production.alternative;
            let candidates = match inlined {
                [] => std::slice::from_ref(&id),
                _ => &edited.nonterminals[production.lhs].productions[..],
            };
            let own = candidates
                .iter()
                .filter(|&&it| edited.productions[it].alternative == alternative);
            let winners = own.filter_map(|&it| compare(edited, it, terminal)?.0);
            let mut shifts = distinct(winners.map(|it| it == Choice::Shift));
            shifts.order();
            (
                (id, terminal),
                Verdict {
                    alternative,
                    shifts,
                },
            )
        };
        Self(distinct(pairs).into_iter().map(verdict).collect())
    }

    /// The move left in `shown`, and the alternatives after which the other can be made.
    pub fn beside(&self, shown: &Conflict) -> (Option<Choice>, Vec<AlternativeId>) {
        let mut choice = Choice::Shift;
        for id in shown.reductions() {
            let shifts = &self.0[&(id, shown.terminal)].shifts;
            if shifts.len() != 1 {
                return (None, Vec::new());
            }
            if shifts.contains(&false) {
                choice = Choice::Reduce(id);
                break;
            }
        }
        let opposite = choice != Choice::Shift;
        let contrary = self.0.values().filter(|it| it.shifts.contains(&opposite));
        (Some(choice), distinct(contrary.map(|it| it.alternative)))
    }
}

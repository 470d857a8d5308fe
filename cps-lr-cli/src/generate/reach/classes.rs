//! Sorts the tokens into classes that no resolved conflict tells apart as lookaheads.

use std::collections::{BTreeSet, HashMap};

use cps_lr_core::automaton::{Built, Choice, StateId};
use cps_lr_core::cfg::{Cfg, ProductionId, TerminalId};
use cps_lr_core::ids::{Id, IdSet, IdVec};

cps_lr_core::define_ids!(ClassId);

pub type ClassSet = IdSet<ClassId>;

pub struct Classes {
    pub of: IdVec<TerminalId, ClassId>,
    pub all: ClassSet,
    /// For each reduction that a state makes, the lookaheads on which it has lost no conflict.
    pub allowed: HashMap<(StateId, ProductionId), ClassSet>,
}

impl Classes {
    pub fn new(cfg: &Cfg, built: &Built) -> Self {
        let mut losers = cfg.terminals.map(|_| BTreeSet::new());
        for resolution in &built.resolved {
            let conflict = &resolution.conflict;
            let has_lost = |&id: &ProductionId| resolution.winner != Some(Choice::Reduce(id));
            let lost = conflict.reductions().filter(has_lost);
            losers[conflict.terminal].extend(lost.map(|id| (conflict.state, id)));
        }
        let mut reductions = Vec::new();
        for (id, state) in built.automaton.states.with_ids() {
            let own = Vec::from_iter(state.reduced().into_iter().map(|it| (id, it)));
            // `nonassoc` takes a token from every reduction, not only from the one that tied.
            state.refused.iter().for_each(|it| losers[it].extend(&own));
            reductions.extend(own);
        }
        let mut ids = HashMap::new();
        let of = IdVec::from_iter(losers.iter().map(|lost| {
            let new = ClassId::new(ids.len());
            *ids.entry(lost).or_insert(new)
        }));
        let all = IdSet::of(ids.len(), ids.values().copied());
        let mut allowed: HashMap<_, _> = reductions.iter().map(|&it| (it, all.clone())).collect();
        for (lost, class) in ids {
            for &reduction in lost {
                allowed.entry(reduction).and_modify(|it| it.remove(class));
            }
        }
        Self { of, all, allowed }
    }
}

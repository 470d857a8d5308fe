//! The random grammars and inputs that are tested.

use std::collections::BTreeSet;

use cps_lr_core::cfg::{Cfg, EntryId, TerminalId};
use cps_lr_oracle::random::{self, Knobs};
use cps_lr_oracle::sentences;
use fastrand::Rng;

const LONGEST_INPUT: usize = 9;

/// More are counted, but not listed.
pub const MOST_TREES: u128 = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Ambiguous,
    Nullable,
    FewConflicts,
    Ranks,
    Precedence,
}

impl Kind {
    pub const ALL: [Self; 5] = [
        Self::Ambiguous,
        Self::Nullable,
        Self::FewConflicts,
        Self::Ranks,
        Self::Precedence,
    ];

    pub fn grammar(self, rng: &mut Rng) -> Cfg {
        let mut knobs = match self {
            Self::FewConflicts => Knobs::mostly_deterministic(),
            _ => Knobs::ambiguous(),
        };
        if self == Self::Nullable || matches!(self, Self::Ranks | Self::Precedence) && rng.bool() {
            (knobs.empty, knobs.terminal) = (0.35, 0.3);
            (knobs.rules, knobs.longest_alternative) = (2..=5, 4);
        }
        if self == Self::Precedence {
            (knobs.operators, knobs.precedence, knobs.preferences) = (0.3, 0.6, 0.15);
        }
        let mut cfg = random::grammar(rng.u64(..), &knobs);
        if self == Self::Ranks {
            for production in cfg.productions.iter_mut() {
                production.rank = (rng.u8(..4) > 0).then(|| rng.u16(..3));
            }
        }
        cfg
    }
}

/// At most `count` different inputs, some of them sentences.
pub fn inputs(cfg: &Cfg, entry: EntryId, count: usize, rng: &mut Rng) -> BTreeSet<Vec<TerminalId>> {
    let mut inputs = sentences::mixed(cfg, entry, count, rng);
    inputs.iter_mut().for_each(|it| it.truncate(LONGEST_INPUT));
    BTreeSet::from_iter(inputs)
}

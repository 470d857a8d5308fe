//! The default seeds reach every pass and every rare kind of code, so that the random tests speak
//! for each.

use std::collections::BTreeSet;
use std::ops::Range;

use cps_lr_core::machine::ir::{Exit, Function, Op, Position};
use cps_lr_core::machine::{self, Pass, Passes, Step};
use cps_lr_core::options::Style;

use crate::case::Case;
use crate::{FEW, source};

/// Where grammars are sought for what the first few miss.
const RESERVE: Range<u64> = FEW.end..57;

/// The passes that changed a program, and the rare kinds of code in the results.
#[derive(Default)]
struct Reach {
    effective: BTreeSet<Pass>,
    features: BTreeSet<&'static str>,
}

impl Reach {
    fn of(seeds: impl Iterator<Item = u64>) -> Self {
        let mut reach = Self::default();
        for seed in seeds {
            reach.add(seed);
        }
        reach
    }

    /// Whether the seed's grammar reaches anything new.
    fn add(&mut self, seed: u64) -> bool {
        let known = self.effective.len() + self.features.len();
        let (analysis, mut before) = (source::analyse(&Case::new(seed), Style::Bouncing), None);
        let source = analysis.source().unwrap();
        let compiled = machine::compile(source, Passes::ALL, &mut |step, program| {
            let has_changed = before.replace(program.clone()).as_ref() != Some(program);
            if let (Step::Pass(pass), true) = (step, has_changed) {
                self.effective.insert(pass);
            }
        });
        (self.features).extend((!compiled.is_small).then_some("a parser that is not small"));
        for function in compiled.program.functions.iter() {
            note_features(function, &mut self.features);
        }
        self.effective.len() + self.features.len() > known
    }
}

/// The seeds of the reserve that reach something that no earlier seed does.
pub fn rare_seeds() -> Vec<u64> {
    let mut reach = Reach::of(FEW);
    RESERVE.filter(|&seed| reach.add(seed)).collect()
}

#[test]
fn the_default_seeds_reach_every_pass() {
    let reach = Reach::of(FEW.chain(rare_seeds()));
    assert_eq!(Vec::from_iter(reach.effective), Pass::ALL);
    assert_eq!(
        Vec::from_iter(reach.features),
        [
            "a comparison of levels",
            "a goto that depends on the origin",
            "a long alternative",
            "a parser that is not small",
            "a peek",
            "a token that is perhaps fetched",
            "shared operators",
            "shared shifts",
        ]
    );
}

fn note_features(function: &Function, features: &mut BTreeSet<&str>) {
    let gives_back = (function.continuations.iter()).any(|it| it.position > Position::OLDEST);
    let depth = function.parameters.len();
    features.extend(gives_back.then_some("a goto that depends on the origin"));
    features.extend((depth > 16).then_some("a long alternative"));
    if function.is_shared_shifts() {
        features.insert(["shared shifts", "shared operators"][depth]);
    }
    function.visit(&mut |block| {
        let asks = block.ops.iter().any(|op| matches!(op, Op::IfUnfetched(_)));
        let peeks = matches!(&block.exit, Exit::Match(it) if it.distance > 0);
        let compares = matches!(&block.exit, Exit::Match(it) if it.floor.is_some());
        features.extend(compares.then_some("a comparison of levels"));
        features.extend(asks.then_some("a token that is perhaps fetched"));
        features.extend(peeks.then_some("a peek"));
    });
}

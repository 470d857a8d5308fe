//! Forests of seeded random grammars, on the tables, against Earley's recogniser and the chart.

use std::ops::Range;

use cps_lr::__private::glr::{Cause, TableForest, Unique};
use cps_lr::glr::{Ambiguity, ForestNode};
use cps_lr_core::cfg::{EntryId, TerminalId};
use cps_lr_core::options::Algorithm;
use cps_lr_oracle::{Refusal, earley, notation, sentences};
use fastrand::Rng;

use crate::chart::{Chart, Piece};
use crate::grammars::{Kind, MOST_TREES, inputs};
use crate::subject::{Subject, with_subject};

/// How many inputs there were of each kind, so that a test cannot pass for want of them.
#[derive(Debug, Default)]
struct Tally {
    refused: usize,
    forked_but_unique: usize,
    ambiguous: usize,
}

struct Case<'a> {
    subject: &'a Subject<'a>,
    entry: EntryId,
    sentence: &'a [TerminalId],
}

/// Names the grammar and the input of a check that fails.
impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let cfg = self.subject.cfg;
            let input = notation::names(cfg, self.sentence);
            eprintln!("{}entry {}: {input}", notation::print(cfg), self.entry);
        }
    }
}

fn run(kind: Kind, seeds: Range<u64>, check: fn(&Case, &mut Tally)) {
    let mut tally = Tally::default();
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let cfg = kind.grammar(&mut rng);
        let algorithm = rng.choice(Algorithm::ALL).unwrap();
        with_subject(&cfg, algorithm, |subject| {
            // A compile error, which only a resolution or inexact lookaheads can cause.
            if !subject.built.endless.is_empty() {
                return assert!(
                    algorithm < Algorithm::Lalr || !subject.built.resolved.is_empty(),
                    "{}",
                    notation::print(&cfg)
                );
            }
            for entry in cfg.entries.ids() {
                for sentence in &inputs(&cfg, entry, 6, &mut rng) {
                    check(
                        &Case {
                            subject,
                            entry,
                            sentence,
                        },
                        &mut tally,
                    );
                }
            }
        });
    }
    let rarest = tally
        .refused
        .min(tally.forked_but_unique)
        .min(tally.ambiguous);
    assert!(rarest >= 50, "{tally:?}");
}

impl Case<'_> {
    /// The forest, once both ways to parse have agreed on whether there is one.
    fn parse(&self, tally: &mut Tally) -> Result<(TableForest<'_>, Unique), Refusal> {
        let Self {
            subject,
            entry,
            sentence,
        } = *self;
        match (
            subject.forest(entry, sentence),
            subject.unique(entry, sentence),
        ) {
            (Ok(forest), Ok(unique)) => {
                if let Unique::Choices(choices) = &unique {
                    assert!(
                        forest
                            .trees()
                            .map(|tree| tree.choices)
                            .eq([choices.clone()])
                    );
                    tally.forked_but_unique += usize::from(!choices.is_empty());
                } else {
                    assert!(forest.count() != Some(1));
                    tally.ambiguous += 1;
                }
                Ok((forest, unique))
            }
            (forest, unique) => {
                assert_eq!(forest.as_ref().err(), unique.as_ref().err());
                let stop = unique.unwrap_err();
                assert_eq!(stop.cause, Cause::Unexpected);
                tally.refused += 1;
                Err(Refusal {
                    position: stop.position,
                    expected: subject.expected(entry, &sentence[..stop.position]),
                })
            }
        }
    }

    /// The trees must be those of the chart that the automaton can build, with the same choices.
    fn check_trees(&self, chart: &mut Chart, forest: Option<&TableForest>) {
        let Self {
            subject,
            entry,
            sentence,
        } = *self;
        let buildable = |tree| Some((subject.choices(entry, sentence, &tree)?, tree));
        let mut wanted = Vec::from_iter(
            chart
                .trees(chart.root(self.entry))
                .into_iter()
                .filter_map(buildable),
        );
        let mut found =
            Vec::from_iter(forest.into_iter().flat_map(TableForest::trees).map(|tree| {
                let decoded = subject.decode(sentence, &tree);
                (tree.choices, decoded)
            }));
        wanted.sort();
        found.sort();
        assert_eq!(found, wanted);
        assert_eq!(
            forest.map_or(Some(0), TableForest::count),
            Some(wanted.len() as u128)
        );
    }

    fn check_ambiguity(&self, chart: &mut Chart, ambiguity: &Ambiguity) {
        let cfg = self.subject.cfg;
        let pieces = chart.ambiguities(chart.root(self.entry));
        let (_, start, end) = *pieces.iter().min_by_key(|it| (it.2 - it.1, it.1)).unwrap();
        assert_eq!(ambiguity.span(), start..end);
        let is_named =
            |it: &&Piece| (cfg.spelling(it.0), it.1, it.2) == (ambiguity.rule(), start, end);
        let piece = *pieces
            .iter()
            .find(is_named)
            .expect("the rule is ambiguous there");
        let mut divisions = chart.divisions(piece);
        assert_eq!(ambiguity.has_more(), divisions.len() > 16);
        assert_eq!(ambiguity.readings().len(), divisions.len().min(16));
        for reading in ambiguity.readings() {
            let same = divisions.iter().position(|(production, pieces)| {
                let spans = Vec::from_iter(pieces.iter().map(|it| it.1..it.2));
                cfg.show(*production, None) == reading.text() && spans == reading.parts()
            });
            divisions.remove(same.expect("the reading is a division"));
        }
    }
}

fn count_by_walking(node: ForestNode) -> u128 {
    assert_eq!(node.is_ambiguous(), node.alternatives().count() > 1);
    let products = node
        .alternatives()
        .map(|it| it.children().map(count_by_walking).product::<u128>());
    products.sum::<u128>() + u128::from(node.is_token())
}

fn check_without_precedence(case: &Case, tally: &mut Tally) {
    let cfg = case.subject.cfg;
    let parsed = case.parse(tally);
    let verdict = earley::recognise(cfg, case.entry, case.sentence);
    assert_eq!(parsed.as_ref().err(), verdict.as_ref().err());
    let Ok((forest, unique)) = parsed else { return };

    let mut chart = Chart::new(cfg, case.sentence);
    let count = chart.count(chart.root(case.entry));
    assert_eq!(forest.count(), Some(count));
    if let Unique::Ambiguous(ambiguity) = unique {
        case.check_ambiguity(&mut chart, &ambiguity);
    }
    if count <= MOST_TREES {
        case.check_trees(&mut chart, Some(&forest));
        assert_eq!(count_by_walking(forest.root(&[])), count);
    }
}

fn check_with_precedence(case: &Case, tally: &mut Tally) {
    let Case {
        subject,
        entry,
        sentence,
    } = *case;
    let parsed = case.parse(tally);
    let mut chart = Chart::new(subject.cfg, sentence);
    if chart.count(chart.root(case.entry)) <= MOST_TREES {
        case.check_trees(&mut chart, parsed.as_ref().ok().map(|parsed| &parsed.0));
    }
    if let Err(Refusal { position, expected }) = parsed {
        let prefix = &sentence[..position];
        let mut taken = cps_lr_oracle::tokens(subject.cfg);
        taken.retain(|&next| {
            let stop = subject.unique(entry, &[prefix, &[next]].concat()).err();
            stop.is_none_or(|stop| stop.position > position)
        });
        taken.extend(subject.unique(entry, prefix).ok().map(|_| subject.cfg.end));
        assert_eq!(expected, taken);
    }
}

/// Too long for the chart, but `parse_unique` must still agree with the forest.
#[test]
fn long_inputs() {
    let mut tally = Tally::default();
    for seed in 5000..5400 {
        let mut rng = Rng::with_seed(seed);
        let cfg = [Kind::FewConflicts, Kind::Ranks, Kind::Precedence][seed as usize % 3]
            .grammar(&mut rng);
        let entry = cfg.entries.ids().next().unwrap();
        with_subject(&cfg, Algorithm::Lalr, |subject| {
            let mut sentence = sentences::random(&cfg, entry, 25, &mut rng);
            sentence.truncate(40);
            if subject.built.endless.is_empty() {
                let sentence = &sentence;
                drop(
                    Case {
                        subject,
                        entry,
                        sentence,
                    }
                    .parse(&mut tally),
                );
            }
        });
    }
    assert!(tally.forked_but_unique >= 30, "{tally:?}");
}

#[test]
fn ambiguous_grammars() {
    run(Kind::Ambiguous, 0..800, check_without_precedence);
}

#[test]
fn nullable_grammars() {
    run(Kind::Nullable, 1000..1600, check_without_precedence);
}

#[test]
fn grammars_with_few_conflicts() {
    run(Kind::FewConflicts, 2000..2600, check_without_precedence);
}

#[test]
fn grammars_with_ranks() {
    run(Kind::Ranks, 3000..3500, check_without_precedence);
}

#[test]
fn grammars_with_precedence() {
    run(Kind::Precedence, 4000..4600, check_with_precedence);
}

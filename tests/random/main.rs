//! Random grammars, compiled by rustc or interpreted, and held against the oracles on random and damaged
//! input.
//!
//! `CPS_LR_SEED` is the first seed and `CPS_LR_COUNT` the number of grammars. A seed gives the same
//! grammar and inputs in any run.

#[cfg(target_os = "linux")]
#[path = "../common/bare.rs"]
mod bare;
#[path = "../common/cargo.rs"]
mod cargo;
mod case;
mod check;
mod compile;
mod coverage;
mod cycles;
mod interpreted;
#[cfg(target_os = "linux")]
mod linked;
mod meaning;
mod oracle;
#[path = "../common/rustc.rs"]
mod rustc;
mod source;

use std::ops::Range;

use cps_lr_core::cfg::EntryId;
use cps_lr_core::options::Style;
use cps_lr_oracle::sentences;
use fastrand::Rng;

use case::Case;
use compile::Request;
use meaning::Input;

const FEW: Range<u64> = 0..20;
const BATCH: usize = 24;
const INPUTS_PER_ENTRY: usize = 40;

#[test]
fn twenty_grammars() {
    run(chosen_seeds(FEW), Case::new);
}

#[test]
fn the_grammars_that_reach_what_those_miss() {
    run(coverage::rare_seeds(), Case::new);
}

#[test]
#[ignore = "takes a quarter of a minute"]
fn more_grammars() {
    run(chosen_seeds(1000..1036), Case::new);
}

/// This tries what the emitter makes of programs that the macro never gives it.
#[test]
fn a_few_grammars_under_some_of_the_passes() {
    run(chosen_seeds(2000..2010), Case::with_random_passes);
}

#[test]
#[ignore = "takes ten seconds"]
fn more_grammars_under_some_of_the_passes() {
    run(chosen_seeds(3000..3018), Case::with_random_passes);
}

/// `seeds`, unless the environment names others.
fn chosen_seeds(seeds: Range<u64>) -> Range<u64> {
    let variable = |name| std::env::var(name).ok().map(|it| it.parse().expect(name));
    let first = variable("CPS_LR_SEED").unwrap_or(seeds.start);
    let count = variable("CPS_LR_COUNT").unwrap_or(seeds.end - seeds.start);
    first..first + count
}

fn run(seeds: impl IntoIterator<Item = u64>, case: fn(u64) -> Case) {
    let cases = Vec::from_iter(seeds.into_iter().map(case));
    // Each half keeps a core busy with rustc.
    let check = |cases: &[Case]| Vec::from_iter(cases.chunks(BATCH).flat_map(faults));
    let (first_half, second_half) = cases.split_at(cases.len() / 2);
    let mut faults = std::thread::scope(|scope| {
        let other = scope.spawn(|| check(second_half));
        [check(first_half), other.join().unwrap()].concat()
    });
    faults.sort_by_key(|fault| fault.1.len());
    let seeds = Vec::from_iter(faults.iter().map(|fault| fault.0));
    if let Some((_, smallest)) = faults.first() {
        panic!("the seeds {seeds:?} fail. The smallest:\n{smallest}");
    }
}

/// The seed of each case that fails, and an account of its shortest failing input.
fn faults(cases: &[Case]) -> Vec<(u64, String)> {
    let requests = Vec::from_iter(cases.iter().flat_map(requests));
    let replies = compile::run(cases, &requests);
    let mut faults: Vec<(u64, String)> = Vec::new();
    for (request, replies) in requests.iter().zip(&replies) {
        let Request { case, entry, .. } = *request;
        if faults.last().is_some_and(|fault| fault.0 == case.seed) {
            continue;
        }
        if let Err(fault) = check::check(request, replies) {
            let (module, rule) = (
                source::module(case, Style::Bouncing),
                case.cfg.entries[entry],
            );
            let input = String::from_iter(request.input.iter().map(|it| format!(" {it}")));
            let replies = String::from_iter(replies.iter().map(|it| format!("{it:?}\n")));
            // Told at once, since a later batch may fail to compile.
            eprintln!("seed {}: {fault}", case.seed);
            faults.push((
                case.seed,
                format!("{module}r{rule} on{input}: {fault}\n{replies}"),
            ));
        }
    }
    faults
}

fn requests(case: &Case) -> Vec<Request<'_>> {
    let mut rng = Rng::with_seed(case.seed);
    let mut requests = Vec::new();
    for entry in case.cfg.entries.ids() {
        let mut inputs = sentences::mixed(&case.cfg, entry, INPUTS_PER_ENTRY, &mut rng);
        inputs.push(sentences::noise(&case.cfg, 12, &mut rng));
        inputs.push(sentences::random(&case.cfg, entry, 60, &mut rng));
        for sentence in inputs {
            let mut input = Vec::from_iter(sentence.into_iter().map(Input::Token));
            spoil(case, &mut input, &mut rng);
            requests.push(Request {
                case,
                entry,
                failing_action: failing_action(case, entry, &input, &mut rng),
                input,
            });
        }
    }
    requests.sort_by_key(|request| request.input.len());
    requests
}

/// Adds what the grammar's own sentences never have.
fn spoil(case: &Case, input: &mut Vec<Input>, rng: &mut Rng) {
    if let Some((keyword, name)) = case.soft {
        for token in input.iter_mut().filter(|it| **it == Input::Token(name)) {
            *token = Input::Token(if rng.bool() { keyword } else { name });
        }
    }
    while rng.u8(..8) == 0 {
        let stranger = [Input::Unlisted, Input::LexerError][rng.usize(..2)];
        input.insert(rng.usize(..=input.len()), stranger);
    }
}

fn failing_action(case: &Case, entry: EntryId, input: &[Input], rng: &mut Rng) -> Option<usize> {
    if !case.is_fallible || case.has_inlining() || rng.bool() {
        return None;
    }
    let verdict = oracle::verdict(case, entry, &meaning::leaves(input), &[]);
    let meaning = verdict.meaning.filter(|_| verdict.errors.is_empty())?;
    rng.choice(0..meaning.actions.len())
}

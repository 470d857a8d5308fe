//! How well and how quickly the shared Lua grammar recovers from syntax errors.

use std::mem::discriminant;
use std::time::{Duration, Instant};

use bench_common::peer::{Outcome, Recover, runner};
use bench_common::tokens::{Input, Lua};
use bench_inputs::{SEED, lua};
use fastrand::Rng;

use crate::measure::interleaved;
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

/// Converts the tokens for one parser, which is not timed.
type Prepare = fn(&Input) -> Recover<'_>;

const PARSERS: &[(&str, Prepare)] = &[
    ("cps-lr", bench_ours::recovery::prepare_lua),
    #[cfg(feature = "grmtools")]
    ("grmtools", bench_grmtools::prepare_lua),
];

const RANDOM_TOKENS: usize = 20_000;

#[derive(Clone, Default)]
struct Tally {
    trees: u32,
    single_errors: u32,
    errors: usize,
    time: Duration,
}

pub fn report(trials: u32) -> Result<(), String> {
    println!("Lua: {}.", lua::files().origin);
    if !cfg!(feature = "grmtools") {
        println!("Skipped grmtools: its feature is off.");
    }
    let mut files: Vec<_> = lua::files()
        .texts
        .iter()
        .map(|text| lua::tokens(text))
        .collect();
    files.retain(|tokens| !tokens.is_empty());
    let kinds = one_of_each_kind(&files);

    let tallies = damaged_files(&files, &kinds, trials)?;
    let percent = |count: u32| Some(100.0 * f64::from(count) / f64::from(trials));
    let mut table = Table::new(&[
        "parser",
        "% with a tree",
        "% with one error",
        "mean errors",
        "mean ms",
    ]);
    for ((name, _), tally) in PARSERS.iter().zip(&tallies) {
        let means = [tally.errors as f64, tally.time.as_secs_f64() * 1e3]
            .map(|sum| Some(sum / f64::from(trials)));
        let figures = [
            percent(tally.trees),
            percent(tally.single_errors),
            means[0],
            means[1],
        ];
        table.row([(*name).to_owned()].into_iter().chain(figures.map(cell)));
    }
    table.print(&format!(
        "{trials} files made invalid by one token deleted, inserted or replaced"
    ));

    let growth = random_tokens(&kinds)?;
    let mut targets = Targets::new();
    targets.one(
        "% with a tree",
        Bound::AtLeast(98.0),
        percent(tallies[0].trees),
    );
    targets.one(
        "% with one error",
        Bound::AtLeast(90.0),
        percent(tallies[0].single_errors),
    );
    targets.one(
        "ten times the random tokens: times the time",
        Bound::AtMost(11.0),
        Some(growth),
    );
    targets.print();
    Ok(())
}

fn one_of_each_kind(files: &[Vec<Lua>]) -> Vec<Lua> {
    let mut kinds: Vec<Lua> = Vec::new();
    for token in files.iter().flatten() {
        if kinds
            .iter()
            .all(|known| discriminant(known) != discriminant(token))
        {
            kinds.push(*token);
        }
    }
    kinds
}

fn damaged_files(files: &[Vec<Lua>], kinds: &[Lua], trials: u32) -> Result<Vec<Tally>, String> {
    let mut rng = Rng::with_seed(SEED);
    let mut tallies = vec![Tally::default(); PARSERS.len()];
    let mut done = 0;
    while done < trials {
        let mut tokens = files[rng.usize(..files.len())].clone();
        let (at, other) = (rng.usize(..tokens.len()), kinds[rng.usize(..kinds.len())]);
        match rng.u8(..3) {
            0 => drop(tokens.remove(at)),
            1 => tokens.insert(at, other),
            _ => tokens[at] = other,
        }
        let input = Input::Lua(tokens);
        let results: Vec<_> = PARSERS
            .iter()
            .map(|(_, prepare)| timed(&prepare(&input)))
            .collect();
        // Damage that leaves valid Lua is no trial, but it shows that the parsers do the same work.
        if let Some((valid, _)) = results.iter().find(|(outcome, _)| outcome.errors == 0) {
            if results.iter().any(|(outcome, _)| outcome != valid) {
                return Err(format!(
                    "after trial {done}, the parsers disagree on a file that one finds valid"
                ));
            }
            continue;
        }
        for ((outcome, time), tally) in results.into_iter().zip(&mut tallies) {
            tally.time += time;
            tally.trees += u32::from(outcome.checksum.is_some());
            tally.single_errors += u32::from(outcome.errors == 1);
            tally.errors += outcome.errors;
        }
        done += 1;
    }
    Ok(tallies)
}

fn timed(recover: &Recover) -> (Outcome, Duration) {
    let start = Instant::now();
    (recover(), start.elapsed())
}

/// How many times as long ten times as many take.
fn random_tokens(kinds: &[Lua]) -> Result<f64, String> {
    let mut rng = Rng::with_seed(SEED);
    let long: Vec<_> = (0..10 * RANDOM_TOKENS)
        .map(|_| kinds[rng.usize(..kinds.len())])
        .collect();
    let inputs = [long[..RANDOM_TOKENS].to_vec(), long].map(Input::Lua);
    let parsers = inputs.each_ref().map(bench_ours::recovery::prepare_lua);
    // Without a tree the parse was cut short, and its time would flatter.
    let errors = |recover: &Recover| {
        let outcome = recover();
        outcome.checksum.map(|_| outcome.errors as u64)
    };
    let mut runners = parsers
        .each_ref()
        .map(|recover| ("cps-lr".to_owned(), runner(recover, errors)));
    let timings = interleaved(&mut runners, 3)?;
    let mut table = Table::new(&["tokens", "errors", "ms"]);
    for (tokens, timing) in inputs.iter().zip(&timings) {
        table.row([
            tokens.size().to_string(),
            timing.checksum.to_string(),
            cell(Some(timing.nanoseconds / 1e6)),
        ]);
    }
    table.print("cps-lr on random tokens");
    Ok(timings[1].nanoseconds / timings[0].nanoseconds)
}

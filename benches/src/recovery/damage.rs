//! How well and how quickly the Lua example recovers from syntax errors.

use std::mem::discriminant;
use std::time::{Duration, Instant};

use bench_common::peer::runner;
use bench_inputs::{SEED, lua};
use bench_ours::recovery::recover_lua;
use bench_syntax::lua::lexer::Token;
use fastrand::Rng;

use crate::measure::interleaved;
use crate::table::{Table, cell};
use crate::targets::{Bound, Targets};

/// Whether there is a tree, and how many errors.
type Recover = fn(&[Token]) -> (bool, usize);

const PARSERS: &[(&str, Recover)] = &[
    ("cps-lr", recover_lua),
    #[cfg(feature = "grmtools")]
    ("grmtools", |tokens| {
        bench_grmtools::recover_lua(&lua::input(tokens))
    }),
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

fn one_of_each_kind<'src>(files: &[Vec<Token<'src>>]) -> Vec<Token<'src>> {
    let mut kinds: Vec<Token> = Vec::new();
    for token in files.iter().flatten() {
        if kinds
            .iter()
            .all(|known| discriminant(known) != discriminant(token))
        {
            kinds.push(token.clone());
        }
    }
    kinds
}

fn damaged_files(files: &[Vec<Token>], kinds: &[Token], trials: u32) -> Result<Vec<Tally>, String> {
    let mut rng = Rng::with_seed(SEED);
    let mut tallies = vec![Tally::default(); PARSERS.len()];
    let mut done = 0;
    while done < trials {
        let mut tokens = files[rng.usize(..files.len())].clone();
        let (at, other) = (
            rng.usize(..tokens.len()),
            kinds[rng.usize(..kinds.len())].clone(),
        );
        match rng.u8(..3) {
            0 => drop(tokens.remove(at)),
            1 => tokens.insert(at, other),
            _ => tokens[at] = other,
        }
        let mut refusals = 0;
        for ((_, recover), tally) in PARSERS.iter().zip(&mut tallies) {
            let start = Instant::now();
            let (tree, errors) = recover(&tokens);
            // Damage that leaves valid Lua is no trial.
            if errors > 0 {
                refusals += 1;
                tally.time += start.elapsed();
                tally.trees += u32::from(tree);
                tally.single_errors += u32::from(errors == 1);
                tally.errors += errors;
            }
        }
        if refusals % PARSERS.len() != 0 {
            return Err(format!(
                "the parsers disagree on whether trial {done} is valid"
            ));
        }
        done += u32::from(refusals > 0);
    }
    Ok(tallies)
}

/// How many times as long ten times as many take.
fn random_tokens(kinds: &[Token]) -> Result<f64, String> {
    let mut rng = Rng::with_seed(SEED);
    let long: Vec<_> = (0..10 * RANDOM_TOKENS)
        .map(|_| kinds[rng.usize(..kinds.len())].clone())
        .collect();
    let inputs = [&long[..RANDOM_TOKENS], &long];
    // Without a tree the parse was cut short, and its time would flatter.
    let errors = |tokens: &[Token]| {
        let (tree, errors) = recover_lua(tokens);
        tree.then_some(errors as u64)
    };
    let mut runners = inputs.map(|tokens| ("cps-lr".to_owned(), runner(tokens, errors)));
    let timings = interleaved(&mut runners, 3)?;
    let mut table = Table::new(&["tokens", "errors", "ms"]);
    for (tokens, timing) in inputs.iter().zip(&timings) {
        table.row([
            tokens.len().to_string(),
            timing.checksum.to_string(),
            cell(Some(timing.nanoseconds / 1e6)),
        ]);
    }
    table.print("cps-lr on random tokens");
    Ok(timings[1].nanoseconds / timings[0].nanoseconds)
}

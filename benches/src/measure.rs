//! Times parsers in turn, so that whatever disturbs the machine disturbs them all.

use std::time::Duration;

use bench_common::peer::Runner;

/// A parse is repeated until a sample takes about this long.
const SAMPLE_TIME: Duration = Duration::from_millis(10);

/// OCaml's integers have no more bits.
const CHECKSUM_BITS: u64 = u64::MAX >> 1;

pub struct Timing {
    /// The median for one parse.
    pub nanoseconds: f64,
    pub checksum: u64,
}

pub fn interleaved(runners: &mut [(String, Runner)], rounds: u32) -> Result<Vec<Timing>, String> {
    let mut plans = Vec::new();
    for (name, runner) in runners.iter_mut() {
        let (times, checksum) = warm_up(runner).map_err(|error| format!("{name}: {error}"))?;
        plans.push((times, checksum, Vec::new()));
    }
    // In a new order each round, since a parser inherits the caches and the heap of the one before.
    let mut order: Vec<usize> = (0..runners.len()).collect();
    let mut rng = fastrand::Rng::with_seed(bench_inputs::SEED);
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &index in &order {
            let ((name, runner), (times, checksum, samples)) =
                (&mut runners[index], &mut plans[index]);
            let sample = runner(*times).map_err(|error| format!("{name}: {error}"))?;
            if sample.checksum != *checksum {
                return Err(format!(
                    "{name}: the result differs from one run to the next"
                ));
            }
            samples.push(sample.cpu_time.as_nanos() as f64 / f64::from(*times));
        }
    }
    let timing = |(_, checksum, samples): (u32, u64, Vec<f64>)| Timing {
        nanoseconds: median(samples),
        checksum: checksum & CHECKSUM_BITS,
    };
    Ok(plans.into_iter().map(timing).collect())
}

/// Fails unless all the runners gave the same checksum.
pub fn agreeing<'a, 'r: 'a>(
    results: impl Iterator<Item = (&'a (String, Runner<'r>), &'a Timing)>,
) -> Result<(), String> {
    let mut checksums = results.map(|((name, _), timing)| (name, timing.checksum));
    let Some((first, expected)) = checksums.next() else {
        return Ok(());
    };
    match checksums.find(|&(_, checksum)| checksum != expected) {
        Some((odd, _)) => Err(format!("{first} and {odd} give different results")),
        None => Ok(()),
    }
}

/// Runs one parser so many times, and prints what it gave.
pub fn repeat_one(name: &str, mut runner: Runner, size: usize, times: u32) -> Result<(), String> {
    let sample = runner(times).map_err(|error| format!("{name}: {error}"))?;
    let (checksum, time) = (sample.checksum as u16, sample.cpu_time / times);
    println!("{name}: size {size}, checksum {checksum:04x}, {time:?} a parse");
    Ok(())
}

/// How many parses make a sample, and their checksum.
fn warm_up(runner: &mut Runner) -> Result<(u32, u64), String> {
    let mut times = 1;
    loop {
        let sample = runner(times)?;
        if sample.cpu_time >= SAMPLE_TIME / 2 {
            return Ok((times, sample.checksum));
        }
        times *= 2;
    }
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

pub fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    let logarithms: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (!ratios.is_empty()).then(|| (logarithms / ratios.len() as f64).exp())
}

//! The speed of `glr`: `cargo run --release -p bench-glr [worst|lua|local] [ROUNDS]`.

mod local;
#[allow(dead_code)]
#[path = "../../src/measure.rs"]
mod measure;
#[path = "../../src/table.rs"]
mod table;
mod worst;

use std::process::ExitCode;

use bench_common::peer::{self, Runner};
use bench_common::tokens::Lua;
use bench_common::workload::Workload;
use bench_inputs::Length;
use table::{Table, cell};

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

type Part = fn(u32) -> Result<(), String>;

const PARTS: [(&str, Part); 3] = [
    ("worst", worst::run),
    ("lua", run_lua),
    ("local", local::run),
];

fn main() -> ExitCode {
    let (mut rounds, mut parts) = (21, PARTS.to_vec());
    for argument in std::env::args().skip(1) {
        match argument.parse() {
            Ok(number @ 1..) => rounds = number,
            _ => parts.retain(|part| part.0 == argument),
        }
    }
    let outcome = match parts.is_empty() {
        true => Err("usage: bench-glr [worst|lua|local] [ROUNDS]".into()),
        false => parts.iter().try_for_each(|part| part.1(rounds)),
    };
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    eprintln!("{error}");
    ExitCode::FAILURE
}

/// The nanoseconds a token of parsers that must agree on their checksum.
fn compare(
    runners: &mut [(String, Runner)],
    tokens: usize,
    rounds: u32,
) -> Result<Vec<f64>, String> {
    let timings = measure::interleaved(runners, rounds)?;
    measure::agreeing(runners.iter().zip(&timings))?;
    Ok(timings
        .iter()
        .map(|timing| timing.nanoseconds / tokens as f64)
        .collect())
}

fn run_lua(rounds: u32) -> Result<(), String> {
    let input = bench_inputs::input(Workload::Lua, Length::Normal);
    let tokens = Lua::of(&input);
    let mut runners = [
        ("plain".into(), peer::runner(tokens, lua::parse)),
        ("glr".into(), peer::runner(tokens, lua_glr::parse)),
    ];
    let times = compare(&mut runners, tokens.len(), rounds)?;
    let mut table = Table::new(&["without glr", "with glr", "ratio"]);
    table.row([times[0], times[1], times[1] / times[0]].map(|figure| cell(Some(figure))));
    table.print("Lua with no conflict left, in nanoseconds a token. The target is a ratio of 1.1.");
    Ok(())
}

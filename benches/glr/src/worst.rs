//! `S = S S S | S S | "b"`, whose forest is as large as any.

use bench_common::peer;
use bench_common::tokens::Math;

use crate::measure;
use crate::table::{Table, cell};

#[cps_lr::cps_grammar(glr)]
mod bracketings {
    grammar! {
        tokens bench_common::tokens::Math { Plus = "b" }

        pub leaves: u64 = {
            a:leaves b:leaves c:leaves => a + b + c,
            a:leaves b:leaves => a + b,
            "b" => 1,
        }
    }
}

const LENGTHS: [usize; 5] = [25, 50, 100, 200, 300];

fn first_value(length: &usize) -> Option<u64> {
    let forest = bracketings::leaves::parse_tokens_forest(vec![Math::Plus; *length]).ok()?;
    forest
        .values()
        .next()?
        .ok()
        .filter(|&leaves| leaves == *length as u64)
}

pub fn run(rounds: u32) -> Result<(), String> {
    let runner = |length| {
        (
            format!("{length} tokens"),
            peer::runner(length, first_value),
        )
    };
    let timings = measure::interleaved(&mut LENGTHS.each_ref().map(runner), rounds)?;
    let mut table = Table::new(&[
        "tokens",
        "milliseconds",
        "nanoseconds / tokens^3",
        "exponent",
    ]);
    let mut previous = None;
    for (length, timing) in LENGTHS.iter().zip(timings) {
        let time = timing.nanoseconds;
        let size = *length as f64;
        let growth = |(before, smaller): (f64, f64)| (time / before).log(size / smaller);
        let exponent = previous.replace((time, size)).map(growth);
        let figures = [
            Some(time / 1e6),
            Some(time / length.pow(3) as f64),
            exponent,
        ];
        table.row([length.to_string()].into_iter().chain(figures.map(cell)));
    }
    table.print("The first value of S = S S S | S S | b. The target is cubic growth.");
    println!("\nAt some length the forest outgrows the memory that the allocator keeps for reuse.");
    Ok(())
}

//! Counts what cps-lr allocates. A program of its own, since counting would slow the timed runs.
//!
//! Prints a line for each workload: its name, the allocations for a tiny input, and the most bytes
//! held for the normal input and for ten times that.

use bench_common::workload::{Case, Values};
use bench_inputs::{Length, input};

fn main() {
    let is_counted = |case: &Case| case.values == Values::Small && !case.workload.is_deep();
    for case in Case::all().filter(is_counted) {
        let Some(parse) = bench_ours::find(case) else {
            continue;
        };
        let [tiny, normal, tenfold] =
            [Length::Tiny, Length::Normal, Length::Tenfold].map(|length| {
                let input = input(case.workload, length);
                allocation_counter::measure(|| {
                    assert!(parse(&input).is_some(), "{case} is refused")
                })
            });
        let name = case.workload.name();
        println!(
            "{name} {} {} {}",
            tiny.count_total, normal.bytes_max, tenfold.bytes_max
        );
    }
}

//! The table of what cps-lr allocates, from the program in memory/.

use std::process::Command;

use bench_common::process;

use crate::selection::Selection;
use crate::table::Table;

pub struct Use {
    pub workload: String,
    pub tiny_allocations: f64,
    pub peak: f64,
    pub tenfold_peak: f64,
}

pub fn report(selection: &Selection) -> Result<Vec<Use>, String> {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--release", "--quiet", "--package", "bench-memory"]);
    // With other features than the runner's, the parsers would be built a second time.
    command.args(cfg!(feature = "recovery").then_some("--features=bench-ours/recovery"));
    let output = process::run(command.current_dir(env!("CARGO_MANIFEST_DIR")))?;
    let mut table = Table::new(&[
        "workload",
        "allocations for ten tokens",
        "peak bytes",
        "at ten times the input",
    ]);
    let mut uses = Vec::new();
    for line in output.lines() {
        let words: Vec<_> = line.split(' ').map(str::to_owned).collect();
        let figures: Vec<_> = words.iter().filter_map(|word| word.parse().ok()).collect();
        let [tiny_allocations, peak, tenfold_peak] = figures[..] else {
            return Err(format!("cannot read `{line}`"));
        };
        if selection.has_workload(&words[0]) {
            uses.push(Use {
                workload: words[0].clone(),
                tiny_allocations,
                peak,
                tenfold_peak,
            });
            table.row(words);
        }
    }
    table.print("What cps-lr allocates");
    Ok(uses)
}

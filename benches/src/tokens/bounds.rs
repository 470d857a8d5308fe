//! The targets on ready tokens.

use bench_common::workload::{Case, Values, Workload};

use super::results::{Results, Row};
use crate::measure::geometric_mean;
use crate::targets::Bound::{AtLeast, AtMost};
use crate::targets::{Figure, Targets};

pub fn add(results: &Results, targets: &mut Targets) {
    for (values, size, over_hand) in [
        (Values::Small, "8 bytes", 1.05),
        (Values::Large, "40 bytes", 1.15),
    ] {
        let rows: Vec<_> = results
            .rows
            .iter()
            .filter(|row| row.case.values == values)
            .collect();
        on_tokens(targets, size, &rows);
        targets.each(
            &format!("{size}: cps-lr / hand"),
            AtMost(over_hand),
            against_hand(rows.into_iter()),
        );
        let deep = results.deep.iter().filter(|row| row.case.values == values);
        targets.each(
            &format!("{size}, deep input: lalrpop / cps-lr"),
            AtLeast(1.5),
            ratios(deep, "lalrpop"),
        );
    }
    targets.each(
        "ten tokens: lalrpop / cps-lr",
        AtLeast(1.0),
        ratios(&results.tiny, "lalrpop"),
    );
    let rows = results.rows.iter().chain(&results.tiny);
    targets.each("direct / cps-lr", AtMost(1.0), ratios(rows, "direct"));
    let growth = results
        .growth
        .iter()
        .map(|&(case, ratio)| figure(case, ratio));
    targets.each("ten times the input: times the time", AtMost(11.0), growth);

    let flat = results
        .memory
        .iter()
        .filter(|used| used.workload == "leftrec");
    let allocations = flat.map(|used| (used.workload.clone(), used.tiny_allocations));
    targets.each(
        "allocations when nothing is stacked",
        AtMost(0.0),
        allocations,
    );
    // In the others a right-recursive rule makes depth of length. A stack may double once more.
    let shallow = results
        .memory
        .iter()
        .filter(|used| !["dyck", "rightrec"].contains(&&*used.workload));
    let peaks = shallow.map(|used| {
        (
            used.workload.clone(),
            used.tenfold_peak / used.peak.max(1.0),
        )
    });
    targets.each(
        "ten times the input, no deeper: times the memory",
        AtMost(2.0),
        peaks,
    );
}

fn on_tokens(targets: &mut Targets, size: &str, rows: &[&Row]) {
    let only = |workloads: &'static [Workload]| {
        rows.iter()
            .copied()
            .filter(|row| workloads.contains(&row.case.workload))
    };
    let real = &[Workload::Json, Workload::Lua, Workload::LuaLayered];
    for (peer, scope, workloads, each, mean) in [
        ("lalrpop", "each grammar", &Workload::ALL[..], 2.5, 4.0),
        ("bison", "each grammar", &Workload::ALL, 2.0, 4.0),
        ("ascent", "JSON and Lua", real, 1.0, 1.0),
        ("menhir", "JSON and Lua", real, 1.0, 1.0),
    ] {
        let target = format!("{size}: {peer} / cps-lr");
        targets.each(
            &format!("{target}, {scope}"),
            AtLeast(each),
            ratios(only(workloads), peer),
        );
        let averaged = rows.iter().filter(|row| !row.case.workload.is_bare_list());
        let all: Vec<_> = averaged.filter_map(|row| row.ratio(peer)).collect();
        let target = format!("{target}, geometric mean of {}", all.len());
        targets.one(&target, AtLeast(mean), geometric_mean(&all));
    }
    let own = |workloads| only(workloads).next()?.time(bench_ours::PEER.name);
    let layers = own(&[Workload::LuaLayered]).zip(own(&[Workload::Lua]));
    let layers = layers.map(|(layered, declared)| layered / declared);
    targets.one(
        &format!("{size}: layered Lua / Lua with precedence"),
        AtMost(1.2),
        layers,
    );
}

fn ratios<'a>(rows: impl IntoIterator<Item = &'a Row>, peer: &str) -> Vec<Figure> {
    rows.into_iter()
        .filter_map(|row| Some(figure(row.case, row.ratio(peer)?)))
        .collect()
}

fn against_hand<'a>(rows: impl Iterator<Item = &'a Row>) -> impl Iterator<Item = Figure> {
    ratios(rows, "hand")
        .into_iter()
        .map(|(place, ratio)| (place, ratio.recip()))
}

fn figure(case: Case, value: f64) -> Figure {
    (case.workload.name().to_owned(), value)
}

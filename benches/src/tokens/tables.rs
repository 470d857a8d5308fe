//! The tables of speed on ready tokens.

use bench_common::peer::{Peer, Runner};
use bench_common::tokens::Input;
use bench_common::workload::{Case, Values, Workload};
use bench_inputs::{Length, input};

use super::results::{Results, Row};
use super::{bounds, memory};
use crate::measure::{agreeing, geometric_mean, interleaved, repeat_one};
use crate::selection::Selection;
use crate::table::{Table, cell};
use crate::targets::Targets;

const OURS: Peer = bench_ours::PEER;

pub fn report(selection: &Selection, targets: &mut Targets) -> Result<(), String> {
    let mut peers = selection.peers();
    peers.retain(|peer| peer.name != OURS.name);
    peers.insert(0, OURS);
    let is_lua = |case: Case| case.workload.layered() == Workload::LuaLayered;
    if cases(selection).any(|case| is_lua(case) && selection.has_case(case)) {
        println!("Lua's tokens: {}.", bench_inputs::lua::files().origin);
    }
    #[cfg(feature = "menhir")]
    if peers
        .iter()
        .any(|peer| peer.name == bench_menhir::PEER.name)
    {
        println!("OCaml: {}.", bench_menhir::Compiler::installed()?);
    }

    let mut results = Results::default();
    let chosen = |values, is_deep| -> Vec<Case> {
        let fits = |case: &Case| case.values == values && case.workload.is_deep() == is_deep;
        let fitting = cases(selection).filter(fits);
        fitting.filter(|case| selection.has_case(*case)).collect()
    };
    let table = |title: &str, cases: Vec<Case>, length| {
        let mut rows = Vec::new();
        // Workloads that share an input are timed together, so that they can be compared too.
        for group in cases.chunk_by(|a, b| a.workload.layered() == b.workload.layered()) {
            rows.extend(race(
                group,
                &input(group[0].workload, length),
                &peers,
                selection.rounds,
            )?);
        }
        print_ratios(title, &rows, &peers);
        Ok::<_, String>(rows)
    };
    for (source, is_deep, kept) in [
        ("Ready tokens", false, &mut results.rows),
        ("Deep input", true, &mut results.deep),
    ] {
        for (values, product) in [
            (Values::Small, "8-byte values"),
            (Values::Large, "40-byte values with a destructor"),
        ] {
            let title = format!("{source} to {product}");
            kept.extend(table(&title, chosen(values, is_deep), Length::Normal)?);
        }
    }
    if selection.has_table("tiny") {
        let cases = scalable_cases(selection).collect();
        results.tiny = table("Ten tokens to 8-byte values", cases, Length::Tiny)?;
    }
    if selection.has_table("tenfold") {
        results.growth = growth(selection)?;
    }
    if selection.has_table("memory") {
        results.memory = memory::report(selection)?;
    }
    bounds::add(&results, targets);
    Ok(())
}

fn cases(selection: &Selection) -> impl Iterator<Item = Case> {
    Case::all().filter(|case| selection.has_workload(case.workload.name()))
}

/// The chosen cases that are also run on ten tokens, and on ten times the input.
fn scalable_cases(selection: &Selection) -> impl Iterator<Item = Case> {
    cases(selection).filter(|case| case.values == Values::Small && !case.workload.is_deep())
}

fn race(cases: &[Case], input: &Input, peers: &[Peer], rounds: u32) -> Result<Vec<Row>, String> {
    let mut entrants = Vec::new();
    let mut runners = Vec::new();
    for (row, &case) in cases.iter().enumerate() {
        for peer in peers {
            match prepare(peer, case, input)? {
                Some(runner) => runners.push(runner),
                // `BENCH_ONLY` has left the case out.
                None if peer.name == OURS.name => break,
                None => continue,
            }
            entrants.push((row, peer.name));
        }
    }
    let timings = interleaved(&mut runners, rounds)?;
    agreeing(runners.iter().zip(&timings))?;
    let empty_row = |&case| Row {
        case,
        size: input.size(),
        nanoseconds: Vec::new(),
    };
    let mut rows: Vec<_> = cases.iter().map(empty_row).collect();
    for ((row, name), timing) in entrants.into_iter().zip(timings) {
        rows[row].nanoseconds.push((name, timing.nanoseconds));
    }
    rows.retain(|row| !row.nanoseconds.is_empty());
    Ok(rows)
}

fn prepare<'a>(
    peer: &Peer,
    case: Case,
    input: &'a Input,
) -> Result<Option<(String, Runner<'a>)>, String> {
    let runner = (peer.prepare)(case, input)?;
    Ok(runner.map(|runner| (format!("{} on {case}", peer.name), runner)))
}

fn print_ratios(title: &str, rows: &[Row], peers: &[Peer]) {
    let mut names: Vec<_> = peers[1..].iter().map(|peer| peer.name).collect();
    names.retain(|name| rows.iter().any(|row| row.time(name).is_some()));
    let own_heading = format!("{} ns/token", OURS.name);
    let mut table = Table::new(&[&["workload", "size", &own_heading], &names[..]].concat());
    for row in rows {
        let own = row.time(OURS.name).map(|time| time / row.size as f64);
        let start = [
            row.case.workload.name().to_owned(),
            row.size.to_string(),
            cell(own),
        ];
        table.row(
            start
                .into_iter()
                .chain(names.iter().map(|name| cell(row.ratio(name)))),
        );
    }
    let averaged: Vec<_> = rows
        .iter()
        .filter(|row| !row.case.workload.is_bare_list())
        .collect();
    if averaged.len() > 1 {
        let mean = |name: &&str| {
            let ratios: Vec<_> = averaged.iter().filter_map(|row| row.ratio(name)).collect();
            cell(geometric_mean(&ratios))
        };
        let label = match averaged.len() < rows.len() {
            true => "geometric mean, without bare lists",
            false => "geometric mean",
        };
        let start = [label, "", ""].map(str::to_owned);
        table.row(start.into_iter().chain(names.iter().map(mean)));
    }
    table.print(title);
}

fn growth(selection: &Selection) -> Result<Vec<(Case, f64)>, String> {
    let mut growth = Vec::new();
    let mut table = Table::new(&["workload", "times the tokens", "times the time"]);
    for case in scalable_cases(selection) {
        let (short, long) = (
            input(case.workload, Length::Normal),
            input(case.workload, Length::Tenfold),
        );
        let (Some(first), Some(second)) =
            (prepare(&OURS, case, &short)?, prepare(&OURS, case, &long)?)
        else {
            continue;
        };
        let timings = interleaved(&mut [first, second], selection.rounds)?;
        let ratio = timings[1].nanoseconds / timings[0].nanoseconds;
        let scale = long.size() as f64 / short.size() as f64;
        table.row([
            case.workload.name().to_owned(),
            cell(Some(scale)),
            cell(Some(ratio)),
        ]);
        growth.push((case, ratio));
    }
    table.print("cps-lr on ten times the input");
    Ok(growth)
}

/// Runs each chosen parser so many times, and nothing else but to make its input.
pub fn repeat(times: u32, selection: &Selection) -> Result<(), String> {
    let tiny = selection.has_table("tiny") && !selection.has_table("small");
    let chosen: Vec<_> = match tiny {
        true => scalable_cases(selection).collect(),
        false => cases(selection)
            .filter(|case| selection.has_case(*case))
            .collect(),
    };
    let peers = selection.peers();
    for case in chosen {
        let input = input(
            case.workload,
            if tiny { Length::Tiny } else { Length::Normal },
        );
        for peer in &peers {
            if let Some((name, runner)) = prepare(peer, case, &input)? {
                repeat_one(&name, runner, input.size(), times)?;
            }
        }
    }
    Ok(())
}

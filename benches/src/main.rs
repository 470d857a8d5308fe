//! Measures cps-lr against its peers. README.md describes the method.

mod build_time;
mod measure;
#[cfg(feature = "recovery")]
mod recovery;
mod selection;
mod table;
mod targets;
mod text;
mod tokens;

use std::process::ExitCode;
use std::{env, thread};

use bench_common::print;
use bench_common::workload::Case;
use selection::{Selection, USAGE, number};
use targets::Targets;

/// Recursive ascent takes a native frame for each item of a right-recursive list.
const STACK_SIZE: usize = 1 << 30;

fn main() -> ExitCode {
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(run);
    match worker.expect("there is room for the stack").join() {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(message)) => eprintln!("error: {message}"),
        Err(_panic) => {}
    }
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match words.as_slice() {
        ["--help" | "-h"] => println!("{USAGE}"),
        ["repeat", times, "valid", words @ ..] => text::valid::repeat(number(times)?, words)?,
        #[cfg(not(feature = "recovery"))]
        ["recovery" | "mistakes", ..] => {
            return Err("the feature `recovery` is off".to_owned());
        }
        ["repeat", times, words @ ..] => repeat(number(times)?, &Selection::read(words)?)?,
        ["grammar", words @ ..] => print_grammars(&Selection::read(words)?),
        ["build", parts @ ..] => build_time::report(parts)?,
        _ if cfg!(debug_assertions) => return Err("timings need `--release`".to_owned()),
        #[cfg(feature = "recovery")]
        ["recovery", trials @ ..] => {
            recovery::damage::report(number(trials.first().unwrap_or(&"2000"))?)?
        }
        #[cfg(feature = "recovery")]
        ["mistakes", words @ ..] => recovery::mistakes::report(words)?,
        ["valid", words @ ..] => text::valid::report(words)?,
        words => report(&Selection::read(words)?)?,
    }
    Ok(())
}

fn report(selection: &Selection) -> Result<(), String> {
    println!(
        "Medians of {} interleaved rounds, in CPU time.",
        selection.rounds
    );
    println!("Under a peer stands its time over that of cps-lr: above 1, cps-lr is faster.");
    let mut targets = Targets::new();
    if selection.has_table("tree") {
        text::headline::report(selection, &mut targets)?;
    }
    if selection.has_table_on_tokens() {
        println!();
        tokens::tables::report(selection, &mut targets)?;
    }
    targets.print();
    Ok(())
}

fn repeat(times: u32, selection: &Selection) -> Result<(), String> {
    if selection.has_table("tree") {
        text::headline::repeat(times, selection)?;
    }
    if selection.has_table_on_tokens() {
        tokens::tables::repeat(times, selection)?;
    }
    Ok(())
}

fn print_grammars(selection: &Selection) {
    for case in Case::all().filter(|case| selection.has_case(*case)) {
        let (grammar, value) = (case.workload.grammar(), case.value_type());
        let texts = [
            ("cps-lr", print::cps_lr(&grammar, &case.to_string(), &value)),
            (
                "lalrpop",
                print::lalrpop(&case.workload.unambiguous_grammar(), "", &value),
            ),
            ("grmtools", print::grmtools(&grammar, &value)),
            ("bison", print::bison(&grammar)),
            ("menhir", print::menhir(&grammar)),
        ];
        for (_, text) in texts.iter().filter(|(peer, _)| selection.has_peer(peer)) {
            println!("{text}");
        }
    }
}

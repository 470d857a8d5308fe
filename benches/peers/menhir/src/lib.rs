//! Menhir's code back end, built on first use.

use bench_common::peer::{Peer, Prepared};
use bench_common::tokens::{Input, Terminal};
use bench_common::workload::{Case, Values};
use bench_common::{print, process};

pub const PEER: Peer = Peer {
    name: "menhir",
    needs: &["menhir", "ocamlopt"],
    prepare,
};

const COMMANDS: [&str; 2] = [
    "menhir --code -O 2 --unused-tokens --unused-precedence-levels grammar.mly",
    "ocamlopt -O3 -inline 100 -unsafe -o parser value.ml grammar.mli grammar.ml token.ml main.ml",
];

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    let value = match case.values {
        Values::Small => include_str!("small.ml"),
        Values::Large => include_str!("large.ml"),
        Values::Tree => return Ok(None),
    };
    let grammar = case.workload.grammar();
    let arms: String = grammar
        .alphabet
        .terminals
        .iter()
        .enumerate()
        .map(token_arm)
        .collect();
    let files = [
        ("grammar.mly", &*print::menhir(&grammar)),
        (
            "value.ml",
            &format!("{value}{}", include_str!("actions.ml")),
        ),
        (
            "token.ml",
            &format!("let make code value = match code with\n{arms}| _ -> Grammar.EOF\n"),
        ),
        ("main.ml", include_str!("main.ml")),
    ];
    let program = process::build(&format!("menhir/{case}"), &files, &COMMANDS)?;
    process::runner(&program, input).map(Some)
}

fn token_arm((code, terminal): (usize, &Terminal)) -> String {
    let value = if terminal.has_value { " value" } else { "" };
    format!("| {code} -> Grammar.{}{value}\n", terminal.name)
}

//! Menhir's code back end, built on first use.

use std::fmt;
use std::process::Command;

use bench_common::peer::{Peer, Prepared};
use bench_common::tokens::{Input, Terminal};
use bench_common::workload::{Case, Values};
use bench_common::{print, process};

pub const PEER: Peer = Peer {
    name: "menhir",
    needs: &["menhir", "ocamlopt"],
    prepare,
};

const GENERATE: &str = "menhir --code -O 2 --unused-tokens --unused-precedence-levels grammar.mly";

const SOURCES: &str = "value.ml grammar.mli grammar.ml token.ml main.ml";

/// The compiler that is installed. Only one with flambda heeds `-O3`; any other ignores it silently.
pub struct Compiler {
    has_flambda: bool,
}

impl Compiler {
    pub fn installed() -> Result<Self, String> {
        let config = process::run(Command::new("ocamlopt").arg("-config"))?;
        let has_flambda = config.lines().any(|line| line == "flambda: true");
        Ok(Self { has_flambda })
    }

    fn command(&self) -> &'static str {
        match self.has_flambda {
            true => "ocamlopt -O3 -inline 100 -unsafe",
            false => "ocamlopt -inline 100 -unsafe",
        }
    }
}

impl fmt::Display for Compiler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let with = if self.has_flambda { "with" } else { "without" };
        write!(f, "`{}`, {with} flambda", self.command())
    }
}

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    let value = match case.values {
        Values::Small => include_str!("small.ml"),
        Values::Large => include_str!("large.ml"),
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
    let compile = format!("{} -o parser {SOURCES}", Compiler::installed()?.command());
    let program = process::build(&format!("menhir/{case}"), &files, &[GENERATE, &compile])?;
    process::runner(&program, input).map(Some)
}

fn token_arm((code, terminal): (usize, &Terminal)) -> String {
    let value = if terminal.has_value { " value" } else { "" };
    format!("| {code} -> Grammar.{}{value}\n", terminal.name)
}

//! Bison's C parser, built on first use. Its lexer and actions are in the same file, to be inlined.

use bench_common::peer::{Peer, Prepared};
use bench_common::tokens::Input;
use bench_common::workload::{Case, Values};
use bench_common::{print, process};

pub const PEER: Peer = Peer {
    name: "bison",
    needs: &["bison", "cc"],
    prepare,
};

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    let compile = match case.values {
        Values::Small => "cc -O3 -o parser parser.c",
        Values::Large => "cc -O3 -DLARGE -o parser parser.c",
    };
    let grammar = case.workload.grammar();
    let terminals = grammar.alphabet.terminals.iter();
    let kinds: String = terminals
        .map(|terminal| format!("T_{}, ", terminal.name))
        .collect();
    let source = format!(
        "{}{}%%\nstatic const int KINDS[] = {{ {kinds}}};\n{}",
        include_str!("prologue.y"),
        print::bison(&grammar),
        include_str!("main.c"),
    );
    let files = [
        ("parser.y", source.as_str()),
        ("value.h", include_str!("value.h")),
    ];
    let commands = [
        "bison -Werror=conflicts-sr -Werror=conflicts-rr -o parser.c parser.y",
        compile,
    ];
    let program = process::build(&format!("bison/{case}"), &files, &commands)?;
    process::runner(&program, input).map(Some)
}

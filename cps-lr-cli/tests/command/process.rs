//! Exit codes, pipes, colours and output files.

use std::fs::{self, File};

use crate::common::{Run, STATEMENTS, command, file, grammar, run};

#[test]
fn a_wrong_call_gives_2() {
    run(&[]).fails(2, "Usage");
    run(&["check"]).fails(2, "<FILE>");
    run(&["check", "missing.rs"]).fails(2, "cannot read missing.rs");
    run(&["check", "tests"]).fails(2, "cannot read tests");
    run(&["check", STATEMENTS, "--algorithm", "ll"]).fails(2, "lr0, slr, lalr, ielr, canonical");
    run(&["check", STATEMENTS, "--lookahead", "5"]).fails(2, "1..=4");
    run(&["check", STATEMENTS, "-o", "missing/out"])
        .fails(2, "cannot write the output: missing/out");
    run(&["parse", "-"]).fails(2, "both the grammar and the tokens");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let faulty = &grammar("", r#"pub e: () = { e e, "x" }"#);
    let endless = u64::MAX.to_string();
    for (arguments, code) in [
        (&["generate", STATEMENTS, "-n", &endless][..], 0),
        (&["report", STATEMENTS], 0),
        (&["expand", STATEMENTS], 0),
        (&["parse", STATEMENTS, "print ;"], 0),
        (&["import", "tests/fixtures/kitchen.y"], 0),
        (&["check", STATEMENTS], 0),
        (&["check", faulty], 1),
        (&["check", "missing.rs"], 2),
    ] {
        let (_, pipe) = std::io::pipe().unwrap();
        let status = command(arguments)
            .stdout(pipe.try_clone().unwrap())
            .stderr(pipe)
            .status();
        assert_eq!(status.unwrap().code(), Some(code), "{arguments:?}");
    }
}

#[test]
fn no_color_is_honoured() {
    let faulty = &grammar("", "pub s: () = { t }");
    let is_coloured = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        Run::of(command(&["check", faulty]).envs(variables))
            .err
            .contains('\x1b')
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]) && !is_coloured(&[]));
}

#[test]
fn an_output_file_is_replaced_only_by_a_result() {
    let out = &file("out", "older");
    run(&["expand", &grammar("", "pub s: () = { t }"), "-o", out]).fails(1, "unknown symbol");
    assert_eq!(fs::read_to_string(out).unwrap(), "older");
    assert_eq!(run(&["check", STATEMENTS, "-o", out]).ok(), "");
    let piped = Run::of(command(&["check", "-"]).stdin(File::open(STATEMENTS).unwrap()));
    assert_eq!(fs::read_to_string(out).unwrap(), piped.ok());
}

//! The REPL example.

#[allow(dead_code, reason = "its `main` is not called")]
#[path = "../../examples/repl.rs"]
mod example;

/// What it prints, without the excerpts.
fn session(input: &[u8]) -> Vec<String> {
    let mut output = Vec::new();
    let session = example::Session {
        input,
        output: &mut output,
        shows_prompts: false,
    };
    session.run().unwrap();
    let output = String::from_utf8(output).unwrap();
    let lines = output.lines().filter(|line| !line.contains('|'));
    lines.map(String::from).collect()
}

#[test]
fn a_statement_runs_once_it_is_complete() {
    let lines = session(b"let x = 2 * (3 +\n?\n4)\n\nx / -4\n");
    assert_eq!(lines, ["Number Name - (", "14", "-3.5"]);
}

#[test]
fn it_goes_on_after_a_refusal() {
    let error = "input:1:5: error: unexpected `)`, expected an expression";
    assert_eq!(session(b"1 + ) 9\n2\n"), [error, "3"]);
    assert_eq!(
        session(b"1 + \xff\n2\n"),
        ["input:1:5: error: invalid token", "3"]
    );
}

#[test]
fn it_starts_afresh_after_other_errors() {
    let lines = session(b"1 + y\n(2\n\n3");
    let early_end = "input:1:3: error: unexpected end of input, expected `+`, `-`, `*`, `/` or `)`";
    assert_eq!(
        lines,
        ["input:1:5: error: `y` has no value", early_end, "3"]
    );
}

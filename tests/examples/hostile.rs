//! Huge inputs get a result or a refusal, within 2 GiB and without overflowing the native stack.

#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::running::{FOLDER, Outcome, file, program};

const ACCEPTED: i32 = 0;
const REFUSED: i32 = 1;

/// A program, the start, repeated middle and end of its input, and its exit code.
type Case = (&'static str, [&'static str; 3], i32);

/// Inputs with a tree of bounded size.
const FLAT: &[Case] = &[
    ("json", ["", "[", ""], REFUSED),
    ("json", ["", "{\"\":", ""], REFUSED),
    ("json", ["", "]", ""], REFUSED),
    ("json", ["", "? ", ""], REFUSED),
    ("json", ["", "// comment\n", "1"], REFUSED),
    ("json", ["", " \n", "1"], ACCEPTED),
    ("json", ["\"", "é", "\""], ACCEPTED),
    ("json", ["\"", "a\\n", "\""], ACCEPTED),
    ("json", ["\"", "a", ""], REFUSED),
    ("json", ["1.", "1", ""], ACCEPTED),
    ("json", ["", "1e", ""], REFUSED),
    ("lua", ["", "[", ""], REFUSED),
    ("lua", ["", "[ ", ""], REFUSED),
    ("lua", ["x = ", "(", ""], REFUSED),
    ("lua", ["x = ", "{", ""], REFUSED),
    ("lua", ["x = ", "- ", "1"], REFUSED),
    ("lua", ["x = ", "a..", "a"], REFUSED),
    ("lua", ["", "do ", ""], REFUSED),
    ("lua", ["", "é", ""], REFUSED),
    ("lua", ["", "-- comment\n", ""], ACCEPTED),
    ("lua", ["", "--[[]] ", ""], ACCEPTED),
    ("lua", ["--[==[", "]=", "]==]"], ACCEPTED),
    ("lua", ["x = '", "a\\n", "'"], ACCEPTED),
    ("lua", ["x = [[", "a\r\n", "]]"], ACCEPTED),
    ("lua", ["x = ", "a", ""], ACCEPTED),
    ("lua", ["x = ", "1", ""], ACCEPTED),
    ("typedef", ["", "[", ""], REFUSED),
    ("typedef", ["", "(", ""], REFUSED),
    ("typedef", ["", "{", ""], REFUSED),
    ("typedef", ["", "// comment\n", ""], ACCEPTED),
];

/// Inputs that nest to the left.
const CHAINS: &[Case] = &[
    ("lua", ["x = ", "1+", "1"], ACCEPTED),
    ("lua", ["x = ", "a.", "a"], ACCEPTED),
    ("lua", ["f", "()[1]", "()"], ACCEPTED),
    ("lua", ["x = ", "1+", ""], REFUSED),
    ("typedef", ["", "1+", "1;"], ACCEPTED),
];

fn check(cases: &[Case], size: usize) {
    for &(name, [start, middle, end], code) in cases {
        let path = format!("hostile-{size}");
        file(
            &path,
            [start, &middle.repeat(size / middle.len()), end].concat(),
        );
        // A small stack makes a short input as telling as a long one.
        let limited = "ulimit -v 2097152 && ulimit -s 1024 && exec \"$0\" \"$1\"";
        let mut command = Command::new("sh");
        command.args(["-c", limited]).arg(program(name)).arg(&path);
        let outcome = Outcome::from(command.current_dir(FOLDER).output().unwrap());
        fs::remove_file(Path::new(FOLDER).join(path)).unwrap();
        let errors = outcome.stderr;
        assert_eq!(
            outcome.code,
            Some(code),
            "{name} on {start}{middle}…: {errors}"
        );
        assert!(errors.len() < 20_000, "{name} on {start}{middle}…");
    }
}

#[test]
fn long_inputs() {
    check(FLAT, 200_000);
}

#[test]
fn long_chains() {
    check(CHAINS, 100_000);
}

#[test]
#[ignore = "takes minutes"]
fn inputs_of_100_megabytes() {
    check(FLAT, 100_000_000);
}

//! Huge inputs get a result or a refusal, in bounded memory and without overflowing the native stack.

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
    ("js", ["", "[", ""], REFUSED),
    ("js", ["", "{", ""], REFUSED),
    ("js", ["", "f(", ""], REFUSED),
    ("js", ["", "new ", "a"], REFUSED),
    ("js", ["", "a=", "a"], REFUSED),
    ("js", ["", "if(a);else ", ";"], REFUSED),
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

/// More such inputs, of which a debug build reads many megabytes too slowly.
const SLOW: &[Case] = &[
    ("js", ["", "/[", ""], REFUSED),
    ("js", ["", "/* ", ""], REFUSED),
    ("js", ["", "\\", ""], REFUSED),
    ("js", ["'", "\\x", "'"], REFUSED),
    ("js", ["", "// comment\n", ""], ACCEPTED),
    ("js", ["", "/**/ \u{A0}", ""], ACCEPTED),
    ("js", ["", "-->\n<!--\n", ""], ACCEPTED),
    ("js", ["'", "é\\n", "'"], ACCEPTED),
    ("js", ["/", "[/]\\/", "/"], ACCEPTED),
    ("js", ["", "a", ""], ACCEPTED),
    ("js", ["", "aé\\u0061", ""], ACCEPTED),
    ("js", ["", "1", ""], ACCEPTED),
    ("js", ["0", "78", ""], ACCEPTED),
    ("js", ["0x", "f", ""], ACCEPTED),
];

/// Inputs that nest to the left.
const CHAINS: &[Case] = &[
    ("js", ["", "1+", "1"], ACCEPTED),
    ("js", ["", "a,", "a"], ACCEPTED),
    ("js", ["f", "().a[1]", "=1"], ACCEPTED),
    ("js", ["", "a\n", ""], ACCEPTED),
    ("js", ["", "1+", ""], REFUSED),
    ("js", ["", "1=1\n", ""], REFUSED),
    ("lua", ["x = ", "1+", "1"], ACCEPTED),
    ("lua", ["x = ", "a.", "a"], ACCEPTED),
    ("lua", ["f", "()[1]", "()"], ACCEPTED),
    ("lua", ["x = ", "1+", ""], REFUSED),
    ("typedef", ["", "1+", "1;"], ACCEPTED),
];

/// Inputs with an error at each repetition, for which a debug build takes up to a millisecond.
const ERRORS: &[Case] = &[
    ("js", ["", "}", ""], REFUSED),
    ("js", ["", "@\n", ""], REFUSED),
    ("js", ["", "0x\n", ""], REFUSED),
    ("js", ["", "throw\n", ""], REFUSED),
];

fn check(cases: &[Case], size: usize) {
    for &(name, [start, middle, end], code) in cases {
        let source = [start, &middle.repeat(size / middle.len()), end].concat();
        expect(name, &format!("hostile-{size}"), &source, code);
    }
}

fn expect(name: &str, path: &str, source: &str, code: i32) {
    file(path, source);
    // The limit is 2 GiB for 100 MB, and in proportion down to a quarter of that.
    let kibibytes = source.len().max(25_000_000) as u64 * (2 << 20) / 100_000_000;
    // A small stack makes a short input as telling as a long one.
    let limited = format!("ulimit -v {kibibytes} && ulimit -s 1024 && exec \"$0\" \"$1\"");
    let mut command = Command::new("sh");
    command.args(["-c", &limited]).arg(program(name)).arg(path);
    let outcome = Outcome::from(command.current_dir(FOLDER).output().unwrap());
    fs::remove_file(Path::new(FOLDER).join(path)).unwrap();
    let errors = outcome.stderr;
    assert_eq!(
        outcome.code,
        Some(code),
        "{name} on {source:.30}…: {errors}"
    );
    assert!(errors.len() < 20_000, "{name} on {source:.30}…");
}

#[test]
fn long_inputs() {
    check(FLAT, 200_000);
    check(SLOW, 200_000);
}

#[test]
fn long_chains() {
    check(CHAINS, 100_000);
}

#[test]
fn runs_of_errors() {
    check(ERRORS, 2000);
}

#[test]
fn the_deepest_javascript_trees_can_be_dropped() {
    // Each `(` is one unfinished rule, and what follows its `)` adds five levels to the tree.
    for (depth, code) in [(990, ACCEPTED), (1010, REFUSED)] {
        let source = "(".repeat(depth) + "a" + &").a++ * 1 ? 1 : 1, 1".repeat(depth);
        expect("js", "hostile-deepest", &source, code);
    }
}

/// `CPS_LR_MEGABYTES` sets their size.
#[test]
#[ignore = "takes a quarter of a minute"]
fn inputs_of_many_megabytes() {
    let megabytes = std::env::var("CPS_LR_MEGABYTES").map_or(25, |it| it.parse().unwrap());
    check(FLAT, megabytes * 1_000_000);
}

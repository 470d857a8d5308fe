//! The Lua example against Lua's own compiler.

use std::io::Write;
use std::ops::Range;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::corpus::lua_files;
use crate::lua::ast::Number;
use crate::lua::lexer;
use crate::lua_trees::{INVALID, NUMERALS, STRINGS, VALID, parse};

/// What `luac` refuses for other reasons than syntax.
const NOT_SYNTAX: [&str; 7] = [
    "break outside a loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
];

/// The output, or else the complaint.
fn pipe(program: &str, arguments: &[&str], source: &[u8]) -> Result<Vec<u8>, String> {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().expect("needs `apt-get install lua5.4`");
    // Lua stops reading at the first error.
    let _ = child.stdin.take().unwrap().write_all(source);
    let output = child.wait_with_output().unwrap();
    match output.status.success() {
        true => Ok(output.stdout),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    }
}

fn luac(source: &[u8]) -> Result<(), String> {
    pipe("luac5.4", &["-p", "-"], source).map(drop)
}

#[test]
#[ignore = "needs Lua"]
fn lua_gives_the_verdicts_and_values_that_the_other_tests_expect() {
    for source in VALID {
        assert_eq!(luac(source), Ok(()));
    }
    for source in INVALID {
        assert!(luac(source).is_err(), "{}", source.escape_ascii());
    }
    let evaluate =
        |code: String| pipe("lua5.4", &["-"], format!("io.write({code})").as_bytes()).unwrap();
    for (text, value) in STRINGS {
        assert_eq!(evaluate((*text).to_owned()), *value, "{text}");
    }
    for (text, value) in NUMERALS {
        let expected = match value {
            Number::Integer(integer) => [b"integer", &integer.to_le_bytes()[..]].concat(),
            Number::Float(float) => [b"float", &float.to_le_bytes()[..]].concat(),
        };
        let format = if expected[0] == b'i' { "<j" } else { "<d" };
        assert_eq!(
            evaluate(format!(
                "math.type({text}), string.pack('{format}', {text})"
            )),
            expected,
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs Lua and the corpus"]
fn the_corpus_is_accepted() {
    let files = lua_files().unwrap();
    assert!(files.len() > 200);
    for (path, source) in files {
        assert_eq!(luac(&source), Ok(()));
        assert_eq!(parse(&source).err(), None, "{}", path.display());
    }
}

#[test]
#[ignore = "needs Lua"]
fn whatever_depth_lua_admits_is_admitted() {
    for (start, opener, closer) in [
        ("", "if a then elseif b then f() ", " end"),
        ("", "local function f() f() ", " end"),
        ("x = ", "f{ 1, a = ", "}"),
        ("x = ", "a:f(1, ", ")"),
        ("x = ", "f(function() f() return 1, ", " end)"),
    ] {
        let nested = |depth| [start, &opener.repeat(depth), "f()", &closer.repeat(depth)].concat();
        let depths: Vec<usize> = (0..300).collect();
        let deepest = depths.partition_point(|&depth| luac(nested(depth).as_bytes()).is_ok()) - 1;
        assert!(deepest > 50, "{opener}");
        assert_eq!(parse(nested(deepest).as_bytes()).err(), None, "{opener}");
    }
}

/// Deletes or doubles the first of two tokens, or swaps them.
fn damage(rng: &mut Rng, source: &[u8], first: Range<usize>, second: Range<usize>) -> Vec<u8> {
    let (before, after) = (&source[..first.start], &source[second.end..]);
    let between = &source[first.end..second.start];
    let (first, second) = (&source[first], &source[second]);
    match rng.u8(..3) {
        0 => [before, between, second, after].join(&b' '),
        1 => [before, first, first, between, second, after].join(&b' '),
        _ => [before, second, between, first, after].join(&b' '),
    }
}

#[test]
#[ignore = "needs Lua and the corpus"]
fn damaged_files_get_the_same_verdict() {
    let rng = &mut Rng::with_seed(1);
    let (mut accepted, mut refused, mut undecided) = (0, 0, 0);
    for (path, source) in lua_files().unwrap() {
        let spans: Vec<_> = lexer::tokens(&source).map(|(_, span)| span).collect();
        for _ in 0..if spans.len() < 2 { 0 } else { 12 } {
            let at = rng.usize(1..spans.len());
            let damaged = damage(rng, &source, spans[at - 1].clone(), spans[at].clone());
            match (luac(&damaged), parse(&damaged)) {
                (Ok(()), Ok(_)) => accepted += 1,
                (Err(why), _) if NOT_SYNTAX.iter().any(|words| why.contains(words)) => {
                    undecided += 1
                }
                (Err(_), Err(_)) => refused += 1,
                (theirs, ours) => panic!(
                    "{} at {:?}: {theirs:?}, {:?}",
                    path.display(),
                    spans[at],
                    ours.err()
                ),
            }
        }
    }
    println!("both accept {accepted}, both refuse {refused}, not a matter of syntax {undecided}");
    assert!(accepted > 100 && refused > 2000 && undecided < 50);
}

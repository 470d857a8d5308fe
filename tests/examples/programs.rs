//! What the programs print, and how they exit.

use std::io;
use std::process::Command;

use crate::running::{FOLDER, file, program, run};

#[test]
fn calc_computes() {
    for (expression, value) in [
        ("2 * (3 + 4)", "14\n"),
        ("10 - 4 - 3", "3\n"),
        ("-7 / 2 + 7 % 4", "0\n"),
        ("(-9223372036854775807 - 1) % -1", "0\n"),
    ] {
        let outcome = run("calc", &[expression]);
        assert_eq!((outcome.code, &*outcome.stdout), (Some(0), value));
    }
}

#[test]
fn calc_reports_where_it_fails() {
    for (expression, error) in [
        ("1 + 4 / (2 - 2)", "1:5: error: division by zero"),
        ("1 % 0", "1:1: error: division by zero"),
        ("9223372036854775807 + 1", "1:1: error: overflow"),
        ("(-9223372036854775807 - 1) / -1", "1:1: error: overflow"),
        ("1 + 9223372036854775808", "1:5: error: overflow"),
        ("1 × 2", "1:3: error: this is no digit"),
        (
            "1 +",
            "1:4: error: unexpected end of input, expected an expression",
        ),
    ] {
        let outcome = run("calc", &[expression]);
        assert_eq!(outcome.code, Some(1));
        assert!(
            outcome.stderr.starts_with(&format!("expression:{error}")),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn serial_answers_each_line() {
    let (deep, long) = (format!("read {}", "(".repeat(30)), "x".repeat(81));
    let dialogue = [
        ("write 0x10, 1, (2|4)+1\r", "ok"),
        ("read 16, 3", "ok [01, 07, 00]"),
        ("set 3 high", "ok"),
        ("wait 1s 500ms", "ok"),
        ("status", "ok pins 0000000000001000, 1500 ms"),
        (
            "set 3",
            "error at column 6: unexpected end of input, expected `high`, `low`, `|` or `+`",
        ),
        (
            "7",
            "error at column 1: unexpected number `7`, expected a command or end of input",
        ),
        (
            "write 0, 1,2,3,4,5,6,7,8,9",
            "error at column 26: the list has too many items",
        ),
        (
            "read 200 + 56",
            "error at column 6: this number is too large",
        ),
        ("read 31, 2", "error: there are no such registers"),
        (
            &deep,
            "error at column 22: the input is nested too deeply (the limit is 16 unfinished rules)",
        ),
        (&long, "error: a line has at most 80 bytes"),
    ];
    let input = file("serial.txt", dialogue.map(|it| it.0).join("\n"));
    let input = std::fs::File::open(std::path::Path::new(FOLDER).join(input)).unwrap();
    let printed = crate::cargo::output(Command::new(program("serial")).stdin(input));
    assert_eq!(Vec::from_iter(printed.lines()), dialogue.map(|it| it.1));
}

#[test]
fn a_bad_or_missing_file_does_not_stop_the_next() {
    let files = [
        file("bad.json", "[1 2]"),
        "absent.json",
        file("good.json", "[1, 2]"),
    ];
    let outcome = run("json", &files);
    assert_eq!(outcome.code, Some(1));
    assert_eq!(outcome.stdout, "good.json: ok, an array of 2 items\n");
    let errors = outcome.errors();
    assert!(errors[0].starts_with("bad.json:1:"), "{errors:?}");
    assert!(
        errors[1].starts_with("absent.json: error: cannot read it"),
        "{errors:?}"
    );
    assert_eq!(run("json", &files[2..]).code, Some(0));
    assert_eq!(run("json", &[]).code, Some(2));
}

#[test]
fn json_reports_every_error() {
    let source = b"{\r\n  \"\xC3\xA9\": [1 2, tru, 01],\r\n  \"b\": \"caf\xE9\x1B[2J\",\r\n  c: \"\\x\" // why\r\n";
    insta::assert_snapshot!(run("json", &[file("several.json", source)]).stderr);
}

#[test]
fn lua_reports_every_error() {
    let source = r"local x = (1 + 2
local y, z = x * 2, x * 3
print('a\qb', y, z)
if y > z local w = y - z end
for i = 1, 10 do
    print(i, 0x, y, z)
    print(i * x + y)
";
    insta::assert_snapshot!(run("lua", &[file("several.lua", source)]).stderr);
}

#[test]
fn js_reports_every_error() {
    let source = r"var x = f(1 + 2;
var y = x * 2 z = /a/x
print('a\xb', y, z)
if (y > z) f(y) = 0x
function g(a, b) {
    if (a) throw
        b
    return a / b
";
    insta::assert_snapshot!(run("js", &[file("several.js", source)]).stderr);
}

#[test]
fn js_refuses_what_is_not_utf8() {
    let outcome = run("js", &[file("latin1.js", b"a\nb = 'caf\xE9'")]);
    assert_eq!(
        outcome.errors(),
        ["latin1.js:2:9: error: this is not UTF-8"]
    );
}

#[test]
fn a_huge_line_is_cut_and_keeps_its_column() {
    let half = "\"é\",".repeat(10_000);
    let outcome = run("json", &[file("wide.json", format!("[{half}?{half}1]"))]);
    assert!(
        outcome.stderr.starts_with("wide.json:1:40002: error"),
        "{}",
        outcome.stderr
    );
    assert!(
        outcome.stderr.len() < 600 && !outcome.stderr.contains("\\x"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn errors_are_capped() {
    let outcome = run(
        "lua",
        &[file("many.lua", "x = 1 $ f(a, b, c)\n".repeat(50))],
    );
    assert_eq!(outcome.errors().len(), 20);
    assert!(
        outcome
            .stderr
            .ends_with("more than 20 errors; the rest are not shown\n")
    );
}

#[test]
fn utf16_is_named() {
    let source: Vec<u8> = "\u{FEFF}[1]"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let outcome = run("json", &[file("utf16.json", source)]);
    assert!(matches!(outcome.errors()[..], [only] if only.contains("UTF-16")));
}

#[test]
fn closed_pipes_change_no_verdict() {
    for (source, code) in [("return", 0), ("return return", 1)] {
        let (_, closed) = io::pipe().unwrap();
        let mut command = Command::new(program("lua"));
        command.arg(file("piped.lua", source)).current_dir(FOLDER);
        let status = command
            .stdout(closed.try_clone().unwrap())
            .stderr(closed)
            .status();
        assert_eq!(status.unwrap().code(), Some(code));
    }
}

#[test]
#[cfg(unix)]
fn an_argument_that_is_not_utf8_or_a_closed_pipe_is_no_panic() {
    use std::os::unix::ffi::OsStrExt;

    for (name, valid) in [("calc", "1"), ("glr", "x;")] {
        let stray = std::ffi::OsStr::from_bytes(b"\xFF");
        let refused = Command::new(program(name)).arg(stray).output().unwrap();
        assert_eq!(refused.status.code(), Some(1), "{name}");
        let (_, closed) = io::pipe().unwrap();
        let unread = Command::new(program(name))
            .arg(valid)
            .stdout(closed)
            .status();
        assert_ne!(unread.unwrap().code(), Some(101), "{name}");
    }
}

#[test]
fn random_bytes_get_a_readable_verdict() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pieces = b"[]{}()\"'\\ux=-,.:;1ae \t\r\n\0\x1B\x80\xC3\xA9\xE2\xEF\xBB\xBF";
    let names: Vec<_> = (0..300).map(|index| format!("random{index}")).collect();
    for name in &names {
        let bytes = (0..rng.usize(..30)).map(|_| pieces[rng.usize(..pieces.len())]);
        file(name, bytes.collect::<Vec<_>>());
    }
    for program in ["js", "json", "lua", "typedef"] {
        let outcome = run(
            program,
            &names.iter().map(String::as_str).collect::<Vec<_>>(),
        );
        assert_eq!(outcome.code, Some(1), "{}", outcome.stderr);
        let text = outcome.stdout + &outcome.stderr;
        assert!(names.iter().all(|name| text.contains(&format!("{name}:"))));
        assert!(!text.contains(|character: char| character.is_control() && character != '\n'));
    }
}

#[test]
fn typedef_names_follow_their_scopes() {
    let sample = include_str!("../../examples/typedef/sample.c");
    insta::assert_snapshot!(run("typedef", &[file("sample.c", sample)]).stdout);
}

#[test]
fn typedef_refuses_a_type_as_a_value() {
    let outcome = run(
        "typedef",
        &[file("value.c", "typedef int t;\n{ int t = t; }\n1 + t;")],
    );
    assert_eq!(
        outcome.errors(),
        ["value.c:3:5: error: unexpected type's name, expected an expression"]
    );
}

//! Imports beside Bison's own parsers. These need `bison`, its examples, and `cc`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

use crate::common::{Run, STATEMENTS, fact, file, folder, run};
use crate::dialects::{C_ACTIONS, ERROR_LEVELS, PARSER_KINDS, twice};

/// Bison's parser and its number of states, less the one after the end of the input.
fn bison(grammar: &str) -> (PathBuf, String) {
    let folder = folder();
    let (parser, report) = (folder.join("parser.c"), folder.join("report"));
    let mut command = Command::new("bison");
    // Some examples fail without a header, and those in Java with one.
    let needs_header = fs::read_to_string(grammar).unwrap().contains("api.header");
    command.args(needs_header.then_some("-d"));
    command
        .args(["-Wnone", "--report=state", "--report-file=report", "-o"])
        .arg(&parser);
    Run::of(
        command
            .arg(fs::canonicalize(grammar).unwrap())
            .current_dir(folder)
            .env("LC_ALL", "C"),
    )
    .ok();
    let report = fs::read_to_string(report).unwrap();
    let is_heading = |line: &&str| {
        line.strip_prefix("State ")
            .is_some_and(|it| it.parse::<u32>().is_ok())
    };
    (
        parser,
        (report.lines().filter(is_heading).count() - 1).to_string(),
    )
}

fn examples() -> Vec<String> {
    let (mut found, mut pending) = (
        Vec::new(),
        vec![PathBuf::from("/usr/share/doc/bison/examples")],
    );
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
            found.push(path.to_str().unwrap().to_owned());
        }
    }
    found.sort();
    assert!(found.len() >= 10, "Bison's examples are not installed");
    found
}

/// Checks a library, with every warning an error.
fn cargo_check(library: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imports");
    let manifest = format!(
        "[workspace]\n[package]\nname = 'imports'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\n\
        cps-lr.path = {root:?}\ncps-lr-runtime.path = {:?}\nlogos = '*'\n",
        root.join("cps-lr-runtime")
    );
    fs::create_dir_all(&project).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::write(
        project.join("lib.rs"),
        format!("#![deny(warnings)]\n{library}"),
    )
    .unwrap();
    fs::copy(root.join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    Run::of(
        cargo
            .args(["check", "--offline", "--target-dir=target"])
            .current_dir(project),
    )
    .ok();
}

#[test]
#[ignore = "needs bison"]
fn the_examples_have_bisons_states_and_compile() {
    // The expansion of a grammar with a lexer comes along, since only this build has logos.
    let expanded = run(&["expand", STATEMENTS]).ok();
    let mut library = format!("fn record(_: &str) {{}}\npub mod expanded {{\n{expanded}}}\n");
    for (index, example) in examples().iter().enumerate() {
        let module = run(&["import", example, "--module", &format!("example{index}")]).ok();
        let summary = run(&["check", &file("g.rs", &module)]).ok();
        assert_eq!(fact(&summary, "states"), bison(example).1, "{example}");
        library += &module;
    }
    cargo_check(&library);
}

#[test]
#[ignore = "needs bison"]
fn the_tables_of_dialects_are_bisons() {
    let output = |text: &str, name| {
        let (parser, _) = bison(&file("g.y", text));
        fs::read_to_string(parser.with_file_name(name)).unwrap()
    };
    // The start state, and one each after `s`, `A` and `B`.
    for action in C_ACTIONS {
        assert_eq!(bison(&file("g.y", twice(action))).1, "4", "{action}");
    }
    for (declarations, is_glr) in PARSER_KINDS {
        let parser = output(&format!("{declarations} %% s: s s | 'x';"), "parser.c");
        assert_eq!(parser.contains("yyconfl"), is_glr, "{declarations}");
    }
    for (text, reduces) in ERROR_LEVELS {
        assert_eq!(output(text, "report").contains(" (x)"), reduces, "{text}");
    }
}

const DRIVER: &str = "%%
static const char *input;
int yylex(void) { return *input ? *input++ : 0; }
void yyerror(const char *message) { (void) message; }
int main(int count, char **words) { input = words[count - 1]; return yyparse(); }";

/// Its parser prints the name of each rule that it reduces, or `action` for a mid-rule action.
fn random_grammar(rng: &mut Rng) -> String {
    let mut text =
        "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n".to_owned();
    for token in &["'a'", "'b'", "'c'"][..rng.usize(..4)] {
        text += &format!(
            "%{} {token}\n",
            rng.choice(["left", "right", "nonassoc", "precedence"])
                .unwrap()
        );
    }
    text += "%%\n";
    let rules = ["p", "q", "r"];
    let symbols = [
        "p",
        "q",
        "r",
        "'a'",
        "'a'",
        "'b'",
        "'b'",
        "'c'",
        "'d'",
        "{ puts(\"action\"); } 'a'",
    ];
    for index in 0..rng.usize(6..10) {
        let rule = rules.get(index).copied().or(rng.choice(rules)).unwrap();
        let body =
            Vec::from_iter((0..rng.usize(..4)).map(|_| rng.choice(symbols).unwrap())).join(" ");
        let prec = rng
            .choice(["", "", "", "", "%prec 'a'", "%prec 'd'"])
            .unwrap();
        text += &format!("{rule}: {body} {prec} {{ puts(\"{rule}\"); }};\n");
    }
    text + DRIVER
}

fn reduced_rules(trace: &str) -> String {
    let rules = trace
        .lines()
        .filter_map(|line| line.strip_prefix("reduce ")?.split(' ').next());
    rules
        .flat_map(|rule| {
            [
                if rule.contains("action") {
                    "action"
                } else {
                    rule
                },
                "\n",
            ]
        })
        .collect()
}

#[test]
#[ignore = "needs bison and cc"]
fn random_grammars_parse_as_under_bison() {
    let (mut with_shift, mut with_first, mut accepted) = (0, 0, 0);
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let text = random_grammar(rng);
        let path = &file("g.y", &text);
        let import = run(&["import", path]);
        let excuses = [
            "derives no sentence",
            "itself",
            "for ever",
            "adds no sentence",
            "no order of the rules",
        ];
        if import.code != 0
            || import.out.contains("makes a cycle")
            || import.err.contains("no order")
        {
            assert!(
                excuses.iter().any(|it| import.err.contains(it)),
                "{text}\n{}",
                import.err
            );
            continue;
        }
        with_shift += usize::from(import.out.contains("prefer(shift"));
        with_first += usize::from(import.out.contains("first)]"));
        let (module, (parser, states)) = (&file("g.rs", &import.out), bison(path));
        let check = run(&["check", module]);
        assert_eq!(
            (fact(&check.out, "states"), &*check.err),
            (&*states, ""),
            "{text}"
        );

        let program = parser.with_extension("exe");
        Run::of(Command::new("cc").arg(&parser).arg("-o").arg(&program)).ok();
        let sentences = run(&["generate", module, "-n", "6", "--size", "8"]).out;
        let noise = (0..4)
            .map(|length| String::from_iter((0..=length).flat_map(|_| [rng.char('a'..='d'), ' '])));
        for sentence in sentences.lines().map(String::from).chain(noise) {
            let theirs = Run::of(Command::new(&program).arg(sentence.replace(' ', "")));
            let ours = run(&["parse", module, "-f", "trace", &sentence]);
            assert_eq!(ours.code, theirs.code, "{text}\n{sentence}");
            if ours.code == 0 {
                assert_eq!(reduced_rules(&ours.out), theirs.out, "{text}\n{sentence}");
                accepted += 1;
            }
        }
    }
    assert!(
        with_shift > 15 && with_first > 10 && accepted > 200,
        "{with_shift} {with_first} {accepted}"
    );
}

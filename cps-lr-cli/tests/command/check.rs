use serde_json::{Value, json};

use crate::common::{fact, file, grammar, run};

const ASSIGNMENTS: &str = r#"pub s: () = { l "+" r, r }  l: () = { "*" r, "x" }  r: () = { l }"#;
const TWO_AHEAD: &str = r#"pub s: () = { a b, "x" c }  a: () = { "x" "y" }  b: () = { "y" "y" }  c: () = { "y" "y" "x" }"#;

#[test]
fn prints_the_counts() {
    let rules = r#"left "+"; left "*"; pub e: () = { e "+" e, e "*" e, "x" }"#;
    let expected = "algorithm: ielr\ntokens: 10\nrules: 1\nproductions: 3\nstates: 7\nconflicts: 0\n\
        resolved conflicts: 4\nclass: LR(0), with its declarations\n";
    assert_eq!(run(&["check", &grammar("", rules)]).ok(), expected);
}

#[test]
fn flags_override_the_attribute() {
    let path = &grammar("algorithm = canonical", ASSIGNMENTS);
    assert_eq!(fact(&run(&["check", path]).ok(), "states"), "14");
    let lalr = run(&["check", path, "--algorithm", "lalr"]).ok();
    assert_eq!(
        [fact(&lalr, "states"), fact(&lalr, "class")],
        ["10", "LALR(1)"]
    );
    run(&["check", path, "--algorithm", "slr"]).fails(1, "conflict");
}

#[test]
fn a_grammar_with_conflicts_still_gets_its_class() {
    let path = &grammar("", TWO_AHEAD);
    let refused = run(&["check", path]);
    refused.fails(1, "conflict");
    assert_eq!(
        [fact(&refused.out, "conflicts"), fact(&refused.out, "class")],
        ["1", "LR(2)"]
    );
    assert_eq!(
        fact(&run(&["check", path, "--lookahead", "2"]).ok(), "conflicts"),
        "0"
    );
}

#[test]
fn conflicts_that_outlast_the_lookahead_are_counted() {
    let refused = run(&[
        "check",
        &grammar("lookahead = 2", r#"pub e: () = { e e, "x" }"#),
    ]);
    assert_eq!(
        (refused.code, fact(&refused.out, "class")),
        (1, "ambiguous")
    );
}

#[test]
fn a_grammar_that_needs_endless_lookahead_is_not_called_ambiguous() {
    let rules = r#"pub s: () = { a "y"+ "x", b "y"+ "z" }  a: () = { "x" }  b: () = { "x" }"#;
    for options in ["", "glr"] {
        let summary = run(&["check", &grammar(options, rules)]).out;
        assert_eq!(fact(&summary, "class"), "none up to LR(4)");
    }
}

/// Three tokens decide both conflicts, but the second has very many pairs of further tokens. The
/// tokens that no rule uses make each step count more, so that the limit is reached soon.
#[test]
fn lookahead_that_is_too_large_to_build_is_neither_advised_nor_ruled_out() {
    let tokens = |range: std::ops::Range<usize>| String::from_iter(range.map(|n| format!("T{n},")));
    let (all, first, second) = (tokens(0..10_240), tokens(0..240), tokens(240..480));
    let path = file(
        "g.rs",
        format!(
            r#"#[cps_grammar] mod g {{ grammar! {{
            tokens Token {{ X, Y, Z, {all} }}
            pub s: () = {{ a Z Z X, b Z Z Y, c Z first first, d Z first second }}
            a = {{ X }}  b = {{ X }}  c = {{ Y }}  d = {{ Y }}
            first = {{ {first} }}
            second = {{ {second} }} }} }}"#
        ),
    );
    let refused = run(&["check", &path]);
    refused.fails(
        1,
        "3 tokens of lookahead would decide, but that automaton is too large",
    );
    assert!(!refused.err.contains("lookahead ="), "{}", refused.err);
    assert_eq!(
        fact(&refused.out, "class"),
        "unknown: not LR(2), and LR(3) is too large to build"
    );
}

#[test]
fn a_conflict_fits_100_columns() {
    let (gap, long) = ("\n".repeat(10_000), r#""a" "b" "c" "d" "#.repeat(5));
    let rules = format!("{gap}pub s: () = {{ \"x\",\n{long}s,\n{long}s \"e\" s }}");
    let refused = run(&["check", &grammar("", &rules)]);
    refused.fails(1, "shifting goes on with this");
    let widest = refused.err.lines().map(|it| it.chars().count()).max();
    assert!(widest <= Some(100), "{}", refused.err);
}

#[test]
fn an_error_has_an_excerpt() {
    let refused = run(&["check", &grammar("", "pub list: () = { \"é\" lisp }")]);
    refused.fails(1, "error: unknown symbol `lisp`");
    refused.fails(1, "g.rs:4:22\n");
    refused.fails(
        1,
        "4 | pub list: () = { \"é\" lisp }\n  |                      ^^^^\n",
    );
    refused.fails(1, "help: did you mean `list`?");
    assert_eq!(refused.out, "");
}

#[test]
fn a_warning_is_no_failure() {
    run(&[
        "check",
        &grammar("", r#"pub s: () = { "x" }  t: () = { "y" }"#),
    ])
    .fails(0, "warning: no `pub` rule reaches `t`");
}

#[test]
fn json_holds_the_counts_and_the_diagnostics() {
    let object = |path: &str, code| {
        let run = run(&["check", "--json", path]);
        assert_eq!((run.code, &*run.err), (code, ""));
        serde_json::from_str::<Value>(&run.out).unwrap()
    };
    let good = object(&grammar("", ASSIGNMENTS), 0);
    assert_eq!(
        json!([
            good["ok"],
            good["states"],
            good["class"],
            good["diagnostics"]
        ]),
        json!([true, 10, "LALR(1)", []])
    );
    let path = grammar("", "pub s: () = { nothing }");
    let bad = object(&path, 1);
    let place = json!({ "file": path, "line": 4, "column": 15, "end_line": 4, "end_column": 22 });
    assert_eq!(
        (&bad["ok"], &bad["diagnostics"][0]["place"]),
        (&json!(false), &place)
    );
    assert_eq!(object(&file("g.rs", "fn main() {"), 1)["ok"], false);
}

#[test]
fn the_user_chooses_among_modules() {
    let path = "tests/fixtures/standalone.rs";
    run(&["check", path]).fails(
        2,
        "give `--module` one of sums, inner::pairs, inner::traced",
    );
    run(&["check", path, "-m", "airs"]).fails(2, "no grammar is named `airs`");
    for name in ["pairs", "inner::pairs"] {
        assert_eq!(
            fact(&run(&["check", path, "-m", name]).ok(), "algorithm"),
            "ielr, glr"
        );
    }
}

#[test]
fn a_file_without_a_grammar_is_refused() {
    let deep = "(".repeat(100_000) + &")".repeat(100_000);
    for (text, words) in [
        ("", "has no `#[cps_grammar]` module"),
        (
            "// #[cps_grammar] mod g {}\nconst S: &str = \"#[cps_grammar]\";",
            "has no `#[cps_grammar]` module",
        ),
        ("fn f() {}\n#[cps_grammar] mod g;", "g.rs:2:1"),
        ("#[cps_grammar]", "goes on a module with a body"),
        ("#[cps_grammar(glr = 1)] mod g {}", "`glr` takes no value"),
        ("mod g { \"", "this is not Rust"),
        (&deep, "brackets nest more than 512 deep"),
    ] {
        run(&["check", &file("g.rs", text)]).fails(1, words);
    }
}

#[test]
fn a_grammar_for_another_tool_is_pointed_to_import() {
    for (name, text) in [("g.lalrpop", "grammar;"), ("g.y", "%%\ns: 'ab' {")] {
        let path = &file(name, text);
        run(&["check", path]).fails(1, &format!("`cps-lr import {path}`"));
    }
}

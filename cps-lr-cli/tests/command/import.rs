use std::fs;

use crate::common::{fact, file, run};

#[rustfmt::skip]
#[path = "../fixtures/kitchen.rs"]
mod imported;

#[allow(dead_code)]
#[path = "../../src/yacc/mod.rs"]
mod yacc;

const KITCHEN: &str = "tests/fixtures/kitchen.y";

/// The one tree of `tokens` under the import of `text`, which must check without a warning.
#[track_caller]
fn tree(name: &str, text: &str, tokens: &str) -> String {
    let module = file("g.rs", run(&["import", &file(name, text)]).ok());
    assert_eq!(run(&["check", &module]).err, "");
    run(&["parse", &module, "-f", "aterm", "--", tokens])
        .ok()
        .trim()
        .replace('"', "")
}

/// To renew the file: `cargo run -- import tests/fixtures/kitchen.y -o tests/fixtures/kitchen.rs`.
#[test]
fn the_module_is_the_one_that_is_compiled_here() {
    let import = run(&["import", KITCHEN]);
    import.fails(
        0,
        "not carried over: `%define api.pure`, `%name-prefix`, `%union`",
    );
    assert_eq!(import.out, include_str!("../fixtures/kitchen.rs"));
}

#[test]
fn the_compiled_module_parses() {
    use imported::kitchen::{Token::*, expr, program};
    let nested = [
        If,
        Number,
        Then,
        OpenBrace,
        CloseBrace,
        Else,
        SelfKeyword2,
        Semicolon,
    ];
    assert!(program::parse_tokens(nested).is_ok());
    assert_eq!(
        expr::parse_tokens([Number, Less, Number, Less])
            .unwrap_err()
            .span(),
        3..4
    );
    let recovered = program::parse_tokens_recovering([Then, Newline, Question, Semicolon]);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));
}

#[test]
fn a_shift_wins_silently() {
    assert_eq!(
        tree("g.y", "%% e: e '-' e | 'x';", "x-x-x"),
        "e(e(x),-,e(e(x),-,e(x)))"
    );
}

#[test]
fn the_earlier_rule_wins_wherever_its_pieces_stand() {
    assert_eq!(
        tree("g.y", "%% s: a | b; a: 'y'; b: 'x'; a: 'x';", "x"),
        "s(b(x))"
    );
    assert_eq!(
        tree("g.y", "%% s: a | b; a: 'x'; b: 'x' | 'y';", "x"),
        "s(a(x))"
    );
    assert_eq!(
        tree("g.y", "%% s: a 'x' | 'y' 'y' a; a: {} 'x' | ;", "x x"),
        "s(a(a_action(),x),x)"
    );
}

#[test]
fn an_order_that_cannot_be_kept_is_named() {
    let text = "%% s: a | b; a: 'x'; b: 'x' | 'y'; a: 'y';";
    run(&["import", &file("g.y", text)])
        .fails(0, "no order of the rules settles all their conflicts");
}

#[test]
fn prec_of_a_token_without_precedence_cancels_it() {
    let rules = "%left '-'\n%token NONE\n%% e: 'x' | e '-' e";
    assert_eq!(tree("g.y", rules, "x-x-x"), "e(e(e(x),-,e(x)),-,e(x))");
    for text in [
        format!("{rules} %prec NONE"),
        format!("%no-default-prec {rules}"),
    ] {
        assert_eq!(tree("g.y", &text, "x-x-x"), "e(e(x),-,e(e(x),-,e(x)))");
    }
}

#[test]
fn names_become_distinct_identifiers() {
    let text = "%token a.b a_b A_B _ _1 Token EndOfInput\n%% fn: crate gen _2 left separated; \
        crate: a.b a_b A_B; gen: _ _1; _2: Token EndOfInput; left: 'a' \"a\" \"\"; separated: 'é';";
    let tokens = "AB AB2 AB3 Token Token1 Token2 EndOfInputKeyword A A2 Token3 é";
    assert!(tree("1 mod.y", text, tokens).starts_with("fn_rule(crate_rule(AB,AB2,AB3),gen_rule("));
}

#[test]
fn the_algorithm_and_glr_are_kept() {
    let summary = |text| {
        run(&[
            "check",
            &file("g.rs", run(&["import", &file("g.y", text)]).ok()),
        ])
        .ok()
    };
    assert_eq!(
        fact(
            &summary("%define lr.type canonical-lr\n%% s: 'x';"),
            "algorithm"
        ),
        "canonical"
    );
    let glr = "%glr-parser %% s: a %dprec 1 | b %dprec 2 | error; a: 'x'; b: 'x';";
    assert_eq!(fact(&summary(glr), "conflicts"), "1");
    let import = run(&["import", &file("g.y", glr)]);
    import.fails(0, "not carried over: recovery");
    assert!(import.out.contains("#[rank(2)] b,"));
}

#[test]
fn reads_ocamlyacc() {
    let text = "%{ let id (x : 'a) = x (* %} \"*)\" *) %}\n%token <int -> [> `A]> INT\n%token PLUS EOF\n\
        %left PLUS\n%start main\n%type <int> main\n%%\n(* (* nested *) *) main: e EOF { $1 };\n\
        e: | INT { let x' = '}' in {x = {|}|}} (* } *) } | e PLUS e { \"\n}\" } /* } */";
    assert_eq!(
        tree("g.mly", text, "Int Plus Int Eof"),
        "main(e(e(Int),Plus,e(Int)),Eof)"
    );
    let module = file("g.rs", run(&["import", "--ocaml", &file("g", text)]).ok());
    run(&["parse", &module, "Eof"]).fails(1, "unexpected Eof");
}

#[test]
fn a_faulty_file_gets_an_error_at_its_place() {
    for (text, place, words) in [
        ("", "1:1", "unexpected end of input"),
        ("%%", "1:1", "has no rules"),
        ("%token A\ns: A;", "2:1", "unexpected rule"),
        (
            "%%\ns: t t;",
            "2:4",
            "`t` is neither declared as a token nor given a rule",
        ),
        ("%token s\n%%\ns: ;", "3:1", "`s` is a token"),
        ("%start t\n%%\ns: ;", "1:8", "cannot be a start symbol"),
        (
            "%left A\n%right A\n%%\ns: ;",
            "2:8",
            "already has a precedence",
        ),
        ("%%\ns: s 'x';", "2:1", "derives no sentence"),
        ("%%\ns: %prec s;", "2:10", "`%prec` needs a token"),
        ("%%\ns: { { } ;", "2:4", "this `{` is never closed"),
        ("%%\ns: { \" }\n;", "2:6", "this `\"` is never closed"),
        ("%%\ns: { /* } ;", "2:6", "this `/*` is never closed"),
        ("%%\ns: /* ;", "2:4", "this `/*` is never closed"),
        ("%%\ns: 'ab';", "2:4", "one character"),
        ("%%\ns: \"\\q\";", "2:4", "invalid escape"),
        ("%%\ns: é;", "2:4", "unexpected character `é`"),
    ] {
        let refused = run(&["import", &file("g.y", text)]);
        refused.fails(1, words);
        assert!(
            text.is_empty() || refused.err.contains(&format!("g.y:{place}\n")),
            "{refused:#?}"
        );
        assert_eq!(
            (refused.err.matches("error: ").count(), &*refused.out),
            (1, ""),
            "{refused:#?}"
        );
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let unknown = String::from_iter((0..300).map(|n| format!("u{n}\n")));
    let refused = run(&["import", &file("g.y", format!("%% s: {unknown};"))]);
    refused.fails(1, "only 100 of 300 errors are shown");
    assert_eq!(refused.err.matches("error: ").count(), 100);
}

#[test]
fn a_direct_cycle_is_cut_and_named() {
    assert_eq!(tree("g.y", "%% s: s | 'x';", "x"), "s(x)");
    let list = "%% s: s comma item | ; comma: ',' | ; item: 'x' | 'y' comma 'y' | ;";
    assert_eq!(tree("g.y", list, ", x"), "s(s(),comma(,),item(x))");
    run(&["import", &file("g.y", list)]).fails(0, "the empty `item`, by which `s` derives itself");
}

#[test]
fn another_cycle_is_printed_but_fails() {
    let import = run(&["import", &file("g.y", "%% s: t | 'x'; t: s | 'y';")]);
    import.fails(1, "<imported>:");
    assert!(import.out.contains("pub s: () = {"));
}

#[test]
fn the_reader_survives_damage_and_depth() {
    let text = Vec::from_iter(fs::read_to_string(KITCHEN).unwrap().chars());
    let mut rng = fastrand::Rng::with_seed(3);
    let mut refusals = 0;
    for _ in 0..1500 {
        let mut damaged = text.clone();
        for _ in 0..rng.usize(1..4) {
            damaged[rng.usize(..text.len())] = rng
                .choice(Vec::from_iter("{}%'\"\\/*()<>[]:|é\n ".chars()))
                .unwrap();
        }
        let damaged = String::from_iter(damaged);
        let dialect = if rng.bool() {
            yacc::Dialect::Bison
        } else {
            yacc::Dialect::Ocamlyacc
        };
        if let Err(error) = yacc::read(&damaged, dialect) {
            assert!(damaged.get(error.span).is_some());
            refusals += 1;
        }
    }
    assert!((100..1400).contains(&refusals), "{refusals}");
    let deep = format!(
        "%% s: {}{} {};",
        "{".repeat(100_000),
        "}".repeat(100_000),
        "| s".repeat(100_000)
    );
    assert!(yacc::read(&deep, yacc::Dialect::Bison).is_ok());
}

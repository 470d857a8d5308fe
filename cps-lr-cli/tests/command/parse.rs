use std::fs::File;

use serde_json::{Value, json};

use crate::common::{Run, STATEMENTS, command, fact, file, grammar, run};
use crate::trace::compiled;

const SUMS: &str = r#"pub e: () = { e "+" e, e "*" e, "x" }"#;

fn parsed(path: &str, tokens: &str, format: &str) -> String {
    run(&["parse", path, tokens, "--format", format]).ok()
}

#[test]
fn prints_each_format() {
    let path = &grammar("", r#"pub s: () = { "a"+ o }  o: () = { => () }"#);
    assert_eq!(parsed(path, "a", "text"), "s\n  \"a\"+\n    \"a\"\n  o\n");
    assert_eq!(parsed(path, "a", "aterm"), "s(\"\\\"a\\\"+\"(\"a\"),o())\n");
    let children = json!([
        { "rule": "\"a\"+", "children": [{ "token": "A", "text": "a" }] },
        { "rule": "o", "children": [] },
    ]);
    let printed: Value = serde_json::from_str(&parsed(path, "a", "json")).unwrap();
    assert_eq!(
        printed,
        json!({ "count": 1, "trees": [{ "rule": "s", "children": children }] })
    );
    let xml = parsed(path, "a", "xml").replace("  ", "").replace('\n', "");
    let tree = r#"<rule name="s"><rule name="&quot;a&quot;+"><token name="A">a</token></rule><rule name="o"></rule></rule>"#;
    assert!(
        xml.ends_with(&format!(r#"<trees count="1">{tree}</trees>"#)),
        "{xml}"
    );
    let dot = parsed(path, "a", "dot");
    let edges = Vec::from_iter(
        dot.lines()
            .filter(|line| line.contains("->"))
            .map(str::trim),
    );
    assert_eq!(edges, ["t0_0 -> t0_1;", "t0_1 -> t0_2;", "t0_0 -> t0_4;"]);
}

#[test]
fn a_token_goes_by_name_text_or_quoted_text() {
    let expr = |tokens| run(&["parse", STATEMENTS, "--rule", "expr", "-f", "aterm", tokens]);
    for tokens in [
        "Int AtMost Int",
        "Int<=Int",
        "Int \"<=\" Int",
        "\tInt\n<= Int ",
    ] {
        assert_eq!(
            expr(tokens).ok(),
            "expr(expr(\"Int\"),\"<=\",expr(\"Int\"))\n"
        );
    }
    expr("Int + Intx").fails(1, "no token has the name or text `Intx`");
}

#[test]
fn case_is_ignored_where_that_leaves_one_token() {
    assert_eq!(
        parsed(STATEMENTS, "IF int tHeN PRINT;", "trace"),
        compiled("if 1 then print;").unwrap()
    );
    let tokens = r#"tokens Token { Low = "ab", High = "AB" }"#;
    let rules = r#"pub s: () = { "ab" "AB" }"#;
    let path = &file(
        "g.rs",
        format!("#[cps_grammar] mod g {{ grammar! {{ {tokens} {rules} }} }}"),
    );
    assert_eq!(parsed(path, "ab AB", "aterm"), "s(\"ab\",\"AB\")\n");
    run(&["parse", path, "aB AB"]).fails(1, "no token has the name or text `aB`");
}

#[test]
fn a_rule_need_not_be_public() {
    let from = |rule, tokens| run(&["parse", STATEMENTS, "-f", "aterm", "-r", rule, tokens]);
    assert_eq!(
        from("statement", "print;").ok(),
        "statement(\"print\",\";\")\n"
    );
    from("statement", "print; print;").fails(1, "expected end of input");
    from("statement", "if then").fails(1, "expected an expression");
    from("statements", "print;").fails(2, "no rule is named `statements`");

    // Precedence settles `t` before a `z`, but not before the end of the input.
    let rules = r#"left L; left "z";  pub s: () = { t "z", "x" "z" u }  #[inline] u: () = { "y" }
        t: () = { a, b }  a: () = { #[prec(L)] "x" }  b: () = { #[prec(L)] "x" }"#;
    let path = &grammar("", rules);
    assert!(
        run(&["parse", path, "-r", "t", "x"])
            .ok()
            .contains("parse 2 of 2")
    );
    assert_eq!(fact(&run(&["check", path]).ok(), "conflicts"), "0");
    run(&["parse", path, "-r", "u", "y"]).fails(2, "`u` is inlined");
    assert_eq!(
        run(&["generate", path, "-r", "t", "-n", "2"]).ok(),
        "x\nx\n"
    );
}

#[test]
fn tokens_come_from_a_file_or_the_standard_input() {
    let (path, input) = (&grammar("", SUMS), &file("input", "x\n+ x"));
    let expected = parsed(path, "x + x", "text");
    assert_eq!(run(&["parse", path, "--input", input]).ok(), expected);
    assert_eq!(
        Run::of(command(&["parse", path]).stdin(File::open(input).unwrap())).ok(),
        expected
    );
}

#[test]
fn agrees_with_the_compiled_parser() {
    let words = [
        "if", "then", "else", "print", "Int", "+", "<", "(", ")", ";",
    ];
    let sentences = run(&["generate", STATEMENTS, "-n", "60", "--size", "16"]).ok();
    let (mut rng, mut refusals) = (fastrand::Rng::with_seed(1), 0);
    for sentence in sentences.lines().filter(|line| !line.is_empty()) {
        let mut tokens = Vec::from_iter(sentence.split(' '));
        if rng.bool() {
            let at = rng.usize(..tokens.len());
            tokens[at] = rng.choice(words).unwrap();
        }
        let tokens = tokens.join(" ");
        let interpreted = run(&["parse", STATEMENTS, "-f", "trace", &tokens]);
        match compiled(&tokens.replace("Int", "1").replace("Name", "n")) {
            Ok(trace) => assert_eq!(interpreted.ok(), trace),
            Err(message) => {
                // The command is given the names of tokens, and so has no text to quote.
                let message = message.replace(" `1`", "").replace(" `n`", "");
                interpreted.fails(1, &format!("error: {message}\n"));
                refusals += 1;
            }
        }
    }
    assert!((10..50).contains(&refusals), "{refusals}");
}

#[test]
fn a_soft_keyword_is_a_name_where_it_must_be() {
    assert_eq!(
        parsed(STATEMENTS, "print print;", "trace"),
        compiled("print n;").unwrap()
    );
}

#[test]
fn a_soft_keyword_is_settled_among_any_number_of_parses() {
    let path = &grammar(
        "",
        r#"soft "a" = X;  pub e: () = { e "+" e, "x", "a" "x" }"#,
    );
    let first = |term: &str| run(&["parse", path, "--limit", "1", &[term; 31].join(" + ")]);
    let softened = first("a a");
    softened.fails(0, "only 1 of 3814986502092304 parses");
    assert_eq!(softened, first("a x"));
    run(&["parse", path, "a a + x a"]).fails(1, r#"unexpected "a""#);
}

#[test]
fn a_rank_removes_the_trees_that_lose() {
    let rules = r#"pub s: () = { #[rank(1)] a, #[rank(2)] b }  a: () = { "x" }  b: () = { "x" }"#;
    assert_eq!(
        parsed(&grammar("glr", rules), "x", "aterm"),
        "s(b(\"x\"))\n"
    );
}

#[test]
fn a_trace_runs_up_to_the_error() {
    let refused = run(&[
        "parse",
        STATEMENTS,
        "-r",
        "expr",
        "-f",
        "trace",
        "Int < Int < Int",
    ]);
    refused.fails(1, "<arguments>:1:11");
    assert_eq!(
        refused.out,
        "shift Int\nreduce expr = Int\nshift \"<\"\nshift Int\nreduce expr = Int\n"
    );
}

#[test]
fn a_grammar_with_conflicts_gives_every_tree() {
    for options in ["", "glr"] {
        let path = &grammar(options, SUMS);
        let all = parsed(path, "x + x * x + x", "aterm");
        let trees = all.lines().filter(|line| line.starts_with("e("));
        let distinct =
            std::collections::BTreeSet::from_iter(trees.map(|it| it.trim_end_matches(',')));
        assert_eq!(distinct.len(), 5, "{all}");
        let some = run(&["parse", path, "x + x * x + x", "--limit", "2"]);
        some.fails(0, "only 2 of 5 parses are shown");
        assert_eq!(some.out.matches(" of 5\n").count(), 2);
        run(&["parse", path, "x + + x"]).fails(1, "<arguments>:1:5");
    }
}

#[test]
fn more_lookahead_gives_one_tree() {
    let rules = r#"pub s: () = { a "y" "x", b "y" "z" }  a: () = { "x" }  b: () = { "x" }"#;
    assert_eq!(
        parsed(&grammar("lookahead = 2", rules), "x y z", "aterm"),
        "s(b(\"x\"),\"y\",\"z\")\n"
    );
}

#[test]
fn a_deep_tree_prints_in_linear_space() {
    const DEPTH: usize = 30_000;
    let (path, input) = (
        &grammar("", r#"pub s: () = { "x" s, "y" }"#),
        &file("input", "x ".repeat(DEPTH) + "y"),
    );
    for format in ["text", "trace", "json", "xml", "aterm", "dot"] {
        let out = run(&["parse", path, "-i", input, "-f", format]).ok();
        assert!((DEPTH..500 * DEPTH).contains(&out.len()), "{format}");
    }
    let shallow = &grammar("max_depth = 100", r#"pub s: () = { "x" s, "y" }"#);
    run(&["parse", shallow, "-i", input]).fails(1, "deeper than `max_depth`");
}

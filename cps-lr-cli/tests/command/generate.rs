use std::collections::BTreeSet;

use crate::common::{STATEMENTS, fact, file, grammar, run};
use crate::trace::compiled;

fn programs(options: &[&str]) -> String {
    let spelled = [
        "generate", STATEMENTS, "--spell", "Int=1", "--spell", "Int=23", "--spell", "Name=n",
    ];
    run(&[&spelled, options].concat()).ok()
}

#[test]
fn the_compiled_parser_accepts_every_sentence() {
    let sentences = programs(&["--count", "300", "--size", "25"]);
    let lengths = Vec::from_iter(
        sentences
            .lines()
            .map(|line| line.split_whitespace().count()),
    );
    assert_eq!((lengths.len(), lengths.iter().max()), (300, Some(&25)));
    assert!(BTreeSet::from_iter(sentences.lines()).len() > 200);
    assert!(sentences.contains(" 1 ") && sentences.contains(" 23 "));
    for sentence in sentences.lines() {
        compiled(sentence).unwrap_or_else(|error| panic!("{sentence}: {error}"));
    }
}

#[test]
fn the_seed_decides() {
    assert_eq!(programs(&["--seed", "7"]), programs(&["--seed", "7"]));
    assert_ne!(programs(&["--seed", "7"]), programs(&["--seed", "8"]));
}

#[test]
fn a_cover_makes_the_compiled_parser_use_every_production() {
    let sentences = programs(&["--cover"]);
    let traces = String::from_iter(sentences.lines().map(|it| compiled(it).unwrap()));
    let used = BTreeSet::from_iter(traces.lines().filter(|line| line.starts_with("reduce ")));
    let with_error = 1;
    let productions: usize = fact(&run(&["check", STATEMENTS]).ok(), "productions")
        .parse()
        .unwrap();
    assert_eq!(used.len() + with_error, productions, "{used:#?}");
    assert!(sentences.lines().count() <= productions / 2, "{sentences}");
}

#[test]
fn a_cover_finds_the_context_in_which_a_production_wins() {
    let rules =
        r#"pub s: () = { o "x", "x" "y", "a" "a" o "z" }  o: () = { #[prefer(shift)] => (), "b" }"#;
    let cover = run(&["generate", &grammar("", rules), "--cover"]);
    assert!(
        cover.out.lines().any(|line| line == "a a z") && cover.err.is_empty(),
        "{cover:?}"
    );
}

#[test]
fn a_cover_finds_a_context_that_lies_several_rules_away() {
    let operators = Vec::from_iter((0..40).map(|n| format!("Op{n}")));
    let binary = String::from_iter(operators.iter().map(|it| format!("e {it} e, ")));
    let path = &file(
        "g.rs",
        format!(
            r#"#[cps_grammar] mod g {{ grammar! {{
                tokens T {{ Id, Is = "=", Dot = ".", In = "in", Open = "(", Close = ")", {} }}
                left "in"; left {}; left ".";
                pub s: () = {{ place "=" Id }}
                place: () = {{ Id, e "." Id }}
                e: () = {{ place, e "in" "(" Id ")", {binary} }}
            }} }}"#,
            operators.join(", "),
            operators.join(" "),
        ),
    );
    // The shortest is `Id Op0 Id in ( Id ) . Id = Id`.
    for size in [11, 30] {
        let cover = run(&["generate", path, "--cover", "--size", &size.to_string()]);
        assert_eq!(cover.err, "");
        let words = BTreeSet::from_iter(cover.out.split_whitespace());
        assert!(operators.iter().all(|it| words.contains(it.as_str())));
        assert!(cover.out.lines().all(|it| it.split(' ').count() <= size));
    }
}

#[test]
fn a_cover_knows_that_nonassoc_refuses_a_token_to_every_reduction() {
    let yacc =
        "%left 'a' %nonassoc 'b' %% p: 'd'; q: ; r: 'b'; q: 'b' p r; r: p p; p: 'b' | q r | 'a';";
    let module = run(&["import", &file("g.y", yacc)]).ok();
    assert_eq!(run(&["generate", &file("g.rs", module), "--cover"]).err, "");
}

#[test]
fn a_cover_names_what_the_parser_never_uses() {
    let rules = r#"pub s: () = { a, b }  a: () = { #[prefer(first)] "x" }  b: () = { "x", "y" }"#;
    run(&["generate", &grammar("", rules), "--cover"]).fails(
        0,
        "found no sentence that the parser reads with `b = \"x\"`",
    );
}

#[test]
fn sentences_may_be_deep() {
    let path = &grammar("", r#"pub s: () = { "a" s "b", "x" }"#);
    let sentences = run(&["generate", path, "-n", "3", "--size", "200000"]).ok();
    assert!(sentences.matches('a').count() > 50_000);
    assert_eq!(
        sentences.matches('a').count(),
        sentences.matches('b').count()
    );
}

#[test]
fn a_rule_without_a_usable_sentence_is_refused() {
    let doubling =
        String::from_iter((0..70).map(|n| format!("r{n}: () = {{ r{0} r{0} }}\n", n + 1)));
    run(&[
        "generate",
        &grammar("", &format!("pub {doubling} r70: () = {{ \"x\" }}")),
    ])
    .fails(1, "even the shortest sentence");
    run(&["generate", &grammar("", "pub s: () = { error }")])
        .fails(1, "no sentence without `error`");
    run(&["generate", STATEMENTS, "--spell", "Number=1"])
        .fails(2, "must begin with a token's name");
}

#[test]
fn parse_reads_what_generate_writes() {
    let tokens =
        r#"Quote = "\"", Space = " ", Newline = "\n", A = "B", B = "a b", C = "a", D = "b""#;
    let rules = "pub s: () = { Quote Quote Space Newline A B C D }";
    let path = &file(
        "g.rs",
        format!("#[cps_grammar] mod g {{ grammar! {{ tokens T {{ {tokens} }} {rules} }} }}"),
    );
    let sentence = run(&["generate", path, "-n", "1"]).ok();
    assert_eq!(sentence, "Quote Quote Space \\n A B a b\n");
    run(&["parse", path, &sentence]).ok();
}

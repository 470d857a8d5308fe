//! Errors and warnings about whole grammars. `tests/ui/conflicts` has their full text.

use crate::source::{analyse, messages, whole_text};

#[track_caller]
fn assert_says(options: &str, body: &str, expected: &[&str]) {
    assert_eq!(messages(&analyse(options, body)), expected);
}

#[test]
fn a_cycle_is_an_error_whatever_resolves_the_conflicts() {
    let body = "pub seq: () = { #[prefer(shift, first)] opt, opt seq }
                opt: () = { T0, #[prefer(shift)] => () }";
    for options in ["", "glr"] {
        assert_says(
            options,
            body,
            &["`seq` derives itself without reading a token"],
        );
    }
}

#[test]
fn a_cycle_through_several_rules_is_one_error() {
    let analysis = analyse("", "pub a: () = { b, T0 } b: () = { c } c: () = { a, T1 }");
    let [error] = &analysis.diagnostics[..] else {
        panic!("{:?}", messages(&analysis));
    };
    assert!(error.notes[0].ends_with("a = b\n    b = c\n    c = a"));
}

#[test]
fn only_the_rule_at_fault_is_said_to_match_nothing() {
    let body = "pub a: () = { b T0, a T1 } b: () = { T0 c } c: () = { T1 b, c+ T2 }";
    assert_says("glr", body, &["`b` can never match any input"]);
}

#[test]
fn conflicts_are_no_error_under_glr() {
    let analysis = analyse("glr", "pub e: () = { T0, e T1 e }");
    assert_eq!(messages(&analysis), [""; 0]);
    assert_eq!(analysis.built.unwrap().conflicts.len(), 1);
}

#[test]
fn an_alternative_that_is_never_reduced_is_a_warning() {
    let body = |allow| {
        format!(
            "pub s: () = {{ a, b }} a: () = {{ #[prefer(first)] T0 }} b: () = {{ T1, {allow} T0 }}"
        )
    };
    assert_says("", &body(""), &["`b = \"t0\"` is never reduced"]);
    assert!(analyse("", &body("")).built.is_some());
    assert_says("", &body("#[allow(unused)]"), &[]);
}

#[test]
fn an_alternative_counts_as_reduced_if_one_production_is() {
    let body = "pub s: () = { a, b } a: () = { #[prefer(first)] T0 } b: () = { T0 T1? }";
    assert_says("", body, &[]);
}

#[test]
fn a_level_that_resolves_nothing_is_a_warning() {
    let body = |allow| format!("left T1; {allow} left T2; pub e: () = {{ T0, e T1 e, T2 T0 }}");
    assert_says("", &body(""), &["the precedence of `T2` is never used"]);
    assert_says("", &body("#[allow(unused)]"), &[]);
}

#[test]
fn different_causes_get_a_report_each() {
    let body = "pub s: () = { e, T2 s, T2 s T3 s } e: () = { T0, e T1 e, e T4 e }";
    let ambiguous =
        |token| format!("shift/reduce conflict on `\"{token}\"`: the grammar is ambiguous");
    assert_says("", body, &[&ambiguous("t3"), &ambiguous("t1")]);
}

#[test]
fn many_causes_are_cut_short() {
    let choices: String = (0..30)
        .map(|n| format!("{} r{n}, ", "T0 ".repeat(n + 1)))
        .collect();
    let rule = |n| format!("r{n}: () = {{ T1, T1 }}");
    let rules: String = (0..30).map(rule).collect();
    let analysis = analyse("", &format!("pub s: () = {{ {choices} }} {rules}"));
    let messages = messages(&analysis);
    assert_eq!(messages.len(), 13);
    assert!(messages[12].starts_with("there are further conflicts, in `r12`, "));
}

#[test]
fn an_example_too_long_to_spell_is_shown_as_symbols() {
    let doubling: String = (0..80)
        .map(|n| format!("r{n}: () = {{ r{0} r{0} }}", n + 1))
        .collect();
    let body = format!("pub e: () = {{ r0, e T1 e }} {doubling} r80: () = {{ T0 }}");
    let text = whole_text(&analyse("", &body).diagnostics[0]);
    assert!(text.contains("\n    e \"t1\" e • \"t1\" e\n"), "{text}");
}

#[test]
fn a_conflict_under_a_long_chain_of_rules_is_reported() {
    let chain: String = (0..1200)
        .map(|n| format!("r{n}: () = {{ r{} }}", n + 1))
        .collect();
    let body = format!("pub s: () = {{ r0 T1, T0 T1 }} {chain} r1200: () = {{ T0 }}");
    let analysis = analyse("", &body);
    assert!(messages(&analysis)[0].starts_with("shift/reduce conflict on `\"t1\"`"));
}

#[test]
fn the_state_limit_names_the_way_out() {
    // Every subset of the tokens can be the lookahead of the long production.
    let rule = |n: usize| {
        let next = format!("r{}", n + 1);
        format!(
            "r{n}: () = {{ T0 {next}, T1 {next} o{n} }} o{n}: () = {{ T{}, => () }}",
            n + 2
        )
    };
    let rules: String = (0..10).map(rule).collect();
    let body = format!("pub {rules} r10: () = {{ {} }}", "T0 ".repeat(70));
    let analysis = analyse("algorithm = canonical", &body);
    assert_eq!(
        messages(&analysis),
        ["the automaton needs more than 60000 states"]
    );
    assert!(analysis.diagnostics[0].helps[0].contains("`ielr`"));
    assert_says("", &body, &[]);
}

#[test]
fn endless_reduction_is_blamed_on_a_weak_algorithm_where_nothing_is_declared() {
    let body = "pub a: () = { b b b b, => () } b: () = { => (), b b b T0, T0 a T0 }";
    let analysis = analyse("glr, algorithm = slr", body);
    assert!(whole_text(&analysis.diagnostics[0]).contains("use a stronger `algorithm`"));
    assert_says("glr", body, &[]);
}

#[test]
fn more_lookahead_is_advised_beside_an_ambiguity_and_where_states_must_split() {
    let beside = "pub s: () = { a T1 T2, T0 T1 T3, e } a: () = { T0 } e: () = { T4, e T5 e }";
    let split = "pub s: () = { T2 a T1 T4, T2 b T1 T5, T3 a T1 T5, T3 b T1 T4 }
                 a: () = { T0 } b: () = { T0 }";
    for body in [beside, split] {
        let text = String::from_iter(analyse("", body).diagnostics.iter().map(whole_text));
        assert!(text.contains("`#[cps_grammar(lookahead = 2)]`"), "{text}");
    }
}

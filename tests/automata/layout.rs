//! A report fits 100 columns, and draws only what bears on its conflict.

use cps_lr_core::diagnostic::Diagnostic;

use crate::source::{analyse, whole_text};

/// The reports on `body`, each of which must fit as rustc prints it.
#[track_caller]
fn reports(options: &str, body: &str) -> String {
    let mut diagnostics = analyse(options, body).diagnostics;
    diagnostics.retain(Diagnostic::is_error);
    for report in &diagnostics {
        let notes = report.notes.iter().chain(&report.helps);
        let lines = notes.flat_map(|it| it.lines());
        let lines = lines.map(|it| format!("         = note: {it}"));
        for line in lines.chain([format!("error: {}", report.message)]) {
            assert!(line.chars().count() <= 100, "{line}");
        }
    }
    Vec::from_iter(diagnostics.iter().map(whole_text)).join("\n")
}

#[test]
fn empty_rules_are_left_out_unless_they_play_a_part() {
    let body = r#"pub select: () = { "t0" all table alias filter order window limit }
        all = { => (), "t1" }  filter = { => (), "t2" }  order = { => (), "t3" }
        table = { "t4" }  alias = { => (), "t5" }  window = { => (), "t5" "t4" }
        limit = { => (), "t6" }"#;
    insta::assert_snapshot!(reports("", body));
}

#[test]
fn a_wide_drawing_keeps_the_symbols_nearest_to_the_conflict() {
    let head = r#""t0" "t1" "t2" "t3" "#.repeat(6);
    let body = format!(r#"pub s: () = {{ "t4", {head} s, {head} s "t5" {head} s }}"#);
    insta::assert_snapshot!(reports("", &body));
}

#[test]
fn names_longer_than_a_line_fit() {
    let name = "long_".repeat(30);
    let body = format!(r#"pub {name}: () = {{ "t0", {name} "t1" {name} }}"#);
    assert!(reports("", &body).contains("long_… ─"));
}

#[test]
fn a_long_headline_goes_on_in_a_note() {
    let body = r#"pub s: () = { a "t1", b, "t2" a }  a = { "t0" }  b = { "t0" }"#;
    let expected = "reduce/reduce conflict on the end of the input\nnote: `slr` would reduce";
    assert!(reports("algorithm = slr", body).starts_with(expected));

    let each = |text: &str| String::from_iter((0..20).map(|n| text.replace('$', &n.to_string())));
    let prefixes = (0..20).map(|n| {
        format!(
            r#""t{}" "t{}" a_rule_with_a_long_name_{n},"#,
            n / 10,
            n % 10
        )
    });
    let rules = each(r#"a_rule_with_a_long_name_$: () = { "t0", other$ } other$ = { "t0" }"#);
    let body = format!("pub s: () = {{ {} }} {rules}", String::from_iter(prefixes));
    assert!(reports("", &body).contains("there are further conflicts\nnote: in `a_rule"));
}

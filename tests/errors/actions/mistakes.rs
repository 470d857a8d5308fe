//! The diagnostics of `#[recoverable]` and of the `recovery` option.

use cps_lr_core::pipeline::analyse;

/// Each as "the text it points at: its message".
fn complaints(options: &str, rules: &str) -> Vec<String> {
    let tokens = r#"tokens Token { Int(i64), Semicolon = ";" }"#;
    let module = format!("mod m {{ grammar! {{ {tokens} {rules} }} }}");
    let analysis = analyse(options.parse().unwrap(), module.parse().unwrap());
    let described = analysis.diagnostics.iter().map(|diagnostic| {
        let text = diagnostic.place.first.source_text().unwrap();
        let level = if diagnostic.is_error() {
            ""
        } else {
            "warning "
        };
        format!("{level}{text}: {}", diagnostic.message)
    });
    described.collect()
}

const MARKED: &str = "#[recoverable] pub s: u8 = { n:Int => f(n)? }";

#[test]
fn the_attribute_needs_an_error_type_and_no_glr() {
    assert_eq!(
        complaints("", MARKED),
        ["recoverable: `#[recoverable]` needs an `error` declaration"]
    );
    assert_eq!(
        complaints("glr", &format!("error E; {MARKED}")),
        ["recoverable: `#[recoverable]` does not work with `glr`"]
    );
    assert_eq!(complaints("", &format!("error E; {MARKED}")), [""; 0]);
}

#[test]
#[rustfmt::skip]
fn one_misuse_gives_one_diagnostic() {
    let idle = "warning recoverable: this `#[recoverable]` has no effect";
    for (rules, expected) in [
        ("#[recoverable(x)] pub s = { Int }", "recoverable: `#[recoverable]` takes no arguments"),
        (
            "pub s = { Int #[recoverable] Int }",
            "recoverable: `#[recoverable]` belongs before a rule, or at the start of an alternative",
        ),
        ("#[recoverable] pub s = { t } t: u8 = { n:Int => f(n)? }", idle),
        ("pub s: u8 = { #[recoverable] Int => 1, \";\" => f()? }", idle),
        (
            "#[recoverable] pub s: u8 = { x:{ Int => f()?, \";\" => g()? } => x }",
            "{ Int => f()?, \";\" => g()? }: an anonymous rule with a recoverable action needs a type",
        ),
        (
            "pub s: V = { => v(), #[recoverable] all:s n:Int => f(all, n)?, s error \";\" }",
            "warning all: the `error` alternative of this rule cannot catch this action's error",
        ),
    ] {
        assert_eq!(complaints("", &format!("error E; {rules}")), [expected]);
    }
}

#[test]
fn the_warning_can_be_allowed() {
    let rules = "error E; #[allow(unused)] #[recoverable] pub s = { Int }";
    assert_eq!(complaints("", rules), [""; 0]);
}

#[test]
fn the_recovery_option_has_three_values_and_no_use_under_glr() {
    let rules = "pub s = { Int }";
    for value in ["repair", "error", "both"] {
        assert_eq!(complaints(&format!("recovery = {value}"), rules), [""; 0]);
    }
    assert_eq!(
        complaints("recovery = panic", rules),
        ["panic: expected `repair`, `error`, `both` or `lalrpop`, found `panic`"]
    );
    assert_eq!(
        complaints("glr, recovery = both", rules),
        ["recovery: `recovery` has no effect with `glr`"]
    );
}

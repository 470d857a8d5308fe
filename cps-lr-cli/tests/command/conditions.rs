use crate::common::{fact, file, grammar, run};

/// Whether the command takes `condition` to hold under `flags`.
fn holds(condition: &str, flags: &[&str]) -> bool {
    let rules = format!(r#"pub s: () = {{ "a", #[cfg({condition})] "b" }}"#);
    let summary = run(&[&["check", &grammar("", &rules)], flags].concat()).ok();
    fact(&summary, "productions") == "2"
}

#[test]
fn conditions_are_those_of_the_option() {
    let flags = &["--cfg", "a", "--cfg", r#"f="x""#, "--cfg", "f=y"];
    for (condition, expected) in [
        ("a", true),
        ("b", false),
        ("f", false),
        (r#"all(f = "x", f = r"y", not(f = "z"),)"#, true),
        ("all(a, b)", false),
        ("any(b, true)", true),
        ("any()", false),
    ] {
        assert_eq!(holds(condition, flags), expected, "{condition}");
    }
}

#[test]
fn the_target_is_this_machine_unless_one_is_given() {
    macro_rules! agree {
        ($($condition:meta),*) => {$(
            assert_eq!(holds(stringify!($condition), &[]), cfg!($condition));
        )*};
    }
    agree!(unix, windows, target_os = "linux", target_endian = "little");
    assert!(holds("all(windows, not(unix))", &["--cfg", "windows"]));
}

#[test]
fn a_malformed_condition_is_refused() {
    let faulty = &grammar("", r#"pub s: () = { #[cfg(not(a, b))] "b" }"#);
    run(&["check", faulty]).fails(1, "g.rs:4:21");
    run(&["check", faulty, "--cfg", "1"]).fails(2, "expected `name` or");
}

#[test]
fn the_enabled_module_and_grammar_are_taken() {
    let path = &file(
        "g.rs",
        r#"#[cfg(off)] #[cps_grammar] mod g { grammar! { tokens T { A } pub first = { A } } }
        #[cfg(not(off))] #[cps_grammar] mod g {
            #[cfg(on)] grammar! { tokens T { B } pub second = { B } }
            #[cfg(not(on))] grammar! { tokens T { C } pub third = { C } }
        }"#,
    );
    let sentence = |flag| run(&["generate", path, "-n1", "--cfg", flag]).ok();
    assert_eq!(["off", "on", "x"].map(sentence), ["A\n", "B\n", "C\n"]);
    let code = run(&["expand", path, "-m", "g", "--cfg", "on"]).ok();
    assert!(
        code.contains("pub mod second") && !code.contains("third") && !code.contains("cfg(on)")
    );
}

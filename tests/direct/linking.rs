//! A direct parser needs no allocator, and has no path to a panic.

use fastrand::Rng;

use crate::bare::{self, CHECKED, SMALL};

const VALIDATOR: &str = concat!(
    include_str!("guest/json_lexer.rs"),
    include_str!("guest/json_grammar.rs"),
    include_str!("guest/json_server.rs"),
);

fn linked(name: &str, source: &str, profile: &[&str]) -> std::path::PathBuf {
    bare::link(name, source, profile).unwrap_or_else(|errors| panic!("{errors}"))
}

fn replies(program: &std::path::Path, texts: &[&str]) -> Vec<String> {
    let requests = Vec::from_iter(texts.iter().map(|text| text.as_bytes().to_vec()));
    bare::run(program, &requests)
        .lines()
        .map(String::from)
        .collect()
}

/// A document with a few bytes deleted, doubled or replaced.
fn mutant(rng: &mut Rng) -> Vec<u8> {
    let mut text = br#"{"a": [1, -2.5, [], {}], "b\n": {"c": [true, [null, "d"]]}}"#.to_vec();
    for _ in 0..rng.usize(..3) {
        let at = rng.usize(..text.len());
        match rng.u8(..3) {
            0 => _ = text.remove(at),
            1 => text.insert(at, text[at]),
            _ => text[at] = *rng.choice(b"[]{},:\" 1").unwrap(),
        }
    }
    text
}

#[test]
fn the_json_validator_links_and_agrees_with_serde() {
    for (name, profile) in [("json-checked", CHECKED), ("json-small", SMALL)] {
        let program = linked(name, VALIDATOR, profile);
        let rng = &mut Rng::with_seed(1);
        let texts = Vec::from_iter((0..2000).map(|_| mutant(rng)));
        let printed = bare::run(&program, &texts);
        assert_eq!(printed.lines().count(), texts.len());
        for (text, reply) in texts.iter().zip(printed.lines()) {
            let is_valid = serde_json::from_slice::<serde_json::Value>(text).is_ok();
            assert_eq!(reply == "ok", is_valid, "{}", String::from_utf8_lossy(text));
        }

        let (long, deep) = (format!("[{}0]", "0,".repeat(30_000)), "[".repeat(60_000));
        assert_eq!(
            replies(&program, &[&long, "[1 2]", r#"{"a":"#, "[x", &deep]),
            [
                "ok",
                "2..3 unexpected Scalar, expected `,` or `]`; , ]",
                "3..3 unexpected end of input, expected a value; Scalar String [ {",
                "1..2 this is not JSON; Scalar String [ ] {",
                "100..101 the input is nested too deeply (the limit is 100 unfinished rules);",
            ]
        );
    }
}

#[test]
fn the_other_kinds_of_error_link_too() {
    for (name, profile) in [("features-checked", CHECKED), ("features-small", SMALL)] {
        let program = linked(name, include_str!("guest/features.rs"), profile);
        let deep = "(".repeat(10_000);
        let mut replies = replies(&program, &["12+(3)", "1+234", "(1)\t", &deep]);
        let deep = replies.pop().unwrap();
        assert!(
            deep.ends_with("(the limit is 4096 bytes of stack)"),
            "{deep}"
        );
        assert_eq!(
            replies,
            [
                "3",
                "5: the list has too many items",
                "4: unexpected token `\\t`, expected an operator or end of input",
            ]
        );
    }
}

/// Otherwise the tests above would show nothing.
#[test]
fn a_program_that_can_panic_or_allocate_does_not_link() {
    let panicking = VALIDATOR.replace("            String,\n", "            String => panic!(),\n");
    let errors = bare::link("panicking", &panicking, SMALL).unwrap_err();
    assert!(errors.contains("a_path_can_panic"), "{errors}");

    let allocating = format!("extern crate alloc;\n{VALIDATOR}");
    let errors = bare::link("allocating", &allocating, SMALL).unwrap_err();
    assert!(errors.contains("no global memory allocator"), "{errors}");
}

#[test]
fn without_a_heap_a_grammar_is_told_to_be_direct() {
    let usual = VALIDATOR.replace("(direct, ", "(");
    let errors = bare::link("usual", &usual, SMALL).unwrap_err();
    assert!(
        errors.starts_with("error: this grammar needs the `direct` option"),
        "{errors}"
    );
    assert!(errors.contains("due to 1 previous error"), "{errors}");
}

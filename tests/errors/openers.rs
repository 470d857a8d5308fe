//! Constructs that are left open.

use cps_lr::Position;

use crate::grammars::braces::{Token, file};
use crate::lua;

fn openers<T, L, E>(source: &str, error: &cps_lr::Error<T, L, E>) -> Vec<String> {
    let openers = error.openers().iter();
    let told =
        openers.map(|it| format!("{} {}", Position::of(source, it.start), &source[it.clone()]));
    told.collect()
}

#[track_caller]
fn only_error(source: &str) -> file::Error {
    let mut errors = file::parse_recovering(source).errors;
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors.remove(0)
}

#[test]
fn any_number_is_closed_in_the_middle_of_the_input() {
    for count in [1, 2, 4, 17, 300, 20_000] {
        let source = format!(
            "fn a() {} x();{}",
            "{".repeat(count),
            " fn b() { y(); }".repeat(100)
        );
        let recovered = file::parse_recovering(&source);
        assert_eq!(
            (recovered.value.unwrap().len(), recovered.errors.len()),
            (101, 1)
        );
        let right = (7..7 + count).rev().take(1000).map(|at| at..at + 1);
        assert_eq!(recovered.errors[0].openers(), Vec::from_iter(right));
    }
}

#[test]
fn constructs_of_several_kinds_are_closed_at_once() {
    let source = "fn a() { if (b) { c(d(e fn f() {}";
    let error = only_error(source);
    assert_eq!(error.to_string(), "missing `)`, `)`, `;`, `}` and `}`");
    assert_eq!(
        openers(source, &error),
        ["1:22 (", "1:20 (", "1:17 {", "1:8 {"]
    );
}

#[test]
fn without_the_text_the_opener_is_the_one_that_the_parser_has_open() {
    let source = "fn a() {\n  if (b) {\n    c();\n}\n";
    let tokens = logos::Lexer::<Token>::new(source).spanned();
    let errors = file::parse_tokens_recovering(tokens).errors;
    assert_eq!(openers(source, &errors[0]), ["1:8 {"]);
    assert_eq!(openers(source, &only_error(source)), ["2:10 {"]);
}

#[test]
fn indentation_finds_an_if_early_in_a_long_file() {
    let good = "function g()\n  if b then\n    c()\n  end\nend\n".repeat(1000);
    let source =
        format!("function f()\n  for i in a do\n    if i then\n      c()\n  end\nend\n{good}");
    let [error] = &lua::errors(&source)[..] else {
        panic!("there is one mistake");
    };
    assert_eq!(
        error.to_string(),
        "missing `end` to close the `if` on line 3"
    );
    assert_eq!(openers(&source, error), ["3:5 if"]);
    assert_eq!(error.primary_span(), error.openers()[0]);
    assert!(error.is_early_end());
}

#[test]
fn a_function_is_opened_by_its_keyword() {
    let source = "local function f(a)\n  g(a)\nx = 1\n";
    assert_eq!(openers(source, &lua::errors(source)[0]), ["1:7 function"]);
}

#[test]
fn indentation_finds_several_with_any_line_ends_and_tabs() {
    let source =
        "fn a() {\n  {\n    if (b) {\n      c();\n  }\n  {\n    {}\n    {\n      d();\n  }\n}\n";
    for source in [
        source.into(),
        source.replace('\n', "\r\n"),
        source.replace("  ", "\t").replace('\n', "\r"),
    ] {
        let error = only_error(&source);
        let lines = error
            .openers()
            .iter()
            .map(|it| Position::of(&source, it.start).line);
        assert_eq!(Vec::from_iter(lines), [8, 3]);
        assert_eq!(
            error.to_string(),
            "missing `}` and `}` to close the `{` on line 8 and 1 more"
        );
    }
}

#[test]
fn an_opener_on_a_continuation_line_has_its_statements_indentation() {
    let source = "fn a() {\n  if (b +\n      c) {\n    {\n      d();\n  }\n}\n";
    assert_eq!(openers(source, &only_error(source)), ["4:5 {"]);
}

#[test]
fn past_the_log_the_opener_is_the_one_that_the_parser_has_open() {
    let source = |calls| format!("fn a() {{\n  {{\n{}}}\n", "    b();\n".repeat(calls));
    for (calls, opener) in [(16_000, "2:3 {"), (17_000, "1:8 {")] {
        let source = source(calls);
        assert_eq!(openers(&source, &only_error(&source)), [opener]);
    }
    let source = "fn b() {}\n".repeat(20_000) + &source(1);
    assert_eq!(openers(&source, &only_error(&source)), ["20002:3 {"]);
}

#[cps_lr::cps_grammar]
mod named {
    grammar! {
        tokens char { Name => 'f', LParen => '(', RParen => ')' }
        pub call: () = { Name, call LParen call? RParen }
    }
}

#[test]
fn brackets_without_a_text_are_known_by_their_names() {
    let errors = named::call::parse_lexed_recovering("f(f", "f(f".chars()).errors;
    assert_eq!(openers("f(f", &errors[0]), ["1:2 ("]);
}

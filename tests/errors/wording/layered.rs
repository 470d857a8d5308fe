//! A grammar with a rule for each level of precedence.

use super::expected_part;
use super::python::{Word, file};

fn expected(text: &'static str) -> String {
    expected_part(file::parse_tokens(text.split(' ').map(Word)).unwrap_err())
}

#[test]
fn the_token_that_advances_a_construct_comes_first_and_operators_are_one_thing() {
    assert_eq!(expected("if x"), "`:`, an operator, `(`, `[` or `.`");
    assert_eq!(expected("[ 1 1"), "`]`, `,`, an operator, `(`, `[` or `.`");
}

#[test]
fn the_expected_terminals_stay_exact() {
    let error = file::parse_tokens(["if", "x"].map(Word)).unwrap_err();
    let names = Vec::from_iter(error.expected().map(|terminal| terminal.name()));
    assert_eq!(
        names.join(" "),
        "if in or and not == != < > <= >= | ^ & << >> + - * / // % ( [ : ."
    );
}

#[test]
fn the_outermost_rule_is_named_unless_it_is_a_list_or_the_file() {
    assert_eq!(expected("if"), "test");
    assert_eq!(expected("x ="), "test");
    assert_eq!(expected("x ("), "`)` or argument");
    assert_eq!(expected(")"), "statement or end of input");
}

#[test]
fn six_things_are_listed_in_their_order_of_declaration() {
    assert_eq!(expected("for x"), "`in`, `(`, `[`, `,` or `.`");
    assert_eq!(expected("for"), "Name, Int, Str, `(`, `[` or `{`");
}

#[test]
fn recovery_and_the_push_parser_have_the_same_words() {
    let recovered = file::parse_tokens_recovering("if ) x : pass NL".split(' ').map(Word));
    assert_eq!(expected_part(&recovered.errors[0]), "test (skipped it)");
    let mut parser = file::Parser::new();
    parser.push(Word("if"), 0..1).unwrap();
    assert_eq!(
        expected_part(parser.push(Word(")"), 1..2).unwrap_err()),
        "test"
    );
}

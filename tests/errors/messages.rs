//! Labels, the author's messages, lexer errors and positions.

use cps_lr::{ErrorKind, Position};

use crate::grammars::calc::expr;

fn message(source: &str) -> String {
    expr::parse(source).unwrap_err().to_string()
}

#[test]
fn a_label_stands_for_the_tokens_that_begin_its_rule() {
    assert_eq!(message("1 + )"), "unexpected `)`, expected an expression");
    let error = expr::parse("1 + )").unwrap_err();
    let names = Vec::from_iter(error.expected().map(|terminal| terminal.name()));
    assert_eq!(names, ["Int", "(", "["]);
}

#[test]
fn a_token_is_called_by_its_label() {
    assert_eq!(
        message("(1 2"),
        "unexpected number `2`, expected `+`, `/` or `)`"
    );
}

#[test]
fn an_early_end_is_at_the_last_token() {
    let error = expr::parse("(1 +  ").unwrap_err();
    assert_eq!((error.is_early_end(), error.span()), (true, 4..4));
    assert_eq!(
        error.to_string(),
        "unexpected end of input, expected an expression"
    );
    assert!(!expr::parse("1 )").unwrap_err().is_early_end());
}

#[test]
fn the_authors_message_holds_only_where_its_symbol_is_due() {
    assert_eq!(message("[1, 2 + 3"), "this list is not closed");
    assert_eq!(
        message("[1, 2 +"),
        "unexpected end of input, expected an expression"
    );
    assert_eq!(
        message("[(1"),
        "unexpected end of input, expected `+`, `/` or `)`"
    );
}

#[test]
fn a_lexer_error_shows_its_text_escaped() {
    assert_eq!(message("1 + $"), "invalid token `$`");
    assert_eq!(message("1 \u{1b}[2J"), "invalid token `\\u{1b}`");
    assert_eq!(
        message(&"9".repeat(40)),
        format!("invalid token `{}…`", "9".repeat(24))
    );
    let error = expr::parse("1 + $").unwrap_err();
    assert_eq!(
        (error.kind(), error.expected().len()),
        (&ErrorKind::Lexer(()), 3)
    );
}

#[test]
fn an_actions_error_displays_as_itself() {
    let error = expr::parse("2 + 1 / 0 )").unwrap_err();
    assert_eq!(
        (error.to_string(), error.span()),
        ("division by zero".into(), 4..9)
    );
}

#[test]
fn positions_count_lines_and_characters() {
    let at = |source: &[u8], offset| Position::of(source, offset).to_string();
    assert_eq!(at(b"", 0), "1:1");
    assert_eq!(at(b"a\r\nb\rc\nd", 7), "4:1");
    assert_eq!(at(b"a\r\nb", 1), "1:2");
    assert_eq!(at("é€😀x".as_bytes(), 9), "1:4");
    assert_eq!(at("é€😀x".as_bytes(), 7), "1:3");
    assert_eq!(at(b"\xff\xfex", 2), "1:3");
    assert_eq!(at("\u{feff}ab".as_bytes(), 4), "1:2");
    assert_eq!(at("\u{feff}ab".as_bytes(), 0), "1:1");
    assert_eq!(at(b"ab\n", 99), "2:1");
}

#[cps_lr::cps_grammar]
mod operators {
    grammar! {
        tokens char { "n" => 'n', "+" => '+', "<" => '<', "(" => '(', ")" => ')' }
        left "<";
        left "+";
        pub e: () = { "n", "(" e ")", e operator e, "(" "<" "n" "<" }
        #[inline]
        #[label("an operator")]
        operator = { "+", "<" }
    }
}

#[test]
fn an_inlined_rule_has_its_label_only_where_all_its_tokens_fit() {
    let message = |text: &str| {
        operators::e::parse_tokens(text.chars())
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message("(nn"),
        "unexpected `n`, expected an operator or `)`"
    );
    assert_eq!(message("(<nn"), "unexpected `n`, expected `<`");
}

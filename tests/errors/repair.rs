//! Recovery with no help from the grammar.

use std::ops::Range;

use cps_lr::{ErrorKind, Repair, cps_grammar};

use crate::grammars::calc::{Token, expr};
use crate::told;

#[track_caller]
fn check(source: &str, value: impl Into<Option<i64>>, errors: &[&str]) {
    let found = told(expr::parse_recovering(source));
    assert_eq!(
        found,
        (value.into(), errors.iter().map(|&it| it.into()).collect())
    );
}

#[test]
fn it_inserts() {
    check("(1 + 2", 3, &["6..6: missing `)`"]);
    check("1 + ", 101, &["3..3: missing expression"]);
    check("", 100, &["0..0: missing expression"]);
    check("((1 +", 101, &["5..5: missing expression, `)` and `)`"]);
}

#[test]
fn it_deletes_and_replaces() {
    let expected = "expected `+`, `/` or end of input";
    check(
        "1 ) + 2",
        3,
        &[&format!("2..3: unexpected `)`, {expected} (skipped it)")],
    );
    check(
        "1 ) ] + 2",
        3,
        &[&format!(
            "2..3: unexpected `)`, {expected} (skipped 2 tokens)"
        )],
    );
    check(
        "1 , 2",
        3,
        &[&format!(
            "2..3: unexpected `,`, {expected} (skipped a token, inserted `+`)"
        )],
    );
}

#[test]
fn the_repairs_are_listed() {
    let recovered = expr::parse_recovering("1 , ] 2");
    let [
        Repair::Insert {
            terminal, at: 1, ..
        },
        Repair::Delete { span, .. },
    ] = recovered.errors[0].repairs()
    else {
        panic!("{:?}", recovered.errors);
    };
    assert_eq!((*terminal, span), (expr::Terminal::Plus, &(2..5)));
}

#[test]
fn the_authors_message_stays() {
    check(
        "[1, 2",
        3,
        &["5..5: this list is not closed (inserted `]`)"],
    );
}

#[test]
fn of_equal_repairs_the_one_that_gets_furthest_wins() {
    check("(1 + 2 3 + 4 + 5 + 6)", 21, &["7..8: missing `+`"]);
    check("[(1 + 2, 3 + 4 + 5]", 15, &["7..8: missing `)`"]);
}

#[test]
fn errors_that_are_apart_are_reported_apart() {
    let errors = [
        "2..3: missing `+` or `/`",
        "14..15: unexpected `+`, expected an expression (skipped it)",
        "26..26: missing `)`",
    ];
    check("1 2 + 3 + 4 + + 5 + (6 + 7", 28, &errors);
}

/// Inserting `+` alone is cheaper, but fails at the `,`.
#[test]
fn a_dearer_repair_wins_if_it_spares_an_error() {
    let recovered = expr::parse_recovering("1 2 + 3 + 4, 5]");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(15), 1));
    assert!(
        recovered.errors[0]
            .to_string()
            .ends_with("(inserted `+` and `[`)")
    );
}

#[test]
fn dense_errors_lose_no_input() {
    let recovered = expr::parse_recovering(&"1 ".repeat(200));
    assert_eq!(recovered.value, Some(200));
    let repairs = recovered.errors.iter().flat_map(|error| error.repairs());
    assert_eq!(repairs.count(), 199);
}

#[test]
fn lexer_errors_keep_their_kind() {
    check("1 + $ 2", 3, &["4..5: invalid token `$` (skipped it)"]);
    check(
        "1 + $$$",
        101,
        &["4..5: invalid token `$` (skipped a token, inserted number)"],
    );
    let recovered = expr::parse_recovering("1 ) $ ) # + 2");
    let errors = Vec::from_iter(recovered.errors.iter().map(|it| (it.kind(), it.span())));
    let lexer = &ErrorKind::Lexer(());
    assert_eq!(
        errors,
        [
            (&ErrorKind::UnexpectedToken, 2..3),
            (lexer, 4..5),
            (lexer, 8..9)
        ]
    );
    assert_eq!(recovered.value, Some(3));
}

#[test]
fn an_actions_error_ends_the_parse_in_its_place() {
    check(
        "1 2 + 3 / 0 + ) 4",
        None,
        &["2..3: missing `+` or `/`", "6..11: division by zero"],
    );
    check(
        "1 / (0",
        None,
        &["0..6: division by zero", "6..6: missing `)`"],
    );
}

#[test]
fn past_the_search_it_skips() {
    let recovered = expr::parse_recovering(&format!("1 + {} 2", ") ".repeat(3000)));
    assert_eq!((recovered.value, recovered.errors.len()), (Some(3), 1));
    assert!(
        recovered.errors[0]
            .to_string()
            .ends_with("(skipped 3000 tokens)")
    );
}

#[test]
fn any_number_of_constructs_is_closed() {
    let recovered = expr::parse_recovering(&"([1 + ".repeat(2000));
    let [error] = &recovered.errors[..] else {
        panic!("{:?}", recovered.errors.len());
    };
    assert_eq!(recovered.value, Some(2100));
    assert_eq!(
        error.to_string(),
        "missing expression, `]`, `)`, `]`, `)`, `]` and 3995 more"
    );
    assert_eq!(error.repairs().len(), 1000);
}

#[test]
fn a_run_of_garbage_takes_constant_memory() {
    let peak = |length| {
        let garbage = std::iter::repeat_n(Err(()), length);
        let unused = std::iter::repeat_n(Ok(Token::Unused), length);
        let tokens = garbage.chain(unused).chain([Ok(Token::Int(1))]);
        let parse = || assert_eq!(expr::parse_tokens_recovering(tokens).value, Some(1));
        allocation_counter::measure(parse).bytes_max
    };
    assert_eq!(peak(50_000), peak(5000));
}

#[test]
fn lexer_errors_are_all_reported_unless_they_touch_and_are_alike() {
    let a = || Ok((Token::Int(1), 0..1));
    let items = [
        a(),
        Err("bad escape"),
        Err("too large"),
        Err("too large"),
        a(),
    ];
    let (_, errors) = told(nameless::items::parse_tokens_recovering(items));
    assert_eq!(errors.len(), 3);
    assert!(errors[0].contains("bad escape") && errors[2].contains("too large"));

    let items = ["one", "one", "other"].map(Err::<Token, _>);
    assert_eq!(
        nameless::items::parse_tokens_recovering(items).errors.len(),
        2
    );
}

#[test]
fn a_lexer_that_fails_for_ever_ends_the_parse() {
    let numbered = std::iter::repeat(Err::<Token, _>("cannot read"));
    let recovered = nameless::items::parse_tokens_recovering(numbered);
    let kinds = Vec::from_iter(recovered.errors.iter().map(|error| error.kind()));
    assert_eq!(
        kinds,
        [&ErrorKind::Lexer("cannot read"), &ErrorKind::TooManyErrors]
    );
    assert_eq!(recovered.value, None);

    let spanless = std::iter::repeat(Err::<(Token, Range<usize>), _>("cannot read"));
    let recovered = nameless::items::parse_tokens_recovering(spanless);
    assert_eq!(
        recovered.errors.last().unwrap().kind(),
        &ErrorKind::TooManyErrors
    );
}

#[cps_grammar]
mod nameless {
    grammar! {
        tokens crate::grammars::calc::Token { Int(i64), Open, Close }
        pub item: i64 = { Int, Open item Close }
        pub items = { item* }
    }
}

#[test]
fn a_value_is_never_made_up() {
    let (value, errors) = told(nameless::item::parse_recovering("(("));
    assert_eq!(value, None);
    assert_eq!(
        errors,
        ["2..2: unexpected end of input, expected Int or Open"]
    );
}

#[cps_grammar]
#[allow(unused)]
mod endless {
    grammar! {
        tokens crate::grammars::calc::Token { Open, Close }
        right Open;
        pub trap: () = { Close, run Open }
        run: () = { Open, Open run }
    }
}

/// Precedence leaves no way out of `run`, though it takes any number of tokens.
#[test]
fn it_gives_up_where_the_parser_cannot_finish() {
    let recovered = endless::trap::parse_recovering("( ( )");
    assert_eq!((recovered.value, recovered.errors[0].span()), (None, 4..5));
}

//! The push parser. The random grammars compare it with `parse`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cps_lr::{ErrorKind, cps_grammar};

use crate::grammars::calc::Token::{self, *};
use crate::grammars::calc::expr::{Parser, Terminal};

fn after(tokens: impl IntoIterator<Item = Token>) -> Parser {
    let mut parser = Parser::new();
    for (index, token) in tokens.into_iter().enumerate() {
        parser.push(token, index..index + 1).unwrap();
    }
    parser
}

#[test]
fn it_says_what_may_come_next() {
    let expected = |parser: Parser| Vec::from_iter(parser.expected());
    assert_eq!(
        expected(after([])),
        [Terminal::Int, Terminal::Open, Terminal::Left]
    );
    assert_eq!(
        expected(after([Int(1)])),
        [Terminal::Plus, Terminal::Slash, Terminal::EndOfInput]
    );
}

#[test]
fn a_refused_token_changes_nothing() {
    let mut parser = after([Int(1), Plus, Int(6)]);
    for token in [Close, Int(0), Unused] {
        let error = parser.push(token, 7..9).unwrap_err();
        assert_eq!(
            (error.kind(), error.span()),
            (&ErrorKind::UnexpectedToken, 7..9)
        );
    }
    // Had the sum been reduced on a refused token, the result would be 2.
    parser.push(Slash, 3..4).unwrap();
    parser.push(Int(3), 4..5).unwrap();
    assert_eq!(parser.finish(), Ok(3));
}

#[test]
fn an_early_end_is_at_the_last_token_taken() {
    let error = after([Open, Int(1)]).finish().unwrap_err();
    assert_eq!((error.is_early_end(), error.span()), (true, 2..2));
}

#[test]
fn an_actions_error_stops_it() {
    let mut parser = after([Int(1), Slash]);
    let error = parser.push(Int(0), 2..3).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&ErrorKind::Action("division by zero"), 0..3)
    );
    assert_eq!(parser.expected().count(), 0);
    assert_eq!(
        parser.push(Plus, 3..4).unwrap_err().kind(),
        &ErrorKind::Stopped
    );
    assert_eq!(parser.finish().unwrap_err().kind(), &ErrorKind::Stopped);
}

#[test]
fn many_tokens_are_pushed_up_to_one_that_is_refused() {
    let sum = |terms: usize| [Plus, Int(1)].into_iter().cycle().take(2 * terms);
    let mut parser = after([Open, Int(0)]);
    let mut tokens = sum(300).chain([Int(7)]).chain(sum(700));
    let refusal = parser.push_all(&mut tokens).unwrap_err();
    assert!(matches!(refusal.token, Some(Int(7))));
    assert_eq!(refusal.error.span(), 602..603);
    assert!(parser.expected().eq(refusal.error.expected()));
    parser.push_all(tokens).unwrap();
    parser.push(Close, 0..0).unwrap();
    assert_eq!(parser.finish(), Ok(1000));
}

#[test]
fn among_many_tokens_an_actions_error_comes_before_a_later_refusal() {
    let mut parser = Parser::new();
    let refusal = parser.push_all([Int(1), Slash, Int(0), Close]).unwrap_err();
    assert_eq!(refusal.error.kind(), &ErrorKind::Action("division by zero"));
    assert!(refusal.token.is_none() && parser.is_stopped());
}

#[cps_grammar]
mod logging {
    grammar! {
        tokens crate::grammars::calc::Token { Int(i64), Open, Close, Comma }
        context log: &mut Vec<i64>;
        pub all: () = { Open Open item (Comma item)* Close }
        item: () = { n:Int => log.push(n), n:Int Open Close => log.push(-n) }
    }
}

#[test]
fn an_action_has_run_when_the_push_that_decides_it_returns() {
    let mut log = Vec::new();
    let mut parser = logging::all::Parser::new(&mut log);
    let tokens = [
        Open,
        Open,
        Int(1),
        Comma,
        Int(2),
        Open,
        Close,
        Comma,
        Int(3),
        Close,
    ];
    let lengths = tokens.map(|token| {
        parser.push(token, 0..0).unwrap();
        parser.context().len()
    });
    assert_eq!(lengths, [0, 0, 0, 1, 1, 1, 2, 2, 2, 3]);
}

#[test]
fn it_moves_between_threads() {
    let mut parser = after([Open, Int(1), Plus, Int(2)]);
    let finish = move || parser.push(Close, 4..5).and_then(|()| parser.finish());
    assert_eq!(std::thread::spawn(finish).join().unwrap(), Ok(3));
}

#[cps_grammar]
mod panicking {
    grammar! {
        tokens crate::grammars::calc::Token { Int(i64) }
        pub sum: i64 = { => 0, sum:sum n:Int => sum + 6 / n }
    }
}

#[test]
fn an_action_that_panics_stops_it() {
    let mut parser = panicking::sum::Parser::new();
    assert!(catch_unwind(AssertUnwindSafe(|| parser.push(Int(0), 0..1))).is_err());
    assert_eq!(
        parser.push(Int(1), 1..2).unwrap_err().kind(),
        &ErrorKind::Stopped
    );
}

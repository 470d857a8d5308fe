//! Where the parse of a prefix stops. The random grammars check its values and errors.

use std::cell::Cell;

use cps_lr::ErrorKind;
use logos::Logos;

#[cps_lr::cps_grammar]
mod sums {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    pub enum Token {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token(";")]
        Semicolon,
    }

    grammar! {
        pub sum: i64 = { Int, l:sum "+" r:Int => l + r }
        pub statement = { sum ";" }
        pub all = { statement* }
        pub gap: (usize, usize) = { Int ";" => (span!().end, span!(next).start) }
    }
}

#[cps_lr::cps_grammar]
mod bytes {
    #[derive(logos::Logos)]
    #[logos(utf8 = false)]
    pub enum Token {
        #[token(b"\xFF")]
        Mark,
    }

    grammar! {
        location u16;
        pub marks: std::ops::Range<u16> = { Mark+ => span!() }
    }
}

#[test]
fn the_rest_begins_after_the_last_token_that_was_taken() {
    assert_eq!(sums::sum::parse_prefix("1 + 2 3"), Ok((3, " 3")));
    assert_eq!(sums::sum::parse_prefix("1 + 2 } é"), Ok((3, " } é")));
    assert_eq!(sums::sum::parse_prefix("1 + 2  "), Ok((3, "  ")));
    assert_eq!(sums::statement::parse_prefix("1; 2;"), Ok((1, " 2;")));
    assert_eq!(sums::all::parse_prefix(" + 1;"), Ok((vec![], " + 1;")));
    assert_eq!(
        bytes::marks::parse_prefix(b"\xFF\xFF\0"),
        Ok((0..2, &b"\0"[..]))
    );
}

#[test]
fn the_next_token_may_be_one_of_the_rest() {
    assert_eq!(sums::gap::parse_prefix("1;   2;"), Ok(((2, 5), "   2;")));
    assert_eq!(sums::gap::parse_prefix("1;   "), Ok(((2, 2), "   ")));
}

#[test]
fn it_does_not_go_back_to_a_shorter_sentence() {
    let error = sums::sum::parse_prefix("1 + }").unwrap_err();
    assert_eq!(
        (error.to_string(), error.span()),
        ("invalid token `}`".into(), 4..5)
    );
    assert!(sums::sum::parse_prefix("1 +").unwrap_err().is_early_end());
}

#[test]
fn item_after_item_keeps_the_spans_and_a_refused_token() {
    let mut tokens = sums::Token::lexer("1 2 + 3 4 + ; 5").spanned().peekable();
    let mut next = || sums::sum::parse_tokens_prefix(&mut tokens).map_err(|error| error.span());
    assert_eq!([next(), next(), next()], [Ok(1), Ok(5), Err(12..13)]);
    assert_eq!(tokens.next(), Some((Ok(sums::Token::Semicolon), 12..13)));
    assert_eq!(sums::sum::parse_tokens_prefix(&mut tokens), Ok(5));
}

#[test]
fn a_sentence_that_cannot_go_on_ends_without_waiting_for_another_token() {
    let read = Cell::new(0);
    let tokens = sums::Token::lexer("1 + 2; 3;").inspect(|_| read.set(read.get() + 1));
    let mut tokens = tokens.peekable();
    assert_eq!(sums::statement::parse_tokens_prefix(&mut tokens), Ok(3));
    assert_eq!(read.get(), 4);
}

#[test]
fn a_text_that_the_locations_cannot_count_is_refused() {
    let text = vec![0xFF; 1 << 16];
    assert_eq!(
        *bytes::marks::parse_prefix(&text).unwrap_err().kind(),
        ErrorKind::TooLong
    );
}

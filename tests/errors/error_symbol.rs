//! Recovery by `error`.

use cps_lr::{ErrorKind, Repair, cps_grammar};

use crate::told;
use script::{list, program};

#[cps_grammar]
mod script {
    #[derive(logos::Logos)]
    #[logos(skip " +")]
    #[rustfmt::skip]
    pub enum Token {
        #[regex("[0-9]", |lexer| lexer.slice().to_owned())] Digit(String),
        #[token("+")] Plus,  #[token(";")] End,
        #[token("{")] Begin, #[token("}")] Finish, #[token("!")] Bang,
    }

    grammar! {
        pub list: Vec<String> = { item* }
        item: String = { Digit, e:error => format!("{:?} at {:?}", e.kind(), span!(e)) }

        pub program: String = { "!" "!" statements }
        statements: String = { all:statement* => all.join(" ") }
        statement: String = {
            terms:separated1<Digit, "+"> ";" => terms.concat(),
            "{" inner:statements "}" => format!("{{{inner}}}"),
            e:error ";" => format!("<{:?} for {:?}>", span!(e), e.span()),
        }
    }
}

fn value(source: &str) -> (String, usize) {
    let recovered = program::parse_recovering(source);
    (recovered.value.unwrap(), recovered.errors.len())
}

#[test]
fn a_lexer_error_is_caught() {
    let (value, errors) = told(list::parse_recovering("1 $ 2"));
    assert_eq!(value.unwrap(), ["1", "Lexer(()) at 2..3", "2"]);
    assert_eq!(errors, ["2..3: invalid token `$`"]);
}

#[test]
fn parse_still_stops_and_never_expects_error() {
    let error = list::parse("1 + 2").unwrap_err();
    assert_eq!(
        error.to_string(),
        "unexpected `+`, expected Digit or end of input"
    );
}

#[test]
fn it_spans_what_was_popped_and_skipped() {
    let recovered = program::parse_recovering("!! 1; 2+3 4+5; 6;");
    assert_eq!(recovered.value.unwrap(), "1 <6..13 for 10..11> 6");
    let repairs = recovered.errors[0].repairs();
    assert!(matches!(repairs, [Repair::Delete { span, .. }] if *span == (6..13)));
}

#[test]
fn with_nothing_to_skip_its_span_is_empty() {
    assert_eq!(value("!! 1;  ; 2;"), ("1 <5..5 for 7..8> 2".into(), 1));
}

#[test]
fn the_innermost_catches() {
    assert_eq!(
        value("!! {1; {2+; 3;} 4;}"),
        ("{1 {<8..10 for 10..11> 3} 4}".into(), 1)
    );
}

#[test]
fn out_of_its_reach_repair_takes_over() {
    let (value, errors) = told(program::parse_recovering("! 1; 2;"));
    assert_eq!(
        (value.unwrap(), errors),
        ("1 2".into(), vec!["2..3: missing `!`".into()])
    );
}

#[test]
fn an_early_end_is_completed_if_it_can_be() {
    assert_eq!(value("!! {1; 2"), ("{1 2}".into(), 1));
    // No digit can be made up, so `error` takes the statement.
    assert_eq!(value("!! {1; 2+"), ("{1 <7..9 for 9..9>}".into(), 1));
}

#[test]
fn skipping_to_the_end_is_one_error() {
    assert_eq!(value("!! {1 2 3}"), ("{<4..10 for 6..7>}".into(), 1));
}

#[test]
fn past_the_limit_on_errors_it_stops_and_says_so() {
    let garbage = (0..).map(|index| (Err::<script::Token, ()>(()), 2 * index..2 * index + 1));
    let recovered = list::parse_tokens_recovering(garbage);
    assert_eq!((recovered.value, recovered.errors.len()), (None, 100_001));
    let last = &recovered.errors[100_000];
    assert_eq!(
        (last.kind(), last.span()),
        (&ErrorKind::TooManyErrors, 200_000..200_001)
    );
}

#[cps_grammar]
mod unfinishable {
    grammar! {
        tokens char { "a" => 'a', "b" => 'b', Digit(char) => digit @ '0'..='9' }
        pub start: usize = { n:pair Digit => n, error "b" Digit => 0 }
        pair: usize = { l:Digit "a" r:Digit => l.len_utf8() + r.len_utf8() }
    }
}

/// The search goes back over the tokens, finds nothing, and must leave `pair` reduced for `error`.
#[test]
fn it_pops_what_the_parser_has_after_a_repair_that_failed() {
    let recovered = unfinishable::start::parse_lexed_recovering("1a2", "1a2".chars());
    assert_eq!((recovered.value, recovered.errors.len()), (None, 1));
    assert!(
        matches!(recovered.errors[0].repairs(), [Repair::Delete { span, .. }] if *span == (0..3))
    );
}

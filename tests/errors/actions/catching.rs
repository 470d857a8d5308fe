//! Which `error` alternative gives the value.

use cps_lr::{ErrorKind, cps_grammar};

use super::{lex, outcome};

const TOO_LARGE: &str = "number too large to fit in target type";

macro_rules! lines {
    ($name:ident, $recovery:ident) => {
        #[cps_grammar(recovery = $recovery)]
        mod $name {
            use crate::actions::Token;

            grammar! {
                tokens Token<'s> { Digits(&'s str), ";" => Token::Mark(';') }
                error std::num::ParseIntError;

                pub file = { line* }
                #[recoverable]
                line: Option<u8> = { d:Digits ";" => Some(d.parse()?), error ";" => None }
            }
        }
    };
}

lines!(both, both);
lines!(by_error, error);
lines!(by_repair, repair);

#[test]
fn an_actions_error_and_a_syntax_error_are_both_reported() {
    let recovered = both::file::parse_tokens_recovering(lex("1; 999; 2 2; 3;"));
    assert_eq!(recovered.value.unwrap(), [Some(1), None, None, Some(3)]);
    let [first, second] = &recovered.errors[..] else {
        panic!("{:?}", recovered.errors);
    };
    assert!(matches!(first.kind(), ErrorKind::Action(_)));
    assert_eq!((first.to_string(), first.span()), (TOO_LARGE.into(), 3..7));
    assert_eq!(second.kind(), &ErrorKind::UnexpectedToken);
}

#[test]
fn the_recovery_option_makes_no_difference() {
    let (text, expected) = ("999; 1;", (Some(vec![None, Some(1)]), vec![0]));
    assert_eq!(
        outcome(by_error::file::parse_tokens_recovering(lex(text))),
        expected
    );
    assert_eq!(
        outcome(by_repair::file::parse_tokens_recovering(lex(text))),
        expected
    );
}

#[test]
fn parse_and_the_push_parser_stop_at_the_first_error() {
    let text = "1; 999; 888;";
    let error = both::file::parse_tokens(lex(text)).unwrap_err();
    assert_eq!((error.to_string(), error.span()), (TOO_LARGE.into(), 3..7));
    assert_eq!(both::file::parse_tokens(lex("1;")), Ok(vec![Some(1)]));

    let mut parser = both::file::Parser::new();
    let error = lex(text).find_map(|(token, span)| parser.push(token, span).err());
    assert_eq!((error.unwrap().span(), parser.is_stopped()), (3..7, true));
}

#[test]
fn the_error_after_100_000_stops_the_parse() {
    let recovered = both::file::parse_tokens_recovering(lex(&"999;".repeat(100_000)));
    assert_eq!(recovered.value.map(|lines| lines.len()), Some(100_000));
    let recovered = both::file::parse_tokens_recovering(lex(&"999;".repeat(100_005)));
    assert_eq!((recovered.value, recovered.errors.len()), (None, 100_001));
    assert!(matches!(
        recovered.errors[100_000].kind(),
        ErrorKind::Action(_)
    ));
}

#[cps_grammar]
mod shapes {
    use crate::actions::Token;

    grammar! {
        tokens Token<'s> {
            Digits(&'s str), ";" => Token::Mark(';'), "," => Token::Mark(','),
            "+" => Token::Mark('+'), "/" => Token::Mark('/'), "!" => Token::Mark('!'),
            "(" => Token::Mark('('), ")" => Token::Mark(')'),
        }
        error String;
        left "+";
        left "/";

        #[recoverable]
        byte: u32 = { d:Digits => d.parse::<u8>().map_err(|_| format!("{d} is large"))?.into() }

        pub sum: u32 = {
            byte,
            l:sum "+" r:sum => l + r,
            #[recoverable] l:sum "/" r:sum => l.checked_div(r).ok_or("no quotient")?,
            "!" d:Digits => d.parse::<u8>().map_err(|_| "fatal")?.into(),
            "(" sum ")",
            "(" error ")" => 1000,
        }

        pub yacc: Vec<u32> = {
            => Vec::new(),
            mut all:yacc one:byte ";" => { all.push(one); all }
            yacc error ";",
        }

        pub grouped = { { n:byte ";" => n, error ";" => 0 } as u32* }
        pub untyped: Vec<u32> = { all:{ byte ";", error ";" => 0 }* => all }
        pub dropped: () = { (byte ";" | error ";")* }
        pub bracketed: Vec<u32> = { "(" separated<byte, ","> ")", "(" error ")" => vec![0] }
        pub optional = { byte? "," unit }
        unit: () = { "(" checked ")" }
        checked: () = { byte }

        pub pair = { or_zero<byte> "," or_zero<byte> }
        #[inline]
        or_zero<X>: u32 = { X, error => 0 }

        pub nearest: String = {
            "!" a:byte "," b:byte ";" => format!("{a} {b}"),
            error ";" => "neither".into(),
            "!" a:byte "," error ";" => format!("only {a}"),
        }

        pub suffix: String = {
            "(" a:byte ")" b:byte => format!("{a} {b}"),
            "(" error ")" b:byte => format!("only {b}"),
        }

        pub outer: String = { inner, error "!" => "outer".into() }
        #[recoverable]
        inner: String = { n:byte ";" => n.to_string(), e:error ";" => Err(format!("{e}!"))? }

        pub told: String = {
            "(" a:byte "," b:byte ")" => format!("{a} {b}"),
            "(" e:error close:")" => {
                assert_eq!((e.kind(), close), (&cps_lr::ErrorKind::ActionFailed, ()));
                format!("{e} at {:?}, {:?} {:?} {:?}", e.span(), span!(e), span!(close), span!())
            }
        }

        #[recoverable]
        pub checks = { ("!" { => Err("refused")? } ";" | error ",")+ }
    }
}

macro_rules! recover {
    ($rule:ident, $text:expr) => {
        outcome(shapes::$rule::parse_tokens_recovering(lex($text)))
    };
}

#[test]
fn a_failure_passes_through_the_rules_between() {
    assert_eq!(recover!(sum, "1 + (2 + 999 + 3)"), (Some(1001), vec![9]));
    assert_eq!(
        recover!(sum, "((999) + 1) + (4 / 0)"),
        (Some(2001), vec![2, 15])
    );
}

#[test]
fn the_actions_between_do_not_run_but_the_others_do() {
    assert_eq!(
        recover!(sum, "(999 / 0 + 1 / 0)"),
        (Some(1000), vec![1, 11])
    );
}

#[test]
fn an_uncaught_failure_leaves_no_value_but_all_the_errors() {
    assert_eq!(recover!(sum, "999 + 1 1 + 888"), (None, vec![0, 8, 12]));
    assert_eq!(recover!(optional, "999, (888)"), (None, vec![0, 6]));
    assert_eq!(recover!(optional, ", (888)"), (None, vec![3]));
    assert_eq!(recover!(optional, "1, (2)"), (Some(Some(1)), vec![]));
}

#[test]
fn an_action_without_the_attribute_still_stops_the_parse() {
    assert_eq!(recover!(sum, "(999) + (!999) + 888"), (None, vec![1, 9]));
}

#[test]
fn lists_keep_their_other_items() {
    let text = "999; 1; 888; 2;";
    assert_eq!(recover!(yacc, text), (Some(vec![1, 2]), vec![0, 8]));
    assert_eq!(
        recover!(grouped, text),
        (Some(vec![0, 1, 0, 2]), vec![0, 8])
    );
    assert_eq!(
        recover!(untyped, text),
        (Some(vec![0, 1, 0, 2]), vec![0, 8])
    );
    assert_eq!(recover!(dropped, text), (Some(()), vec![0, 8]));
}

#[test]
fn a_list_without_a_catcher_fails_as_a_whole() {
    assert_eq!(
        recover!(bracketed, "(1, 999, 2, 888)"),
        (Some(vec![0]), vec![4, 12])
    );
    assert_eq!(recover!(bracketed, "()"), (Some(vec![]), vec![]));
}

#[test]
fn each_use_of_an_inlined_rule_catches_for_itself() {
    assert_eq!(recover!(pair, "999, 2"), (Some((0, 2)), vec![0]));
    assert_eq!(recover!(pair, "1, 999"), (Some((1, 0)), vec![3]));
    assert_eq!(recover!(pair, "999, 999"), (Some((0, 0)), vec![0, 5]));
}

#[test]
fn the_catcher_that_keeps_most_wins() {
    assert_eq!(recover!(nearest, "! 1, 999;").0.unwrap(), "only 1");
    assert_eq!(recover!(nearest, "! 999, 1;").0.unwrap(), "neither");
}

#[test]
fn a_catcher_may_use_the_symbols_that_both_end_with() {
    assert_eq!(recover!(suffix, "(999) 2").0.unwrap(), "only 2");
    assert_eq!(recover!(suffix, "(1) 999"), (None, vec![4]));
    assert_eq!(recover!(suffix, "(999) 999"), (None, vec![1, 6]));
}

#[test]
fn a_catcher_that_fails_is_caught_further_out() {
    let recovered = shapes::outer::parse_tokens_recovering(lex("999;"));
    let messages = Vec::from_iter(recovered.errors.iter().map(ToString::to_string));
    assert_eq!(messages, ["999 is large", "999 is large!"]);
    assert_eq!(recovered.value.unwrap(), "outer");
}

#[test]
fn the_error_symbol_spans_what_it_replaces_and_tells_of_the_first_failure() {
    assert_eq!(
        recover!(told, " ( 888, 999 ) ").0.unwrap(),
        "888 is large at 3..6, 3..11 12..13 1..13"
    );
}

#[test]
fn a_rules_attribute_covers_the_actions_nested_in_it() {
    assert_eq!(recover!(checks, "!; !;"), (Some(vec![(), ()]), vec![1, 4]));
}

#[test]
fn a_failure_survives_a_deep_input() {
    let depth = 50_000;
    let text = format!("{}999{}", "1 + (".repeat(depth), ")".repeat(depth));
    let sum = 1000 + u32::try_from(depth).unwrap();
    assert_eq!(recover!(sum, &text), (Some(sum), vec![5 * depth]));
    let text = format!("999 + {}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(recover!(sum, &text), (None, vec![0]));
}

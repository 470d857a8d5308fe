//! The option `recovery`, and a list of the errors that `error` binds.

use cps_lr::{ErrorKind, cps_grammar};

use crate::grammars::calc::Token;
use crate::told;

macro_rules! grammar_with {
    ($name:ident, $recovery:ident) => {
        #[cps_grammar(recovery = $recovery)]
        mod $name {
            grammar! {
                tokens crate::grammars::calc::Token {
                    Int(i64), Plus = "+", Comma = ",", Left = "[", Right = "]",
                }
                pub list = { "[" (item ",")* "]" }
                item: i64 = { l:Int "+" r:Int => l + r, error => 0 }
            }
        }
    };
}

grammar_with!(repairing, repair);
grammar_with!(catching, error);
grammar_with!(either, both);

#[test]
fn each_uses_only_what_it_names() {
    let all = |source| {
        [
            told(repairing::list::parse_recovering(source)),
            told(catching::list::parse_recovering(source)),
            told(either::list::parse_recovering(source)),
        ]
        .map(|(value, errors)| (value, errors.len()))
    };
    let some = |values: &[i64]| (Some(values.to_vec()), 1);
    assert_eq!(
        all("[1 2, 3 + 4,]"),
        [some(&[3, 7]), some(&[0, 7]), some(&[0, 7])]
    );
    assert_eq!(all("1 + 2,]"), [some(&[3]), (None, 1), some(&[3])]);
    assert_eq!(all("[1 + 2,"), [some(&[3]), (None, 1), some(&[3])]);
}

#[cps_grammar]
mod collecting {
    grammar! {
        tokens crate::grammars::calc::Token { Int(i64), Comma = "," }
        lexer error String;
        error String;
        context errors: &mut Vec<list::Error>;

        pub list: () = { (item ",")* }
        item: () = { Int, e:error => errors.push(e.widen()) }
    }
}

#[test]
fn what_error_binds_goes_in_a_list_of_the_rules_errors() {
    use Token::{Comma, Int};
    let tokens = [
        Ok(Int(1)),
        Ok(Int(2)),
        Ok(Comma),
        Err("bad".to_owned()),
        Ok(Comma),
    ];
    let mut errors = Vec::new();
    let recovered = collecting::list::parse_tokens_recovering(tokens, &mut errors);
    assert_eq!(errors[0], recovered.errors[0]);
    assert_eq!(
        (errors[1].to_string(), errors[1].kind()),
        ("bad".into(), &ErrorKind::UnexpectedToken)
    );
}

#[cps_grammar(recovery = lalrpop)]
mod nested {
    grammar! {
        tokens crate::grammars::calc::Token {
            Int(i64), Comma = ",", Open = "(", Close = ")",
        }
        pub list = { (item ",")* }
        item: String = {
            n:Int => n.to_string(),
            "(" Int error ")" => "inner".into(),
            e:error => format!("outer {:?}", span!(e)),
        }
    }
}

#[test]
fn lalrpops_way_pops_to_the_place_that_skips_the_fewest_tokens() {
    let value = |source| nested::list::parse_recovering(source).value;
    assert_eq!(value("(1 2), 3,").unwrap(), ["inner", "3"]);
    assert_eq!(value("(1 2, 3,").unwrap(), ["outer 0..4", "3"]);
    assert_eq!(value("1,  , 2,").unwrap(), ["1", "outer 2..4", "2"]);
}

#[test]
fn lalrpops_way_gives_up_at_a_lexer_error_an_unlisted_token_and_the_end() {
    let kinds = |source| {
        let recovered = nested::list::parse_recovering(source);
        assert_eq!(recovered.value, None);
        Vec::from_iter(recovered.errors.into_iter().map(|it| it.into_kind()))
    };
    use ErrorKind::{Lexer, UnexpectedToken};
    assert_eq!(kinds("1, $, 2,"), [Lexer(())]);
    assert_eq!(kinds("1 2 $, 3,"), [UnexpectedToken, Lexer(())]);
    assert_eq!(kinds("1, ~, 2,"), [UnexpectedToken]);
    assert_eq!(kinds("1 2"), [UnexpectedToken]);
}

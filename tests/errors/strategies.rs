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

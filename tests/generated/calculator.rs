//! The calculator, exactly as the manual first shows it.

use cps_lr::cps_grammar;

#[cps_grammar]
mod calc {
    #[derive(logos::Logos, Debug)]
    #[logos(skip r"\s+")]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token("-")]
        Minus,
        #[token("*")]
        Star,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
    }

    grammar! {
        left "+" "-";
        left "*";
        right NEG;

        pub expr: i64 = {
            Int,
            "(" expr ")",
            l:expr "+" r:expr => l + r,
            l:expr "-" r:expr => l - r,
            l:expr "*" r:expr => l * r,
            #[prec(NEG)] "-" e:expr => -e,
        }
    }
}

#[test]
fn follows_precedence() {
    for (text, value) in [
        ("2 * (3 + 4)", 14),
        ("1 - 2 - 3", -4),
        ("1 + 2 * 3", 7),
        ("-2 * -3 - -1", 7),
    ] {
        assert_eq!(calc::expr::parse(text).unwrap(), value, "{text}");
    }
}

#[test]
fn says_what_it_expected() {
    let error = calc::expr::parse("2 * (3 4)").unwrap_err();
    assert_eq!(error.span(), 7..8);
    assert_eq!(
        error.to_string(),
        "unexpected Int `4`, expected `+`, `-`, `*` or `)`"
    );
}

#[test]
fn takes_tokens_one_at_a_time() {
    use calc::Token::{Int, Plus, Star};
    let mut parser = calc::expr::Parser::new();
    for token in [Int(1), Plus, Int(2), Star, Int(3)] {
        parser.push(token, 0..0).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), 7);
}

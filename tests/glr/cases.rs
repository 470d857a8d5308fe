//! Grammars whose parses are known.

use cps_lr::{ErrorKind, cps_grammar};

#[cps_grammar(glr)]
pub mod arithmetic {
    #[derive(logos::Logos, Clone, Debug, PartialEq)]
    #[logos(skip r"\s+")]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("+")]
        Plus,
        #[token("*")]
        Star,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
    }

    grammar! {
        pub expr: i64 = {
            Int,
            "(" expr ")",
            l:expr "+" r:expr => l + r,
            l:expr "*" r:expr => l * r,
        }
    }
}

#[derive(logos::Logos, Clone, Copy, Debug)]
#[logos(skip r"\s+")]
pub enum Letter {
    #[token("b")]
    B,
    #[token("x")]
    X,
    #[token("y")]
    Y,
    #[token("z")]
    Z,
}

pub fn letters(text: &str) -> Vec<Letter> {
    logos::Lexer::new(text).map(Result::unwrap).collect()
}

#[cps_grammar(glr)]
pub mod classic {
    grammar! {
        tokens super::Letter { B = "b", X = "x", Y = "y", Z = "z" }

        pub worst: String = {
            a:worst b:worst c:worst => format!("({a}{b}{c})"),
            a:worst b:worst => format!("({a}{b})"),
            "b" => "b".into(),
        }

        pub late: (char, usize) = { n:ys "y" => ('y', n), n:zs "z" => ('z', n) }
        ys: usize = { n:ys "x" => n + 1, => 0 }
        zs: usize = { n:zs "x" => n + 10, => 0 }

        pub hidden: usize = { nothing n:hidden "b" => n + 1, "x" => 0 }
        nothing: () = { => () }

        pub right: usize = { "x" n:right nothing nothing => n + 1, "x" "b" => 1, "b" => 0 }
    }
}

#[test]
fn an_expression_has_five_parses() {
    let forest = arithmetic::expr::parse_forest("12+5*6+8").unwrap();
    assert_eq!(forest.count(), Some(5));
    let mut values = Vec::from_iter(forest.values().map(Result::unwrap));
    values.sort_unstable();
    assert_eq!(values, [50, 50, 82, 110, 238]);
}

#[test]
fn the_worst_grammar_has_its_known_counts() {
    for (count, length) in [1, 1, 3, 10, 38, 154, 654, 2871].into_iter().zip(1..) {
        let forest = classic::worst::parse_tokens_forest(vec![Letter::B; length]).unwrap();
        assert_eq!(forest.count(), Some(count));
        let trees = std::collections::HashSet::<_>::from_iter(forest.values().map(Result::unwrap));
        assert_eq!(trees.len() as u128, count);
    }
}

#[test]
fn values_are_lazy_past_any_count() {
    let forest = classic::worst::parse_tokens_forest([Letter::B; 70]).unwrap();
    assert_eq!(forest.count(), None);
    let trees = std::collections::HashSet::<_>::from_iter(forest.values().take(50).flatten());
    assert_eq!(trees.len(), 50);
    assert!(trees.iter().all(|tree| tree.matches('b').count() == 70));
}

#[test]
fn the_last_token_decides_the_first_move() {
    assert_eq!(
        classic::late::parse_tokens(letters("xxxy")).unwrap(),
        ('y', 3)
    );
    assert_eq!(
        classic::late::parse_tokens(letters("xxxz")).unwrap(),
        ('z', 30)
    );
    assert_eq!(classic::late::parse_tokens(letters("z")).unwrap(), ('z', 0));
}

#[test]
fn hidden_left_recursion_has_one_parse() {
    assert_eq!(classic::hidden::parse_tokens(letters("xbb")).unwrap(), 2);
    let forest = classic::hidden::parse_tokens_forest(letters("xbb")).unwrap();
    assert_eq!(forest.count(), Some(1));
}

#[test]
fn hidden_right_recursion_loses_no_parse() {
    let forest = classic::right::parse_tokens_forest(letters("xxxb")).unwrap();
    assert_eq!(Vec::from_iter(forest.values().flatten()), [3, 3]);
}

#[test]
fn the_smallest_ambiguity_is_reported() {
    assert_eq!(arithmetic::expr::parse("(1 + 2) * 3").unwrap(), 9);
    let error = arithmetic::expr::parse("(0 + 0 + 0 + (0)) * ( 1 + 2 * 3 )").unwrap_err();
    assert_eq!(error.span(), 1..10);
    let words = r#"ambiguous `expr`: it can be read as `expr = expr "+" expr` in 2 ways"#;
    assert_eq!(error.to_string(), words);

    let error = arithmetic::expr::parse("((0) + 0 + 0) * ( 1 + 2 * 3 )").unwrap_err();
    let ErrorKind::Ambiguous(ambiguity) = error.kind() else {
        panic!("{error:?}");
    };
    assert_eq!((ambiguity.rule(), error.span()), ("expr", 18..27));
    let readings = ambiguity
        .readings()
        .iter()
        .map(|it| (it.text(), it.parts()));
    assert_eq!(
        Vec::from_iter(readings),
        [
            (r#"expr = expr "+" expr"#, &[18..19, 20..21, 22..27][..]),
            (r#"expr = expr "*" expr"#, &[18..23, 24..25, 26..27][..]),
        ]
    );
}

#[test]
fn syntax_errors_know_what_any_branch_expects() {
    let error = arithmetic::expr::parse("1 + 2 * 3 4 +").unwrap_err();
    assert_eq!(error.span(), 10..11);
    let words = "unexpected Int `4`, expected `+`, `*` or end of input";
    assert_eq!(error.to_string(), words);

    let error = arithmetic::expr::parse_forest("(1 + 2 * 3 ").unwrap_err();
    assert_eq!((error.is_early_end(), error.span()), (true, 10..10));
    assert!(error.expected().map(|it| it.name()).eq(["+", "*", ")"]));

    let error = classic::late::parse_tokens(letters("xxb")).unwrap_err();
    assert!(error.expected().map(|it| it.name()).eq(["x", "y", "z"]));
    let error = classic::hidden::parse_tokens(letters("")).unwrap_err();
    assert!(error.expected().map(|it| it.name()).eq(["x"]));
}

#[test]
fn a_lexer_error_is_quoted_and_comes_before_an_ambiguity() {
    let source = "1 + 2 + 3 + $";
    let errors = [
        arithmetic::expr::parse(source).unwrap_err(),
        arithmetic::expr::parse_forest(source).unwrap_err(),
    ];
    for error in errors {
        assert!(matches!(error.kind(), ErrorKind::Lexer(())));
        assert_eq!(
            (error.to_string(), error.span()),
            ("invalid token `$`".into(), 12..13)
        );
        assert!(error.expected().map(|it| it.name()).eq(["Int", "("]));
    }
}

#[test]
fn no_token_is_read_past_an_error() {
    let mut tokens = letters("xxbxx").into_iter();
    assert!(classic::late::parse_tokens(&mut tokens).is_err());
    assert_eq!(tokens.len(), 2);
}

#[cps_grammar(glr)]
mod worded {
    grammar! {
        tokens super::Letter { B = "b", X = "x", Y = "y", Z = "z" }

        pub pair: () = { one "x" operand, other "x" "y" #[message("`z` is missing")] "z" }
        one: () = { "b" }
        other: () = { "b" }

        #[label("an operand")]
        operand: () = { "b", "z" }
    }
}

#[test]
fn labels_and_messages_come_from_any_branch() {
    let words = |text| {
        worded::pair::parse_tokens(letters(text))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(words("bxx"), "unexpected `x`, expected an operand or `y`");
    assert_eq!(words("bxy"), "`z` is missing");
}

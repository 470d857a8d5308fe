//! The nodes of a forest.

use std::collections::HashSet;

use crate::cases::{Letter, arithmetic, classic};

#[test]
fn a_node_shows_its_alternatives_and_their_children() {
    let forest = arithmetic::expr::parse_forest(" 1 + 2 * 30").unwrap();
    let root = forest.root();
    assert_eq!(
        (root.name(), root.span(), root.tokens()),
        ("expr", 1..11, 0..5)
    );
    let mut alternatives = Vec::from_iter(root.alternatives().map(|it| format!("{it:?}")));
    alternatives.sort();
    assert_eq!(
        alternatives,
        [
            r#"expr = expr "*" expr [expr at 1..6, * at 7..8, expr at 9..11]"#,
            r#"expr = expr "+" expr [expr at 1..2, + at 3..4, expr at 5..11]"#,
        ]
    );

    let mut last = root;
    while let Some(alternative) = last.alternatives().next() {
        last = alternative.children().next_back().unwrap();
    }
    assert_eq!((last.is_token(), last.name()), (true, "Int"));
    assert_eq!(forest.tokens()[last.tokens()], [arithmetic::Token::Int(30)]);
}

#[test]
fn an_empty_node_stands_at_the_end_of_the_token_before_it() {
    let tokens = [(Letter::X, 2..3), (Letter::B, 5..6)];
    let forest = classic::hidden::parse_tokens_forest(tokens.clone()).unwrap();
    let alternative = forest.root().alternatives().next().unwrap();
    assert!(
        alternative
            .children()
            .map(|it| it.span())
            .eq([0..0, 2..3, 5..6])
    );
    assert_eq!(forest.root().span(), 2..6);

    let forest = classic::right::parse_tokens_forest(tokens).unwrap();
    let longest = forest
        .root()
        .alternatives()
        .find(|it| it.children().len() == 4)
        .unwrap();
    assert!(
        longest
            .children()
            .map(|it| it.span())
            .eq([2..3, 5..6, 6..6, 6..6])
    );
}

#[test]
fn parses_share_their_nodes() {
    let length = 12;
    let forest = classic::worst::parse_tokens_forest(vec![Letter::B; length]).unwrap();
    let (mut seen, mut pending) = (HashSet::new(), vec![forest.root()]);
    let mut spans = HashSet::new();
    while let Some(node) = pending.pop() {
        spans.insert(node.span());
        for alternative in node.alternatives() {
            pending.extend(
                alternative
                    .children()
                    .filter(|child| seen.insert(child.id())),
            );
        }
    }
    assert_eq!(spans.len(), length * (length + 1) / 2);
    assert!(seen.len() < 3 * spans.len(), "{} nodes", seen.len());
}

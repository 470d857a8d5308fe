//! Large, deep and endless inputs.

use std::iter::{once, repeat, repeat_n};

use cps_lr::{ErrorKind, cps_grammar};

use crate::cases::Letter::{B, X, Y, Z};
use crate::cases::{arithmetic, classic};

#[cps_grammar(glr, max_forest = 1000, max_depth = 100)]
mod small {
    grammar! {
        tokens crate::cases::Letter { B = "b", X = "x", Y = "y", Z = "z" }

        pub pairs: () = { pairs pairs, "b" }

        pub list: usize = { => 0, n:list item => n + 1 }
        item: () = { one "x" "y", other "x" "z" }
        one: () = { "b" }
        other: () = { "b" }

        pub nest: usize = { "x" n:nest "y" => n + 1, item => 0 }
    }
}

#[test]
fn a_forest_past_the_limit_is_refused() {
    assert!(small::pairs::parse_tokens_forest([B; 10]).is_ok());
    let errors = [
        small::pairs::parse_tokens(repeat(B)).unwrap_err(),
        small::pairs::parse_tokens_forest(repeat(B)).unwrap_err(),
        small::list::parse_tokens_forest([B, X, Z].into_iter().cycle()).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.kind(), &ErrorKind::ForestTooLarge);
        let words = "the parse forest is too large (the limit is 1000 nodes)";
        assert_eq!(error.to_string(), words);
    }
}

#[test]
fn parse_forgets_the_forks_that_are_settled() {
    let tokens = [B, X, Y, B, X, Z].repeat(5000);
    assert_eq!(small::list::parse_tokens(tokens).unwrap(), 10_000);
}

#[test]
fn too_deep_an_input_is_refused() {
    let nested = |depth| {
        repeat_n(X, depth)
            .chain([B, X, Z])
            .chain(repeat_n(Y, depth))
    };
    assert_eq!(small::nest::parse_tokens(nested(90)).unwrap(), 90);
    let errors = [
        small::nest::parse_tokens(nested(150)).unwrap_err(),
        small::nest::parse_tokens(repeat(X)).unwrap_err(),
        small::nest::parse_tokens_forest(repeat(X)).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.kind(), &ErrorKind::TooDeep);
    }
}

const LONG: usize = 50_000;

fn on_a_small_stack(test: fn()) {
    let thread = std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(test);
    thread.unwrap().join().unwrap();
}

#[test]
fn a_long_fork_needs_no_native_stack() {
    on_a_small_stack(|| {
        let tokens = || repeat_n(X, LONG).chain([Y]);
        assert_eq!(classic::late::parse_tokens(tokens()).unwrap(), ('y', LONG));
        let tokens = || once(X).chain(repeat_n(B, LONG));
        assert_eq!(classic::hidden::parse_tokens(tokens()).unwrap(), LONG);
        let forest = classic::hidden::parse_tokens_forest(tokens()).unwrap();
        assert_eq!(forest.count(), Some(1));
        assert!(forest.values().flatten().eq([LONG]));
    });
}

#[test]
fn a_deep_forest_needs_no_native_stack() {
    on_a_small_stack(|| {
        let source = format!("{}1+2*3{}", "(".repeat(LONG), ")".repeat(LONG));
        assert_eq!(
            arithmetic::expr::parse(&source).unwrap_err().span(),
            LONG..LONG + 5
        );
        let forest = arithmetic::expr::parse_forest(&source).unwrap();
        assert_eq!(forest.count(), Some(2));
        assert_eq!(forest.values().flatten().sum::<i64>(), 7 + 9);

        let error = classic::right::parse_tokens(repeat_n(X, LONG).chain([B, B])).unwrap_err();
        assert!(error.expected().map(|it| it.name()).eq(["end of input"]));
    });
}

#[test]
fn the_depth_error_is_at_a_token_of_the_nest() {
    let tokens = repeat_n(X, 150).chain([B, X, Z]).chain(repeat_n(Y, 150));
    let tokens = Vec::from_iter(tokens.zip((0..).map(|index| 10 * index..10 * index + 3)));
    let span = small::nest::parse_tokens(tokens.clone())
        .unwrap_err()
        .span();
    assert!(
        (990..1040).contains(&span.start) && span.len() == 3,
        "{span:?}"
    );
    let forest = small::nest::parse_tokens_forest(tokens).unwrap();
    assert_eq!(forest.values().next().unwrap().unwrap_err().span(), span);
}

#[cps_grammar(glr)]
mod unusual {
    grammar! {
        tokens crate::cases::Letter { B = "b", X = "x", Y = "y", Z = "z" }

        pub unwinding: usize = { n:rights "y" "y" => n, n:others "y" "z" => 2 * n }
        rights: usize = { "x" n:rights => n + 1, "b" => 0 }
        others: usize = { "x" n:others => n + 1, "b" => 0 }

        pub long: u8 = { eighty "y" "y" => 1, other_eighty "y" "z" => 2, "z" eighty => 3 }
        eighty: () = { twenty twenty twenty twenty }
        other_eighty: () = { twenty twenty twenty twenty }
        #[inline] twenty: () = { five five five five }
        #[inline] five: () = { "x" "x" "x" "x" "x" }

        pub spans: Vec<std::ops::Range<usize>> = { all:first* "y" => all, second* "z" => Vec::new() }
        first: std::ops::Range<usize> = { "x" => span!() }
        second: () = { "x" }
    }
}

#[test]
fn forks_of_any_size_give_the_same_value() {
    for length in (0..80).chain(1340..1350).chain(2010..2020) {
        let tokens = repeat_n(X, length).chain([B, Y, Z]);
        assert_eq!(
            unusual::unwinding::parse_tokens(tokens).unwrap(),
            2 * length
        );
        let tokens = repeat_n(X, length).chain([Y]);
        assert_eq!(classic::late::parse_tokens(tokens).unwrap(), ('y', length));
    }
}

#[test]
fn productions_may_be_long() {
    let eighty = || repeat_n(X, 80);
    assert_eq!(
        unusual::long::parse_tokens(eighty().chain([Y, Z])).unwrap(),
        2
    );
    assert_eq!(
        unusual::long::parse_tokens(once(Z).chain(eighty())).unwrap(),
        3
    );
}

#[test]
fn spans_of_any_size_and_order_reach_the_actions() {
    let far = usize::MAX - 9;
    let spans = [
        0..254,
        508..762,
        1017..1272,
        1272..1272,
        5..6,
        7..8,
        far..far + 8,
        3..4,
    ];
    let tokens = spans
        .iter()
        .map(|span| (X, span.clone()))
        .chain([(Y, 9..10)]);
    assert_eq!(unusual::spans::parse_tokens(tokens).unwrap(), spans);
}

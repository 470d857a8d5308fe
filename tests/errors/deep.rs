//! `max_depth`, and errors on deep stacks.

use std::iter::{repeat, repeat_n};

use cps_lr::{ErrorKind, cps_grammar};

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Token { A, B, C, Open, Close, Stop, Other }
use Token::*;

#[cps_grammar(max_depth = 100)]
mod shallow {
    grammar! {
        tokens super::Token { Open, Close }
        pub nest: usize = { => 0, Open inner:nest Close => inner + 1 }
    }
}

#[test]
fn each_way_of_parsing_refuses_at_the_same_depth() {
    let error = shallow::nest::parse_tokens(repeat(Open)).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep);
    assert_eq!(
        error.to_string(),
        "the input is nested too deeply (the limit is 100 unfinished rules)"
    );
    assert!((99..=102).contains(&error.span().start), "{error:?}");

    let recovered = shallow::nest::parse_tokens_recovering(repeat(Open));
    assert_eq!(
        (recovered.value, recovered.errors),
        (None, vec![error.clone()])
    );

    let mut parser = shallow::nest::Parser::new();
    let refusal = (0..200).find_map(|index| parser.push(Open, index..index + 1).err());
    assert_eq!(refusal, Some(error));
    assert_eq!(parser.finish().unwrap_err().kind(), &ErrorKind::Stopped);
}

// What may follow depends on states far down, and each token unwinds a different part of the stack.
#[cps_grammar]
mod lists {
    grammar! {
        tokens super::Token { A, B, C, Open, Close, Stop }

        pub outer: usize = { inner, A rest:outer => rest + 1, Stop rest:outer C => rest + 1 }
        inner: usize = {
            => 0,
            B rest:inner => rest + 1,
            Open inside:outer Close rest:inner => inside + rest + 1,
        }
    }
}

/// `parse` diagnoses from scratch, while the push parser remembers its runs of reductions.
#[test]
fn what_is_remembered_of_a_deep_stack_stays_right() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut parser, mut taken) = (lists::outer::Parser::new(), Vec::new());
    for _ in 0..400 {
        let token = rng.choice([A, B, C, Open, Close, Close, Stop]).unwrap();
        let longest = if matches!(token, A | B) { 150 } else { 2 };
        for _ in 0..rng.usize(1..=longest) {
            taken.extend(parser.push(token, 0..0).map(|()| token));
        }
        let error = lists::outer::parse_tokens(taken.iter().copied().chain([Other])).unwrap_err();
        assert_eq!(error.span().start, taken.len());
        assert_eq!(
            Vec::from_iter(parser.expected()),
            Vec::from_iter(error.expected())
        );
    }
}

/// Unwinding the stack for each error would take billions of steps.
#[test]
fn many_errors_on_a_deep_stack() {
    let errors = [C, A, A, A, A, A].into_iter().cycle().take(6 * 1000);
    let tokens = repeat_n(A, 500_000).chain(errors);
    let recovered = lists::outer::parse_tokens_recovering(tokens);
    assert_eq!(recovered.errors.len(), 1000);
    assert!(recovered.value.unwrap() >= 505_000);
    assert!(
        recovered
            .errors
            .iter()
            .all(|error| error.expected().len() == 5)
    );
}

//! Deep inputs of many shapes, on a small stack. An optimised build bounces at other places than
//! a debug build, so this is run as both.

use std::iter::repeat_n;

use cps_lr::{ErrorKind, cps_grammar};

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub enum Token { Int(u64), Open, Close, Caret, Dot, Bang, Long, Stop }
use Token::*;

/// Tells any two orders of values apart.
fn mix(values: &[u64]) -> u64 {
    let step = |sum: u64, value: &u64| sum.wrapping_mul(1_000_003).rotate_left(7) ^ value;
    values.iter().fold(1, step)
}

#[cps_grammar(max_depth = 200_000)]
mod shapes {
    use super::mix;

    grammar! {
        tokens super::Token { Int(u64), Open, Close, Caret, Dot, Bang, Long }
        right Caret;

        pub e: u64 = {
            field,
            call,
            l:e Caret r:e => mix(&[l, r]),
            Open a:Int b:Int inner:e Close => mix(&[a, b, inner]),
            Long a:Int Dot Dot Dot Dot Dot Dot Dot Dot Dot Dot Dot Dot Dot Dot Dot b:Int inner:e Close =>
                mix(&[a, b, inner, 0]),
        }
        field: u64 = { Int, f:field Dot => mix(&[f]), c:call Dot => mix(&[c]) }
        call: u64 = { f:field Bang => mix(&[f, 0]), c:call Bang => mix(&[c, 0]) }
    }
}

#[cps_grammar]
mod roomy {
    use std::hint::black_box;

    grammar! {
        tokens super::Token { Open, Close, Dot }
        pub nest: [usize; 256] = { Dot => [0; 256], Open inner:nest Close => black_box(inner).map(|n| n + 1) }
    }
}

const LEVELS: u64 = 20_000;

/// The tokens that open a level, and whether a `Close` ends it.
fn opening(level: u64) -> (Vec<Token>, bool) {
    match level * level % 7 {
        0 => {
            let dots = repeat_n(Dot, 15);
            let tokens = [Long, Int(level)].into_iter().chain(dots);
            (tokens.chain([Int(!level)]).collect(), true)
        }
        1 | 4 => (vec![Open, Int(level), Int(!level)], true),
        _ => (vec![Int(level), Caret], false),
    }
}

fn openings() -> impl Iterator<Item = Token> {
    (0..LEVELS).flat_map(|level| opening(level).0)
}

fn values_keep_their_order() {
    let suffixes = [Bang, Dot].into_iter().cycle().take(20_000);
    let closings = (0..LEVELS).filter(|&level| opening(level).1).map(|_| Close);
    let tokens = openings().chain([Int(5)]).chain(suffixes).chain(closings);

    let innermost = (0..10_000).fold(5, |value, _| mix(&[mix(&[value, 0])]));
    let enclose = |inner, level| match opening(level).0[0] {
        Long => mix(&[level, !level, inner, 0]),
        Open => mix(&[level, !level, inner]),
        _ => mix(&[level, inner]),
    };
    let expected = (0..LEVELS).rev().fold(innermost, enclose);
    assert_eq!(shapes::e::parse_tokens(tokens), Ok(expected));
}

/// The bad token ends every `^` before it is refused, and `!` is expected only before that.
fn an_error_sees_the_stack_as_it_was() {
    for powers in [0, 1, 5, 50, 130, 1000] {
        let chain = repeat_n([Int(1), Caret], powers).flatten();
        let error = shapes::e::parse_tokens(openings().chain(chain).chain([Int(1), Stop]));
        let error = error.unwrap_err();
        let expected = Vec::from_iter(error.expected().map(|terminal| terminal.name()));
        assert_eq!(expected, ["Close", "Caret", "Dot", "Bang"]);
    }
}

fn the_limit_is_that_of_the_push_parser() {
    let tokens = || (0..).flat_map(|level| opening(level).0);
    let error = shapes::e::parse_tokens(tokens()).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep);
    let mut parser = shapes::e::Parser::new();
    let mut pushes = (0..).zip(tokens());
    let refusal = pushes.find_map(|(index, token)| parser.push(token, index..index + 1).err());
    assert_eq!(refusal, Some(error));
}

/// As many of these frames as a small value is allowed would not fit.
fn large_frames_bounce_sooner() {
    let tokens = repeat_n(Open, 1000)
        .chain([Dot])
        .chain(repeat_n(Close, 1000));
    assert_eq!(roomy::nest::parse_tokens(tokens).unwrap()[255], 1000);
}

pub fn main() {
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let checks = || {
        values_keep_their_order();
        an_error_sees_the_stack_as_it_was();
        the_limit_is_that_of_the_push_parser();
        large_frames_bounce_sooner();
    };
    thread.spawn(checks).unwrap().join().unwrap();
}

//! A direct parser refuses deep input, and takes constant stack for a left-recursive list.

use std::cell::Cell;
use std::iter::{repeat, repeat_n};

use cps_lr::{ErrorKind, cps_grammar};

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub enum Token { Open, Close, Dot, Bang, Comma, Item(u8) }
use Token::*;

macro_rules! nesting {
    ($name:ident: $($option:tt)*) => {
        #[cps_grammar($($option)*)]
        mod $name {
            grammar! {
                tokens super::Token { Open, Close, Dot, Bang, Comma, Item(u8) }

                pub brackets: usize = { => 0, Open inner:brackets Close => inner + 1 }
                pub right_list: usize = { => 0, item:Item sum:right_list => sum + usize::from(item) }
                pub run: usize = { => 0, Close rest:run => rest + 1 }

                pub lists: () = { Open separated<Item+, Comma> Close }
                // These rules are left-recursive through each other.
                pub suffixed: usize = { field, call }
                field: usize = { Item => 0, f:field Dot => f + 1, c:call Dot => c + 1 }
                call: usize = { f:field Bang => f + 1, c:call Bang => c + 1 }
                // The state after `Comma` also serves a longer item.
                pub shared: usize = { Open items Close, Open count:items Comma Bang => count }
                items: usize = { Item => 1, count:items Comma Item => count + 1 }
            }
        }
    };
}

nesting!(by_default: direct);
nesting!(shallow: direct, max_depth = 10);
nesting!(usual: max_depth = 10);

fn nested(depth: usize) -> impl Iterator<Item = Token> {
    repeat_n(Open, depth).chain(repeat_n(Close, depth))
}

#[test]
fn the_limit_is_where_the_usual_parser_has_it() {
    macro_rules! outcome {
        ($result:expr) => {
            $result.map_err(|it| (it.to_string(), it.span(), it.into_kind()))
        };
    }
    for depth in 0..20 {
        let brackets = outcome!(shallow::brackets::parse_tokens(nested(depth)));
        assert_eq!(brackets.is_ok(), depth <= 10, "{depth}");
        assert_eq!(
            brackets,
            outcome!(usual::brackets::parse_tokens(nested(depth)))
        );
        assert_eq!(
            outcome!(shallow::right_list::parse_tokens(repeat_n(Item(1), depth))),
            outcome!(usual::right_list::parse_tokens(repeat_n(Item(1), depth)))
        );
        assert_eq!(
            outcome!(shallow::run::parse_tokens(repeat_n(Close, depth))),
            outcome!(usual::run::parse_tokens(repeat_n(Close, depth)))
        );
    }
}

macro_rules! unending {
    ($name:ident: $($option:tt)*) => {
        #[cps_grammar($($option)*)]
        #[allow(unused)]
        mod $name {
            grammar! {
                tokens super::Token { Open, Dot, Bang }
                pub whole: () = { part Bang }
                // Only `Bang` can follow, and it is always shifted, so no level ever ends.
                part: () = { Dot, #[prefer(shift)] Open part, part Bang Dot }
            }
        }
    };
}

unending!(unending_direct: direct, max_depth = 10);
unending!(unending_usual: max_depth = 10);

#[test]
fn a_recursion_that_can_never_end_counts_too() {
    let tokens = || repeat_n(Open, 1000);
    let spans = [
        unending_direct::whole::parse_tokens(tokens())
            .unwrap_err()
            .span(),
        unending_usual::whole::parse_tokens(tokens())
            .unwrap_err()
            .span(),
    ];
    assert_eq!(spans, [10..11, 10..11]);
}

#[cps_grammar(direct)]
mod signs {
    grammar! {
        tokens super::Token { Open, Close, Dot, Bang }
        pub signed: () = { Dot, Bang signed, Open signed Close }
    }
}

/// The usual parser only counts such a run, apart from the brackets around it.
#[test]
fn runs_and_brackets_add_up() {
    let runs = repeat(repeat_n(Bang, 150).chain([Open])).flatten();
    let error = signs::signed::parse_tokens(runs).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&ErrorKind::TooDeep, 200..201)
    );
}

#[test]
fn the_default_limit_is_200() {
    assert_eq!(by_default::brackets::parse_tokens(nested(200)), Ok(200));
    assert_eq!(by_default::run::parse_tokens(repeat_n(Close, 200)), Ok(200));
    for error in [
        by_default::brackets::parse_tokens(repeat(Open)).unwrap_err(),
        by_default::run::parse_tokens(repeat(Close)).unwrap_err(),
    ] {
        assert_eq!(
            (error.kind(), error.span()),
            (&ErrorKind::TooDeep, 200..201)
        );
        assert_eq!((error.found(), error.expected().len()), (None, 0));
    }
}

/// How far below this function's frame the stack goes while `parse` asks for the tokens.
fn stack_used(
    tokens: impl Iterator<Item = Token>,
    parse: fn(&mut dyn Iterator<Item = Token>) -> bool,
) -> usize {
    let address = || (&raw const *std::hint::black_box(&mut [0_u8])).addr();
    let (start, lowest) = (address(), Cell::new(usize::MAX));
    assert!(parse(
        &mut tokens.inspect(|_| lowest.set(lowest.get().min(address())))
    ));
    start - lowest.get()
}

#[test]
fn left_recursion_takes_constant_stack() {
    let cycle = |tokens: &'static [Token], count| tokens.iter().copied().cycle().take(count);
    let used = |count: usize| {
        let inner = || cycle(&[Item(1), Item(1), Comma], 3 * count + 1);
        let suffixes = cycle(&[Dot, Bang, Bang, Dot], 4 * count);
        let items = cycle(&[Item(1), Comma], 2 * count);
        [
            stack_used([Open].into_iter().chain(inner()).chain([Close]), |tokens| {
                shallow::lists::parse_tokens(tokens).is_ok()
            }),
            stack_used([Item(1)].into_iter().chain(suffixes), |tokens| {
                shallow::suffixed::parse_tokens(tokens).is_ok()
            }),
            stack_used([Open].into_iter().chain(items).chain([Bang]), |tokens| {
                shallow::shared::parse_tokens(tokens).is_ok()
            }),
        ]
    };
    assert_eq!(used(100_000), used(3));
}

#[cps_grammar(direct)]
mod roomy {
    use std::hint::black_box;

    grammar! {
        tokens super::Token { Open, Close, Dot }
        pub nest: [u8; 8192] = { Dot => [0; 8192], Open inner:nest Close => black_box(inner) }
    }
}

/// Two hundred of these frames would not fit.
#[test]
fn large_frames_are_refused_before_they_fill_an_ordinary_thread() {
    let parse = || roomy::nest::parse_tokens(repeat(Open)).map(|_| ());
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(parse);
    let error = thread.unwrap().join().unwrap().unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooDeep);
    assert_eq!(
        error.to_string(),
        "the input is nested too deeply (the limit is 524288 bytes of stack)"
    );
}

#[cps_grammar(direct, max_depth = 16_000, max_stack = 100_000_000)]
mod deepest {
    grammar! {
        tokens super::Token { Open, Close, Dot, Bang, Comma }
        pub whole: () = { list Bang }
        list: () = { Open list mark mark, Dot Close? }
        mark: () = { => {} }
    }
}

/// The bad token ends every level, whose empty rules push origins over those that the error needs.
#[test]
fn an_error_at_the_greatest_depth_sees_the_stack_as_it_was() {
    let parse = || deepest::whole::parse_tokens(repeat_n(Open, 15_990).chain([Dot, Comma]));
    let thread = std::thread::Builder::new()
        .stack_size(110_000_000)
        .spawn(parse);
    let error = thread.unwrap().join().unwrap().unwrap_err();
    assert_eq!(
        error.to_string(),
        "unexpected Comma, expected Close or Bang"
    );
}

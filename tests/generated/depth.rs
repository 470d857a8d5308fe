//! The native stack is bounded, and the heap follows the depth of the input.

use std::iter::{repeat, repeat_n};
use std::path::Path;
use std::process::Command;

use crate::{bounces, cargo, rustc};
use cps_lr::{ErrorKind, cps_grammar};
use nesting::Token::{Close, Item, Open};

#[cps_grammar]
mod nesting {
    #[derive(Clone, Copy)]
    pub enum Token {
        Open,
        Close,
        Item(u8),
    }

    grammar! {
        tokens Token { Open, Close, Item(u8) }

        pub brackets: usize = { => 0, Open inner:brackets Close => inner + 1 }
        pub left_list: usize = { => 0, sum:left_list item:Item => sum + usize::from(item) }
        pub right_list: usize = { => 0, item:Item sum:right_list => sum + usize::from(item) }
        pub run: usize = { => 0, Close rest:run => rest + 1 }
        pub lines: usize = { => 0, sum:lines Open line:left_list Close => sum + line }
    }
}

fn on_small_stack<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap()
}

#[test]
fn five_million_brackets() {
    let tokens = repeat_n(Open, 5_000_000).chain(repeat_n(Close, 5_000_000));
    assert_eq!(
        on_small_stack(|| nesting::brackets::parse_tokens(tokens)),
        Ok(5_000_000)
    );
}

#[test]
fn ten_million_items_either_way() {
    let items = || repeat_n(Item(2), 10_000_000);
    assert_eq!(
        on_small_stack(move || nesting::left_list::parse_tokens(items())),
        Ok(20_000_000)
    );
    assert_eq!(
        on_small_stack(move || nesting::right_list::parse_tokens(items())),
        Ok(20_000_000)
    );
}

#[test]
fn an_error_deep_down_is_diagnosed() {
    let tokens = repeat_n(Item(1), 1_000_000).chain([Open]);
    let error = on_small_stack(|| nesting::right_list::parse_tokens(tokens)).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&ErrorKind::UnexpectedToken, 1_000_000..1_000_001)
    );
    assert_eq!(
        Vec::from_iter(error.expected().map(|it| it.name())),
        ["Item", "end of input"]
    );
}

#[test]
fn left_recursion_takes_constant_memory() {
    let peak = |count: usize| {
        let tokens = [Open, Item(1), Item(1), Close]
            .into_iter()
            .cycle()
            .take(count * 4);
        allocation_counter::measure(|| {
            assert_eq!(nesting::lines::parse_tokens(tokens), Ok(count * 2))
        })
        .bytes_max
    };
    assert_eq!(peak(100_000), peak(1));
}

#[test]
fn a_stack_that_stays_empty_allocates_nothing() {
    let parse = || {
        assert_eq!(
            nesting::left_list::parse_tokens(repeat_n(Item(1), 1000)),
            Ok(1000)
        )
    };
    assert_eq!(allocation_counter::measure(parse).count_total, 0);
}

#[test]
fn right_recursion_without_values_is_counted() {
    let parse = || {
        assert_eq!(
            nesting::run::parse_tokens(repeat_n(Close, 100_000)),
            Ok(100_000)
        )
    };
    assert_eq!(allocation_counter::measure(parse).count_total, 0);
    let endless = nesting::run::parse_tokens(repeat(Close)).unwrap_err();
    assert_eq!(
        (endless.kind(), endless.span().start),
        (&ErrorKind::TooDeep, 40_000_000)
    );
}

#[test]
fn bounces_in_this_build() {
    bounces::main();
}

#[test]
fn bounces_in_an_optimised_build() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bounces.rs");
    std::fs::write(&root, include_str!("guest/bounces.rs")).unwrap();
    cargo::output(&mut Command::new(rustc::compile(&root, &["-O"])));
}

/// The bound is that of docs/limits.md. Inlining without optimisation would more than double it.
#[test]
fn the_stack_is_bounded_in_every_profile() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("frames.rs");
    std::fs::write(&root, include_str!("guest/frames.rs")).unwrap();
    for profile in [
        "-Cdebug-assertions=on",
        "-Cdebug-assertions=off",
        "-Copt-level=z",
    ] {
        let printed = cargo::output(&mut Command::new(rustc::compile(&root, &[profile])));
        let kibibytes: usize = printed.parse().unwrap();
        assert!((48..200).contains(&kibibytes), "{profile}: {kibibytes} KiB");
    }
}

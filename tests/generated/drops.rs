//! Each value is dropped exactly once, however the parse ends.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cps_lr::cps_grammar;

/// How often each value that was made has been dropped.
#[derive(Default)]
pub struct Ledger(RefCell<Vec<u32>>);

/// Neither `Clone` nor `Debug` nor `'static`.
pub struct Tracked<'a>(&'a Ledger, usize);

impl Ledger {
    fn make(&self) -> Tracked<'_> {
        self.0.borrow_mut().push(0);
        Tracked(self, self.0.borrow().len() - 1)
    }
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.0.0.borrow_mut()[self.1] += 1;
    }
}

#[cps_grammar]
mod tracked {
    use super::{Ledger, Tracked};

    pub enum Token<'a> {
        Value(Tracked<'a>),
        Ignored(Tracked<'a>),
        Plus,
        Open,
        Close,
        Panic,
        Fail,
    }

    grammar! {
        tokens Token<'a> { Value(Tracked<'a>), Ignored(Tracked<'a>), Plus, Open, Close, Panic, Fail }
        context ledger: &'a Ledger;
        error &'static str;
        right Plus;

        pub sum: Tracked<'a> = {
            Value,
            _left:sum Plus right:sum => right,
            _:Ignored Open items:sum* Close => items.into_iter().next().unwrap_or_else(|| ledger.make()),
            _held:Value Panic => std::panic::resume_unwind(Box::new(())),
            _held:Value Fail => return Err("failed"),
        }
    }
}

fn tokens<'a>(text: &'a str, ledger: &'a Ledger) -> impl Iterator<Item = tracked::Token<'a>> {
    text.chars().map(|letter| match letter {
        'v' => tracked::Token::Value(ledger.make()),
        'i' => tracked::Token::Ignored(ledger.make()),
        '+' => tracked::Token::Plus,
        '(' => tracked::Token::Open,
        ')' => tracked::Token::Close,
        '!' => tracked::Token::Panic,
        _ => tracked::Token::Fail,
    })
}

/// Whether the parse succeeded, or `None` if it panicked.
fn outcome(text: &str, made: usize) -> Option<bool> {
    let ledger = Ledger::default();
    let parse = || tracked::sum::parse_tokens(tokens(text, &ledger), &ledger).is_ok();
    let outcome = catch_unwind(AssertUnwindSafe(parse)).ok();
    assert_eq!(ledger.0.take(), vec![1; made], "{text}");
    outcome
}

#[test]
fn on_success() {
    assert_eq!(outcome("v+i(vv+vi())+v", 8), Some(true));
}

#[test]
fn on_a_syntax_error() {
    assert_eq!(outcome("v+i(vv+i(v+)", 6), Some(false));
    assert_eq!(outcome("v+i(v)v", 4), Some(false));
    assert_eq!(outcome("v+i(vv", 4), Some(false));
}

#[test]
fn on_an_error_of_an_action() {
    assert_eq!(outcome("v+i(vv+v?)", 5), Some(false));
}

#[test]
fn when_an_action_panics() {
    assert_eq!(outcome("v+i(vv+v!)", 5), None);
}

#[test]
fn when_a_push_parser_is_abandoned() {
    let ledger = Ledger::default();
    let mut parser = tracked::sum::Parser::new(&ledger);
    for token in tokens("v+i(vv+v", &ledger) {
        assert!(parser.push(token, 0..0).is_ok());
    }
    assert!(ledger.0.borrow().contains(&0));
    drop(parser);
    assert_eq!(ledger.0.take(), [1; 5]);
}

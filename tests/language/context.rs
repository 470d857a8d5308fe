//! `context`, `generics` and `error`.

use std::cell::Cell;
use std::collections::HashMap;

use bumpalo::Bump;
use cps_lr::ErrorKind;

use crate::lexer::parser;

#[test]
fn a_mutable_context_may_keep_the_source() {
    parser!(mod g {
        context names: &mut HashMap<&'s str, usize>;
        interned: usize = { name:Name => { let next = names.len(); *names.entry(name).or_insert(next) } }
        pub all = { interned* }
    });
    let mut names = HashMap::new();
    assert_eq!(g::all::parse("a b a c", &mut names), Ok(vec![0, 1, 0, 2]));
    assert_eq!(g::all::parse("c d", &mut names), Ok(vec![2, 3]));
}

#[derive(Debug, PartialEq)]
pub enum Tree<'a> {
    Leaf(&'a str),
    Pair(&'a Tree<'a>, &'a Tree<'a>),
}

#[test]
fn values_may_live_in_an_arena_and_outlive_the_source() {
    parser!(mod g {
        context arena: &'a Bump;
        pub tree: &'a Tree<'a> = {
            name:Name => arena.alloc(Tree::Leaf(arena.alloc_str(name))),
            "(" l:tree r:tree ")" => arena.alloc(Tree::Pair(l, r)),
        }
    });
    let arena = Bump::new();
    let tree = g::tree::parse(&String::from("(a b)"), &arena).unwrap();
    assert_eq!(tree, &Tree::Pair(&Tree::Leaf("a"), &Tree::Leaf("b")));
}

pub struct Counter<'a>(&'a Cell<i64>);

#[test]
fn elided_lifetimes_need_no_name() {
    parser!(mod g {
        context counter: &mut Counter<'_>;
        pub s: &str = { n:Int name:Name => { counter.0.set(n); name } }
    });
    parser!(mod function {
        context shorten: fn(&str) -> &str;
        pub s: &str = { name:Name => shorten(name) }
    });
    let cell = Cell::new(0);
    assert_eq!(g::s::parse("5 x", &mut Counter(&cell)), Ok("x"));
    assert_eq!(cell.get(), 5);
    assert_eq!(function::s::parse("abc", |name| &name[..1]), Ok("a"));
}

pub trait Algebra {
    type Value;
    fn number(&mut self, n: i64) -> Self::Value;
    fn add(&mut self, l: Self::Value, r: Self::Value) -> Self::Value;
}

struct Show;

impl Algebra for Show {
    type Value = String;

    fn number(&mut self, n: i64) -> String {
        n.to_string()
    }

    fn add(&mut self, l: String, r: String) -> String {
        format!("({l} {r})")
    }
}

#[test]
fn a_grammar_may_be_generic() {
    parser!(mod built {
        generics<A> where A: Algebra;
        context algebra: &mut A;
        left "+";
        pub e: A::Value = { n:Int => algebra.number(n), l:e "+" r:e => algebra.add(l, r) }
    });
    parser!(mod converted {
        generics<T: From<i64>>;
        pub all: Vec<T> = { { n:Int => T::from(n) }* }
    });
    assert_eq!(
        built::e::parse("1 + 2 + 3", &mut Show).unwrap(),
        "((1 2) 3)"
    );
    let wide: Vec<i128> = converted::all::parse("1 2").unwrap();
    assert_eq!(wide, [1, 2]);
}

#[derive(Debug, PartialEq)]
pub enum Fault<'s> {
    Range,
    Unknown(&'s str),
}

impl From<std::num::TryFromIntError> for Fault<'_> {
    fn from(_: std::num::TryFromIntError) -> Self {
        Self::Range
    }
}

macro_rules! bail {
    ($fault:expr) => {
        return Err($fault)
    };
}

parser!(mod fallible {
    error Fault<'s>;
    byte: u8 = {
        n:Int => u8::try_from(n)?,
        name:Name => if name == "zero" { 0 } else { bail!(Fault::Unknown(name)) }
    }
    pub bytes = { separated<byte, ","> }
});

#[test]
fn an_action_may_fail() {
    assert_eq!(fallible::bytes::parse("zero, 255"), Ok(vec![0, 255]));
    let error = fallible::bytes::parse("1, 256").unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&ErrorKind::Action(Fault::Range), 3..6)
    );
    let error = fallible::bytes::parse("one").unwrap_err();
    assert_eq!(error.into_kind(), ErrorKind::Action(Fault::Unknown("one")));
}

#[test]
fn a_later_syntax_error_does_not_mask_it() {
    for text in ["256 256", "256, ,", "256 $"] {
        let error = fallible::bytes::parse(text).unwrap_err();
        assert_eq!(error.into_kind(), ErrorKind::Action(Fault::Range), "{text}");
    }
}

//! `list -> Type`, in each style of parser.

use cps_lr::{Collection, ErrorKind, cps_grammar, cps_rules, cps_tokens};

#[cps_tokens]
#[derive(logos::Logos)]
#[logos(skip " ")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Int(u32),
    #[regex("[a-z]+")] Name(&'s str),
    #[regex("'.'", |lexer| lexer.slice().chars().nth(1))] Char(char),
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("(")] Open,
    #[token(")")] Close,
}

#[derive(Debug, Default, PartialEq)]
pub struct Sum(u32);

impl Collection<u32> for Sum {
    fn try_push(&mut self, item: u32) -> Result<(), u32> {
        self.0 = self.0.checked_add(item).ok_or(item)?;
        Ok(())
    }
}

#[cps_rules]
mod library {
    pub type Two<T> = heapless::Vec<T, 2>;

    grammar! {
        two<X> = { "(" X* -> Two<X> ")" }
    }
}

macro_rules! in_each_style {
    ($($name:ident($($option:tt)*))*) => {$(
        #[cps_grammar($($option)*)]
        mod $name {
            use super::Sum;

            grammar! {
                tokens super::Token<'s>;
                rules super::library;

                pub some = { Int+ -> heapless::Vec<_, 3> }
                pub names = { separated<Name, ","> -> heapless::Vec<&str, 2> }
                pub pairs = { trailing<(Name Int), ","> -> heapless::Vec<_, 2> }
                pub sums = { separated1<Int* -> Sum, ";"> -> Vec<_> }
                pub word = { Char* -> heapless::String<4> }
                pub nested = { two<two<Int>> }
                pub dropped: usize = { all:Int* -> () ";" => span!(all).end }
                // Equal lists are one rule, so these do not conflict.
                pub either: bool = { Int+ -> Sum "," => true, Int+ -> Sum ";" => false }
            }

            #[test]
            fn a_list_is_collected_into_its_type() {
                assert_eq!(some::parse("1 2 3").unwrap(), [1, 2, 3]);
                assert_eq!(names::parse("a, b").unwrap(), ["a", "b"]);
                assert!(names::parse("").unwrap().is_empty());
                assert_eq!(pairs::parse("a 1, b 2,").unwrap(), [("a", 1), ("b", 2)]);
                assert_eq!(sums::parse("1 2;; 4").unwrap(), [Sum(3), Sum(0), Sum(4)]);
                assert_eq!(word::parse("'a' 'é'").unwrap(), "aé");
                assert_eq!(format!("{:?}", nested::parse("((1 2) ())").unwrap()), "[[1, 2], []]");
                assert_eq!(dropped::parse("1 2 ;").unwrap(), 3);
                assert_eq!((either::parse("1,").unwrap(), either::parse("1;").unwrap()), (true, false));
            }

            #[test]
            fn the_item_that_does_not_fit_is_the_error() {
                for (error, span) in [
                    (some::parse("1 2 3 44 5").unwrap_err(), 6..8),
                    (pairs::parse("a 1, b 2, c 3").unwrap_err(), 10..13),
                    (sums::parse("1; 4294967295 1").unwrap_err(), 14..15),
                    (nested::parse("(() () (1 2))").unwrap_err(), 7..12),
                ] {
                    assert_eq!((error.kind(), error.span()), (&super::ErrorKind::ListFull, span));
                    assert_eq!(error.to_string(), "the list has too many items");
                }
            }
        }
    )*};
}

in_each_style!(usual() direct(direct) generalised(glr));

#[cps_grammar(direct)]
mod unused {
    grammar! {
        tokens super::Token<'s>;
        context sum: &mut u32;

        pub lines: () = { separated<line, ";"> }
        line = { Name ("," Int+)* }
        pub counted: usize = { _:Name* { number:Int => *sum += number } as ()* => span!().end }
    }
}

#[test]
fn a_list_that_nothing_uses_needs_no_type_and_no_heap() {
    let mut sum = 0;
    let counted = allocation_counter::measure(|| {
        assert_eq!(unused::lines::parse("a, 1 2, 3; b", &mut sum), Ok(()));
        assert_eq!(unused::counted::parse("a b 1 2", &mut sum), Ok(7));
    });
    assert_eq!((counted.count_total, sum), (0, 3));
}

#[cps_grammar]
mod recovering {
    grammar! {
        tokens super::Token<'s>;
        error &'static str;

        pub lines = { line* }
        line: usize = { bytes:byte+ -> heapless::Vec<_, 2> ";" => bytes.len(), error ";" => 0 }
        #[recoverable]
        byte: u8 = { number:Int => number.try_into().map_err(|_| "too large")? }
    }
}

#[test]
fn a_failure_passes_through_a_collected_list_and_a_full_list_stops_recovery() {
    let recovered = recovering::lines::parse_recovering("1 2; 3 999; 4;");
    assert_eq!(
        (recovered.value, recovered.errors.len()),
        (Some(vec![2, 0, 1]), 1)
    );

    let recovered = recovering::lines::parse_recovering("1 2 3; 4;");
    let errors = Vec::from_iter(recovered.errors.iter().map(|it| (it.kind(), it.span())));
    assert_eq!(
        (&recovered.value, errors),
        (&None, vec![(&ErrorKind::ListFull, 4..5)])
    );
}

#[cps_grammar]
mod keyword_as {
    grammar! {
        tokens super::Token<'s>;
        pub renamed = { Int* as Name }
        as = { "," }
    }
}

/// That is why the type of a list follows an arrow.
#[test]
fn as_after_a_list_is_still_a_rule() {
    assert_eq!(keyword_as::renamed::parse("1, a"), Ok((vec![1], "a")));
}

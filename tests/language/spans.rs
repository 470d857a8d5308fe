//! `span!()` and `span!(x)`.

use std::ops::Range;

use crate::lexer::parser;

type Span = Range<usize>;

#[test]
fn of_an_alternative_and_of_its_bindings() {
    parser!(mod g {
        pub s: Vec<Span> = {
            open:"(" names:Name+ (n, _):(Int Int) ")" => vec![span!(), span!(open), span!(names), span!(n)]
        }
    });
    assert_eq!(
        g::s::parse(" ( ab c 1 22 ) "),
        Ok(vec![1..14, 1..2, 3..7, 8..12])
    );
}

#[test]
fn empty_parts_at_either_end_add_nothing() {
    parser!(mod g {
        pre = { => (), "~" }
        post = { => (), "*" }
        declaration: Span = { pre Name post => span!() }
        #[inline] inlined: Span = { pre Name post => span!() }
        pub plain = { "(" declaration ")" }
        pub expanded = { "(" inlined ")" }
        pub optional: Span = { "(" x:("~"? Name "*"?) ")" => span!(x) }
    });
    for parse in [g::plain::parse, g::expanded::parse, g::optional::parse] {
        assert_eq!(parse("(  ab  )"), Ok(3..5));
        assert_eq!(parse("( ~ab  )"), Ok(2..5));
        assert_eq!(parse("(  ab *)"), Ok(3..7));
    }
}

#[test]
fn an_empty_match_stands_at_the_end_of_the_token_before() {
    parser!(mod g {
        nothing: Span = { => span!() }
        pub rule = { "(" nothing ")" }
        pub list: Span = { "(" xs:Int* ")" => span!(xs) }
        pub first: Span = { x:Int? Name => span!(x) }
    });
    assert_eq!(g::rule::parse(" (   )"), Ok(2..2));
    assert_eq!(g::list::parse(" (   )"), Ok(2..2));
    assert_eq!(g::first::parse("  a"), Ok(0..0));
}

#[test]
fn inside_anonymous_rules_and_other_macros() {
    parser!(mod g {
        pub s: String = {
            items:{ "-" n:Int => span!(n), Name ":" => span!() }* ";" => format!("{items:?} in {:?}", span!())
        }
    });
    assert_eq!(g::s::parse("- 1 ab : ;").unwrap(), "[2..3, 4..8] in 0..10");
}

#[test]
fn of_the_error_symbol() {
    parser!(mod g {
        pub s: Vec<Result<i64, (Span, Span)>> = {
            { n:Int ";" => Ok(n), e:error ";" => Err((e.span(), span!(e))) }*
        }
    });
    let recovered = g::s::parse_recovering("1; a b c; 2;");
    assert_eq!(recovered.value, Some(vec![Ok(1), Err((3..4, 3..8)), Ok(2)]));
}

mod other {
    macro_rules! span {
        ($($argument:expr),*) => { 100 $(+ $argument)* };
    }
    pub(crate) use span;
}

#[test]
fn another_macro_of_that_name_is_left_alone() {
    assert_eq!(use_other::s::parse("1"), Ok((100, 103, 0..1)));
}

#[cps_lr::cps_grammar]
mod use_other {
    use super::other::{self, span};

    grammar! {
        tokens crate::lexer::Token<'_> { Int(i64) }
        pub s: (i64, i64, super::Span) = { n:Int => (other::span!(), span!(n, 2), span!(n)) }
    }
}

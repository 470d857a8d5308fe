//! `insert terminal = expression;` supplies the tokens that patterns declare.

use cps_lr::cps_grammar;

use crate::support::lower_module;

#[cps_grammar]
mod words {
    #[derive(Debug, PartialEq)]
    pub enum Token {
        Word(String),
        Byte(u8),
        Int(i64),
    }

    fn second<A, B>(_: A, second: B) -> B {
        second
    }

    grammar! {
        tokens Token {
            "or" => Token::Word(w) if w.eq_ignore_ascii_case("or"),
            "and" => Token::Word(w) if w.eq_ignore_ascii_case("and"),
            Name(String) => Token::Word(name),
            Sign => Token::Byte(b'+' | b'-'),
            Digit(u8) => Token::Byte(digit @ b'0'..=b'9'),
            Other => Token::Byte(_),
            Int(i64),
        }
        insert "or" = Token::Word("or".into()), Int(7), Sign = second::<(), _>((), Token::Byte(b'+'));
        insert Digit = if 1 == 2 { Token::Int(0) } else { Token::Byte(b'5') }, Other = Token::Byte(0),;
        insert "and" = Token::Word("nad".into());

        pub either = { Name "or" Name }
        pub both = { Name "and" Name }
        pub number = { Sign Digit Other Int }
    }
}

fn names() -> [words::Token; 2] {
    ["a", "b"].map(|name| words::Token::Word(name.into()))
}

#[test]
fn a_token_with_a_guard_is_inserted() {
    let recovered = words::either::parse_tokens_recovering(names());
    assert_eq!(recovered.value, Some(("a".into(), "b".into())));
    assert_eq!(recovered.errors.len(), 1);
}

#[test]
fn so_are_those_with_alternatives_ranges_and_wildcards() {
    let recovered = words::number::parse_tokens_recovering(Vec::<words::Token>::new());
    assert_eq!(recovered.value, Some((b'5', 7)));
}

#[test]
#[should_panic(expected = "the token that `insert` gives for `and` is not of that kind")]
fn an_expression_that_makes_another_token_is_named() {
    let _ = words::both::parse_tokens_recovering(names());
}

#[cps_grammar]
mod borrowed {
    pub enum Token<T> {
        Item(T),
        Mark(char),
    }

    grammar! {
        generics<T: 'static>;
        tokens &'t Token<T> { Item(&'t T), Separator => Token::Mark(',' | ';') }
        insert Separator = &Token::Mark(',');

        pub pair = { Item Separator Item }
    }
}

#[test]
fn a_borrowed_and_generic_token_is_inserted() {
    let tokens = [1, 2].map(borrowed::Token::Item);
    let recovered = borrowed::pair::parse_tokens_recovering(&tokens);
    assert_eq!(recovered.value, Some((&1, &2)));
}

#[test]
fn the_short_form_points_to_the_long_one_where_it_cannot_work() {
    let module = r#"mod m { grammar! {
        tokens T { "or" => T::Word(w) if is_or(w) }
        insert "or";
        pub s = { "or" }
    } }"#;
    let (_, diagnostics) = lower_module("", module);
    let helps = Vec::from_iter(diagnostics.iter().flat_map(|it| &it.helps));
    assert_eq!(helps, [r#"give the whole token: `insert "or" = …;`"#]);
}

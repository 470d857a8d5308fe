//! Recovery with a lexer that reads the context, and with soft keywords.

use cps_lr::cps_grammar;

use crate::told;
use declarations::{Token, program};

#[cps_grammar]
mod declarations {
    #[rustfmt::skip]
    pub enum Token { Typedef, Name(&'static str), Type(&'static str), Semicolon }

    grammar! {
        tokens Token { Typedef = "typedef", Name(&'static str), Type(&'static str), Semicolon = ";" }
        context types: &mut Vec<&'static str>;
        soft "typedef" = Name("typedef");

        pub program: Vec<String> = { (declaration ";")* }
        declaration: String = {
            "typedef" name:Name => {
                types.push(name);
                format!("type {name}")
            }
            of:Type name:Name => format!("{name}: {of}"),
        }
    }
}

fn recover(source: &'static str) -> (Vec<String>, Vec<String>) {
    let mut words = source.split(' ');
    let lexer = |types: &mut Vec<&'static str>| {
        Some(match words.next()? {
            "typedef" => Token::Typedef,
            ";" => Token::Semicolon,
            word if types.contains(&word) => Token::Type(word),
            word => Token::Name(word),
        })
    };
    let (value, errors) = told(program::parse_with_recovering(lexer, &mut vec!["int"]));
    (value.unwrap(), errors)
}

#[test]
fn feedback_goes_on_soon_after_an_error() {
    let (value, errors) = recover("int a int b ; int c ; typedef t ; t d ;");
    assert_eq!(value, ["a: int", "b: int", "c: int", "type t", "d: t"]);
    assert_eq!(errors, ["2..3: missing `;`"]);
}

#[test]
fn the_search_softens_keywords() {
    let (value, errors) = recover("int a int typedef ; int c ;");
    assert_eq!(value, ["a: int", "typedef: int", "c: int"]);
    assert_eq!(errors, ["2..3: missing `;`"]);
}

#[cps_grammar]
mod words {
    pub enum Token {
        Word(&'static str),
    }

    grammar! {
        tokens Token { "get" => Token::Word("get"), "of" => Token::Word("of"), Word(&'static str) }
        soft "get" = Word("get");
        insert Word("of");

        pub query: (&'static str, &'static str) = { "get" Word "of" Word }
    }
}

/// Both the softened token and the inserted one match an earlier pattern.
#[test]
fn a_token_that_was_made_counts_as_what_it_was_made_for() {
    let tokens = ["get", "get", "of"].map(words::Token::Word);
    let (value, errors) = told(words::query::parse_tokens_recovering(tokens));
    assert_eq!(value, Some(("get", "of")));
    assert_eq!(errors, ["3..3: missing Word"]);
}

#[cps_grammar]
mod modes {
    #[rustfmt::skip]
    pub enum Token { Letter(char), Quote, Text(String), Semicolon }

    grammar! {
        tokens Token { Letter(char), Quote = "'", Text(String), Semicolon = ";" }
        context is_in_string: &mut bool;

        pub items = { (item ";")* }
        item: String = { letter:Letter => letter.into(), open text:Text close => format!("'{text}'") }
        open: () = { "'" => *is_in_string = true }
        close: () = { "'" => *is_in_string = false }
    }
}

#[test]
fn no_token_is_lexed_before_the_actions_that_set_its_mode() {
    let source = "a'bcd';e;";
    let mut offset = 0;
    let lexer = |is_in_string: &mut bool| {
        let (start, rest) = (offset, &source[offset..]);
        let (token, length) = match rest.chars().next()? {
            '\'' => (modes::Token::Quote, 1),
            _ if *is_in_string => {
                let text = rest.split('\'').next()?;
                (modes::Token::Text(text.into()), text.len())
            }
            ';' => (modes::Token::Semicolon, 1),
            letter => (modes::Token::Letter(letter), 1),
        };
        offset += length;
        Some((token, start..offset))
    };
    let (value, errors) = told(modes::items::parse_lexed_with_recovering(
        source, lexer, &mut false,
    ));
    assert_eq!(value.unwrap(), ["a", "'bcd'", "e"]);
    assert_eq!(errors, ["1..2: missing `;`"]);
}

#[test]
fn tokens_that_are_skipped_one_by_one_make_one_error() {
    let (value, errors) = recover("int a b c d ; int e ;");
    assert_eq!(value, ["a: int", "e: int"]);
    assert_eq!(
        errors,
        ["2..3: unexpected Name, expected `;` (skipped 3 tokens)"]
    );
}

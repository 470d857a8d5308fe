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

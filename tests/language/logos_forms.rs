//! The settings and attributes of logos. Where a test lexes, logos itself says which token is meant.

use cps_lr::ErrorKind;

#[cps_lr::cps_grammar]
mod renamed_lifetime {
    #[derive(logos::Logos)]
    #[logos(error(&'s str, |lexer| lexer.slice()))]
    #[logos(extras = Vec<&'s str>, type Word = &str)]
    pub enum Token<'a, Word> {
        #[regex("[a-z]")]
        Letter(&'a str),
        #[regex("[0-9]")]
        Digit(Word),
    }

    grammar! { pub pair: (&'a str, &str) = { Letter Digit } }
}

#[cps_lr::cps_grammar]
mod borrowing_error {
    #[derive(logos::Logos)]
    #[logos(error(&'s str, |lexer| lexer.slice()))]
    pub enum Token {
        #[token("a")]
        A,
    }

    grammar! { pub one = { "a" } }
}

#[cps_lr::cps_grammar]
mod declared_again {
    #[derive(logos::Logos)]
    #[logos(error(&'s str, |lexer| lexer.slice()))]
    pub enum Token<'a> {
        #[regex("[a-z]")]
        Letter(&'a str),
    }

    grammar! {
        tokens Token<'_> { "a" => Token::Letter("a") }
        pub one = { "a" }
    }
}

#[test]
fn an_error_may_borrow_from_the_text() {
    assert_eq!(renamed_lifetime::pair::parse("a1"), Ok(("a", "1")));
    let text = String::from("a?");
    let kinds = [
        renamed_lifetime::pair::parse(&text)
            .unwrap_err()
            .into_kind(),
        borrowing_error::one::parse(&text).unwrap_err().into_kind(),
        declared_again::one::parse(&text).unwrap_err().into_kind(),
    ];
    assert_eq!(kinds, [const { ErrorKind::Lexer("?") }; 3]);
}

#[cps_lr::cps_grammar]
mod second_lifetime {
    #[derive(logos::Logos)]
    #[logos(lifetime = 's)]
    pub enum Token<'x, 's: 'x> {
        #[token("!", |_| "bang")]
        Constant(&'x str),
        #[regex("[a-z]")]
        Letter(&'s str),
    }

    grammar! { pub pair = { Constant Letter } }
}

#[cps_lr::cps_grammar]
mod no_lifetime {
    #[derive(logos::Logos)]
    #[logos(lifetime = none, type T = &'static str)]
    pub enum Token<'s, T> {
        #[token("!", |_| "bang")]
        Constant(&'s str),
        #[token("?", |_| "what")]
        Other(T),
    }

    grammar! { pub pair = { Constant Other } }
}

#[test]
fn only_the_stated_lifetime_is_that_of_the_text() {
    assert_eq!(second_lifetime::pair::parse("!a"), Ok(("bang", "a")));
    let outliving: (&'static str, &'static str) =
        no_lifetime::pair::parse(&String::from("!?")).unwrap();
    assert_eq!(outliving, ("bang", "what"));
}

#[cps_lr::cps_grammar]
mod priorities {
    #[derive(logos::Logos)]
    pub enum Token {
        #[token("if", ignore(case))]
        AnyCase,
        #[token("if", priority = 5)]
        LowerCase,
        #[rustfmt::skip]
        #[token{"x", priority = 3}]
        X,
        #[token("x")]
        #[token("y")]
        Y,
    }

    grammar! {
        pub by_name: u8 = { AnyCase => 0, LowerCase => 1, X => 2, Y => 3 }
        pub by_text: u8 = { "if" => 1, "x" => 2, "y" => 3 }
    }
}

#[test]
fn a_shared_text_means_the_variant_that_logos_gives() {
    for text in ["if", "x", "y"] {
        assert_eq!(
            priorities::by_text::parse(text),
            Ok(priorities::by_name::parse(text).unwrap())
        );
    }
    assert_eq!(priorities::by_name::parse("IF"), Ok(0));
    assert_eq!(priorities::by_name::Terminal::AnyCase.name(), "AnyCase");
}

#[cps_lr::cps_grammar]
mod aliased {
    use logos::Logos as Lex;

    mod vendor {
        pub use logos as lexing;
    }

    #[derive(Lex, Debug, PartialEq)]
    #[logos(crate = self::vendor::lexing)]
    pub enum Token {
        #[token("a")]
        A,
        Quoted(Box<Self>),
    }

    grammar! { pub quoted = { "a" Quoted? } }
}

#[test]
fn logos_may_go_by_other_names() {
    use aliased::{Token, quoted};
    assert_eq!(quoted::parse("a"), Ok(None));
    let tokens = [Token::A, Token::Quoted(Box::new(Token::A))];
    assert_eq!(quoted::parse_tokens(tokens), Ok(Some(Box::new(Token::A))));
}

#[cps_lr::cps_grammar]
mod dropping {
    #[derive(logos::Logos)]
    pub enum Token {
        #[token("a")]
        A,
        #[token("1", |_| 1)]
        One(u8),
        #[token("?", |_| String::new())]
        Unused(String),
    }

    impl Drop for Token {
        fn drop(&mut self) {}
    }

    grammar! { pub one = { "a" One } }
}

#[test]
fn a_token_may_implement_drop_if_no_value_moves_out() {
    assert_eq!(dropping::one::parse("a1"), Ok(1));
    assert_eq!(dropping::one::parse_recovering("1?").value, Some(1));
}

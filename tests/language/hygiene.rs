//! The user's names and the generated ones stay apart.

use cps_lr::cps_grammar;

#[cps_grammar]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod types {
    pub struct Error(pub i64);
    pub struct Result(pub i64);
    pub struct Option<T>(pub T);
    pub struct Vec<T>(pub T);
    pub struct Parser(pub i64);
    pub struct Step(pub i64);
    pub struct Terminal(pub i64);
    pub struct Recovered(pub i64);
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct Box;
    pub struct usize;
    pub struct str;
    pub const value: u8 = 0;
    pub const token: u8 = 0;
    pub struct state_0;
    pub struct p;
    pub trait Iterator {}
    pub trait From {}
    mod core {}
    mod std {}
    macro_rules! vec {
        () => {};
    }
    macro_rules! matches {
        () => {};
    }

    grammar! {
        tokens crate::lexer::Token<'_> { Int(i64), Plus = "+", Comma = "," }
        error Error;

        result: Result = { n:Int => Result(n) }
        ours: Option<i64> = { "+" n:Int => Option(n) }
        list: Vec<i64> = { "+" n:Int => Vec(n) }
        pub terminal: Terminal = { r:result => Terminal(r.0) }
        pub parser: (Parser, Step, Recovered) = {
            a:ours b:list c:Int? "," d:{ n:Int => n, "+" => 0 }* "," e:{ n:Int => -n }?
                => (Parser(a.0 + b.0), Step(c.unwrap()), Recovered(d[0] + e.unwrap()))
        }
        pub fails: Error = { n:Int => ::core::result::Result::Err(Error(n))? }
    }
}

#[test]
fn types_may_have_the_names_of_the_prelude_and_of_generated_items() {
    assert_eq!(types::terminal::parse("1").ok().unwrap().0, 1);
    let (parser, step, recovered) = types::parser::parse("+1 +2 4, 8 +, 1").ok().unwrap();
    assert_eq!((parser.0, step.0, recovered.0), (3, 4, 7));
    let kind = types::fails::parse("5").err().unwrap().into_kind();
    assert!(matches!(kind, cps_lr::ErrorKind::Action(types::Error(5))));
}

#[cps_grammar]
#[allow(non_snake_case, non_camel_case_types)]
mod rules {
    #[derive(logos::Logos)]
    #[logos(skip " +")]
    pub enum Token {
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        Int(i64),
        #[token("if")]
        If,
        #[token("block")]
        Block,
    }

    grammar! {
        pub Error = { Int }
        pub Result = { Error }
        pub Option = { Result? }
        pub Some = { Int+ }
        pub Parser = { Step }
        Step = { Int }
        pub p = { state_0 }
        pub state_0 = { Int }
        pub block = { "block" Int }
        pub if = { "if" r#type }
        pub r#type = { left label }
        left = { Int }
        label = { tokens }
        tokens: i64 = { r#match:Int => r#match }
        pub bindings: i64 = {
            p:Int state_0:Int k:Int value:Int Error:Int Step:Int span:Int
                => p + state_0 + k + value + Error + Step + span + span!(span).end as i64
        }
    }
}

#[test]
fn rules_and_bindings_may_too() {
    assert_eq!(rules::Error::parse("1"), Ok(1));
    assert_eq!(rules::Result::parse("1"), Ok(1));
    assert_eq!(rules::Option::parse(""), Ok(None));
    assert_eq!(rules::Some::parse("1 2"), Ok(vec![1, 2]));
    assert_eq!(rules::Parser::parse("1"), Ok(1));
    assert_eq!(rules::p::parse("1"), rules::state_0::parse("1"));
    assert_eq!(rules::bindings::parse("1111111"), Ok(14));
}

#[test]
fn a_rule_may_be_named_like_a_keyword_or_a_token_text() {
    assert_eq!(rules::block::parse("block 1"), Ok(1));
    assert_eq!(rules::r#if::parse("if 1 2"), Ok((1, 2)));
    assert_eq!(rules::r#type::parse("1 2"), Ok((1, 2)));
}

#[cps_grammar]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
mod tokens {
    pub enum Parser {
        Error,
        Result,
        Option,
        Some(u8),
        None,
        Step,
        EndOfInput,
        ALL,
        name,
        r#loop,
    }

    grammar! {
        tokens Parser { Error, Result, Option, Some(u8), None, Step, EndOfInput, ALL, name, r#loop }
        context p: u8;
        pub s: u8 = { Error Result Option n:Some None Step EndOfInput ALL name r#loop => n + p }
    }
}

#[test]
fn and_so_may_tokens() {
    use tokens::Parser as T;
    let input = [
        T::Error,
        T::Result,
        T::Option,
        T::Some(1),
        T::None,
        T::Step,
        T::EndOfInput,
        T::ALL,
        T::name,
        T::r#loop,
    ];
    assert_eq!(tokens::s::parse_tokens(input, 2), Ok(3));
    let error = tokens::s::parse_tokens([T::r#loop], 0).unwrap_err();
    assert_eq!(error.found().map(|it| it.name()), Some("loop"));
}

#[cps_lr::cps_grammar]
mod shadowed_bounds {
    use std::error::Error;

    grammar! {
        generics<T: TryFrom<u32, Error = E>, E: Error>;
        tokens char { Digit(char) => digit @ '0'..='9' }
        error E;
        pub digit: T = { digit:Digit => T::try_from(u32::from(digit))? }
    }
}

#[test]
fn a_bound_may_be_named_like_a_generated_item() {
    assert_eq!(
        shadowed_bounds::digit::parse_tokens::<u8, _, _>(['7']),
        Ok(b'7')
    );
}

#[cps_lr::cps_grammar]
mod parameter_like_a_lifetime {
    pub struct Word<'a>(pub &'a str);

    grammar! {
        tokens Word<'a> { Name(&'a str) => Word(name) }
        pub pair = { named<Name> }
        named<a>: (&'a str, a) = { Name a }
    }
}

#[test]
fn a_parameter_may_be_named_like_a_lifetime() {
    use parameter_like_a_lifetime::{Word, pair};
    assert_eq!(pair::parse_tokens([Word("x"), Word("y")]), Ok(("x", "y")));
}

//! A lexer that asks what the parser accepts. The random grammars check the answers themselves.

use std::iter::Peekable;
use std::ops::Range;

use logos::{Logos, SpannedIter};

#[cps_lr::cps_grammar]
mod lines {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[token("get")]
        Get,
        #[token("+")]
        Plus,
        #[token("!")]
        Bang,
        #[token(";")]
        Semicolon,
        #[token("\n")]
        Newline,
    }

    grammar! {
        lexer guided;
        soft "get" = Name("get");

        pub program = { (sum ";")* }
        pub caught: Vec<String> = { { sum ";", "!" error ";" => "?".into() }* }
        sum: String = { name:Name => name.into(), l:sum "+" r:Name => l + "+" + r }
    }
}

use lines::Token;
use lines::program::{Guide, Terminal};

/// A line break is a semicolon where one fits and the token after it does not.
struct Lexer<'s>(Peekable<SpannedIter<'s, Token<'s>>>);

impl<'s> Lexer<'s> {
    fn new(source: &'s str) -> Self {
        Self(Token::lexer(source).spanned().peekable())
    }

    fn next(&mut self, guide: &Guide<'_>) -> Option<(Result<Token<'s>, ()>, Range<usize>)> {
        while let Some((_, span)) = self.0.next_if(|it| it.0 == Ok(Token::Newline)) {
            let next = self
                .0
                .peek()
                .and_then(|it| Terminal::of(it.0.as_ref().ok()?));
            if guide.accepts(Terminal::Semicolon) && !next.is_some_and(|it| guide.accepts(it)) {
                return Some((Ok(Token::Semicolon), span));
            }
        }
        self.0.next()
    }
}

#[test]
fn a_semicolon_is_inserted_where_the_next_token_does_not_fit() {
    let mut lexer = Lexer::new("a\n+ b +\nget\nc\n");
    let program = lines::program::parse_with(|guide| lexer.next(guide));
    assert_eq!(program.unwrap(), ["a+b+get", "c"]);
}

#[test]
fn after_a_repair_the_guide_knows_of_it() {
    let source = "a b\nc $\nd + + e\nf\n";
    let mut lexer = Lexer::new(source);
    let recovered = lines::program::parse_lexed_with_recovering(source, |guide| lexer.next(guide));
    let value = recovered.value.unwrap();
    assert_eq!(value[..3], ["a", "b", "c"]);
    assert_eq!(
        (value.last().unwrap().as_str(), recovered.errors.len()),
        ("f", 3)
    );
}

#[cps_lr::cps_grammar]
mod keywords {
    grammar! {
        tokens super::Token<'s> { Name(&'s str), Get = "get", Semicolon = ";" }
        lexer guided;
        pub all = { ("get"? Name ";")* }
    }
}

#[test]
fn without_a_context_a_repair_may_change_an_earlier_token() {
    use keywords::all::Terminal;

    let source = "a; ".repeat(200) + "gte b;";
    let mut tokens = Token::lexer(&source).spanned();
    let mut after_name = false;
    let recovered = keywords::all::parse_lexed_with_recovering(&source, |guide| {
        assert_eq!(guide.accepts(Terminal::Semicolon), after_name);
        let next = tokens.next()?;
        after_name = matches!(next.0, Ok(Token::Name(_)));
        Some(next)
    });
    assert_eq!(recovered.value.unwrap().last(), Some(&(Some(()), "b")));
    assert_eq!(
        recovered.errors[0].to_string(),
        "unknown word `gte`; did you mean `get`?"
    );
}

#[test]
fn while_tokens_are_skipped_the_guide_knows_what_follows_the_error_symbol() {
    let mut lexer = Lexer::new("! + +\na\n");
    let recovered = lines::caught::parse_with_recovering(|guide| lexer.next(guide));
    assert_eq!(recovered.value.unwrap(), ["?", "a"]);
}

#[test]
fn the_token_after_a_lexer_error_is_guided_too() {
    let mut lexer = Lexer::new("! $$$\na\n");
    let recovered = lines::caught::parse_with_recovering(|guide| lexer.next(guide));
    assert_eq!(
        (recovered.value.unwrap(), recovered.errors.len()),
        (vec!["?".into(), "a".into()], 1)
    );

    let source = "a + $$$ b $\n";
    let mut lexer = Lexer::new(source);
    let recovered = lines::program::parse_lexed_with_recovering(source, |guide| lexer.next(guide));
    let messages = Vec::from_iter(recovered.errors.iter().map(ToString::to_string));
    assert_eq!(
        messages,
        [
            "invalid token `$` (skipped 3 tokens)",
            "invalid token `$` (skipped it)"
        ]
    );
    assert_eq!(recovered.value.unwrap(), ["a+b"]);
}

#[test]
fn a_lexer_that_fails_for_ever_is_given_up() {
    let mut at = 0;
    let recovered = lines::program::parse_with_recovering(|_| {
        at += 1;
        Some((Err::<Token<'_>, ()>(()), at..at + 1))
    });
    let last = recovered.errors.last().unwrap();
    assert_eq!(*last.kind(), cps_lr::ErrorKind::TooManyErrors);
}

#[test]
fn a_soft_keyword_is_itself_and_is_accepted_as_a_name() {
    assert_eq!(Terminal::of(&Token::Get), Some(Terminal::Get));
    let mut shown = String::new();
    let ended = lines::program::parse_with(|guide| {
        shown = format!("{guide:?}");
        None::<Token<'_>>
    });
    assert_eq!(
        (ended, shown.as_str()),
        (Ok(vec![]), "{Name, Get, EndOfInput}")
    );
}

#[cps_lr::cps_grammar]
mod chain {
    grammar! {
        tokens char { "=" => '=', "." => '.', "!" => '!', X => 'x' }
        lexer guided;
        pub chain: () = { X "=" chain, member }
        member: () = { X, member "." X }
    }
}

/// To refuse `!`, default reductions would unwind the whole stack, each time.
#[test]
fn questions_on_a_deep_stack_do_not_take_quadratic_time() {
    let source = "x=".repeat(100_000) + &"x.".repeat(100_000) + "x";
    let mut tokens = source.chars();
    let bang = chain::chain::Terminal::of(&'!').unwrap();
    assert_eq!(chain::chain::Terminal::of(&'?'), None);
    let parsed = chain::chain::parse_with(|guide| {
        assert!(!guide.accepts(bang));
        tokens.next()
    });
    assert_eq!(parsed, Ok(()));
}

#[test]
fn a_push_parser_answers_too_and_hands_a_refused_token_back() {
    let mut parser = lines::program::Parser::new();
    parser.try_push(Token::Name("a"), 0..1).unwrap();
    assert!(parser.accepts(Terminal::Semicolon) && !parser.accepts(Terminal::Name));
    let refusal = parser.try_push(Token::Name("b"), 2..3).unwrap_err();
    assert_eq!(refusal.error.span(), 2..3);
    parser.push(Token::Semicolon, 1..1).unwrap();
    parser.push(refusal.token.unwrap(), 2..3).unwrap();
    parser.push(Token::Semicolon, 3..3).unwrap();
    assert_eq!(parser.finish().unwrap(), ["a", "b"]);
}

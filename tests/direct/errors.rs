//! The entry functions and the errors of a direct parser are those of the usual one, and allocate
//! nothing.

use std::fmt::{self, Write};

use cps_lr::{ErrorKind, cps_grammar, cps_tokens};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    Stray,
    TooLarge,
}

#[cps_tokens]
#[derive(logos::Logos, Debug, PartialEq)]
#[logos(error = LexError, skip " ")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))] Int(u8),
    #[regex(r"\p{L}+")] Name(&'s str),
    #[token("let")] Let,
    #[token("if")] If,
    #[token("do")] Do,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("<")] Less,
    #[token("=")] Equals,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
}

macro_rules! script {
    ($name:ident: $($option:tt)*) => {
        #[cps_grammar($($option)*)]
        mod $name {
            grammar! {
                tokens super::Token<'s>;
                context names: &mut usize;
                error &'static str;
                location u16;
                soft "do" = Name("do");
                label Int = "a number";
                left "<";
                left "+" "-";
                left "*" "/";

                pub script: u32 = { => 0, sum:script value:statement ";" => sum.wrapping_add(value) }
                #[label("a statement")]
                statement: u32 = {
                    expression,
                    "let" #[message("`let` needs a name")] _:Name "=" expression,
                    "if" _:expression "do" statement,
                }
                expression: u32 = {
                    number:Int => number.into(),
                    Name => { *names += 1; span!().end.into() }
                    "(" expression ")",
                    "[" _:trailing<expression, ","> "]" => span!(next).start.into(),
                    l:expression ("+" | "-" | "*" | "<") r:expression => l.wrapping_mul(3) ^ r,
                    l:expression "/" r:expression => l.checked_div(r).ok_or("division by zero")?,
                }
            }
        }
    };
}

script!(direct: direct);
script!(usual:);

/// All that an error tells.
macro_rules! told {
    ($error:expr) => {{
        let error = $error;
        let expected = Vec::from_iter(error.expected().map(|it| it.name()));
        let backwards = Vec::from_iter(error.expected().rev().map(|it| it.name()));
        let (found, count) = (error.found().map(|it| it.name()), error.expected().len());
        let spans = (error.span(), error.primary_span(), error.is_early_end());
        let (message, kind) = (error.to_string(), error.into_kind());
        (message, kind, spans, found, expected, backwards, count)
    }};
}

fn random_texts() -> impl Iterator<Item = String> {
    const WORDS: &str = "1 1 0 999 x x größe let if do + - * / < = , ; ; ( ) [ ] ?";
    let (words, mut rng) = (
        Vec::from_iter(WORDS.split(' ')),
        fastrand::Rng::with_seed(1),
    );
    let mut text = String::new();
    // A text goes on from the last one for as long as that was right, so the errors come deep down.
    (0..5000).map(move |_| {
        let longer = format!("{text} {}", words[rng.usize(..words.len())]);
        let result = usual::script::parse(&longer, &mut 0);
        if longer.len() > 100 {
            text.clear();
        } else if result.err().is_none_or(|it| it.is_early_end()) {
            text.clone_from(&longer);
        }
        longer
    })
}

#[test]
fn random_texts_give_the_same_values_and_errors() {
    let mut kinds = std::collections::HashSet::new();
    for text in random_texts() {
        let (mut names, mut usual_names) = (0, 0);
        let result = direct::script::parse(&text, &mut names).map_err(|it| told!(it));
        let usual = usual::script::parse(&text, &mut usual_names).map_err(|it| told!(it));
        assert_eq!((&result, names), (&usual, usual_names), "{text}");
        kinds.insert(result.err().map(|it| std::mem::discriminant(&it.1)));
    }
    assert_eq!(kinds.len(), 5, "each kind of outcome is tried");
}

#[test]
fn nothing_allocates() {
    let texts = Vec::from_iter(random_texts().take(1000));
    let counted = allocation_counter::measure(|| {
        for text in &texts {
            if let Err(error) = direct::script::parse(text, &mut 0) {
                let mut line = heapless::String::<1000>::new();
                write!(
                    line,
                    "{error} {error:?} {:?}",
                    error.clone().expected().last()
                )
                .unwrap();
            }
        }
    });
    assert_eq!(counted.count_total, 0);
}

fn message(text: &str) -> String {
    direct::script::parse(text, &mut 0).unwrap_err().to_string()
}

#[test]
fn a_long_token_is_quoted_as_far_as_24_bytes_hold_whole_characters() {
    let quoted = |name: &str| {
        message(&format!("(1 {name}"))
            .split('`')
            .nth(1)
            .map(String::from)
    };
    let letters = "abcdefghijklmnopqrstuvwx";
    assert_eq!(quoted(letters).unwrap(), letters);
    assert_eq!(
        quoted(&format!("{letters}y")).unwrap(),
        format!("{letters}…")
    );
    assert_eq!(quoted("a語語語語語語語語").unwrap(), "a語語語語語語語…");
}

#[test]
fn a_text_that_the_locations_cannot_count_is_refused() {
    let error = direct::script::parse(&"1;".repeat(40_000), &mut 0).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooLong);
    assert_eq!(
        error.to_string(),
        "the text is too long for the type of its locations"
    );
}

#[test]
fn a_closure_sees_the_context_and_a_refused_token_comes_back() -> Result<(), direct::script::Error>
{
    let text = "a + b c";
    let (mut lexer, mut seen) = (<Token as logos::Logos>::lexer(text).spanned(), Vec::new());
    let next = |names: &mut usize| {
        seen.push(*names);
        let (token, span) = lexer.next()?;
        Some((token, span.start as u16..span.end as u16))
    };
    let refusal = direct::script::parse_lexed_with(text, next, &mut 0).unwrap_err();
    assert_eq!(
        (seen, &refusal.token),
        (vec![0, 1, 1, 2], &Some(Token::Name("c")))
    );
    assert_eq!(refusal.to_string(), message(text));
    assert_eq!(
        format!("{:?}", refusal.error),
        "Error { kind: UnexpectedToken, message: \"unexpected Name `c`, expected `+`, `-`, `*`, `/`, `<` or `;`\", \
        span: 6..7, found: Some(Name), expected: [Plus, Minus, Star, Slash, Less, Semicolon] }"
    );
    let tokens = [(Token::Int(4), 0..1), (Token::Semicolon, 1..2)];
    assert_eq!(direct::script::parse_lexed("4;", tokens, &mut 0)?, 4);
    Ok(())
}

#[cps_grammar(direct)]
mod generic {
    use std::fmt::Display;

    grammar! {
        generics<'a, T: Display + Copy + 'a, U> where U: From<T>;
        tokens Option<T> { Some(T) => Some(value) }
        lexer error &'a T;
        pub one: U = { value:Some => value.into() }
    }
}

#[test]
fn a_generic_lexer_error_displays_by_its_bound() {
    let parse = |item| generic::one::parse_tokens::<u8, u32>([item]);
    assert_eq!(parse(Ok(Some(7))), Ok(7));
    let error: Box<dyn std::error::Error> = parse(Err(&9)).unwrap_err().into();
    assert_eq!(error.to_string(), "9");
}

#[test]
fn an_error_of_the_writer_is_passed_on() {
    let error = direct::script::parse("1 1", &mut 0).unwrap_err();
    assert_eq!(
        write!(heapless::String::<20>::new(), "{error}"),
        Err(fmt::Error)
    );
}

//! Where tokens come from, and what names them.

use cps_lr::{ErrorKind, cps_grammar};

#[cps_grammar]
mod own {
    #[derive(Debug, Default, Clone, PartialEq)]
    pub enum LexError {
        #[default]
        Stray,
        TooLarge,
    }

    #[derive(logos::Logos)]
    #[logos(skip " +", error = LexError, extras = usize)]
    pub enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| LexError::TooLarge))]
        Int(u8),
        #[token("#", |lex| { lex.extras += 1; lex.extras })]
        Counter(usize),
        #[token("!=")]
        #[token("<>")]
        Differs,
        #[token("\n")]
        Newline,
        #[token("?")]
        Unused,
        #[cfg(any())]
        #[token("never")]
        Absent,
    }

    /// A second lexer, as for another mode.
    #[derive(logos::Logos)]
    #[allow(dead_code)]
    enum Escape {
        #[token("\n")]
        Newline,
    }

    grammar! {
        pub differs: bool = { a:Int "!=" b:Int => a != b, "<>" Differs "\n" => false }
        pub counted = { Counter+ }
    }
}

#[test]
fn a_variant_goes_by_its_name_and_each_of_its_texts() {
    assert_eq!(own::differs::parse("1 <> 2"), Ok(true));
    assert_eq!(own::differs::parse("!= <>\n"), Ok(false));
    let error = own::differs::parse("?").unwrap_err();
    assert_eq!(error.found(), Some(own::differs::Terminal::Unused));
    assert_eq!(
        Vec::from_iter(error.expected().map(|it| it.name())),
        ["Int", "!="]
    );
    let error = own::differs::parse("<> <>").unwrap_err();
    assert_eq!(
        Vec::from_iter(error.expected().map(|it| it.name())),
        ["\\n"]
    );
}

#[test]
fn logos_extras_and_errors() {
    assert_eq!(own::counted::parse("# # #"), Ok(vec![1, 2, 3]));
    let error = own::differs::parse("1 != 256").unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&ErrorKind::Lexer(own::LexError::TooLarge), 5..8)
    );
}

#[cps_grammar]
mod bytes {
    #[derive(logos::Logos)]
    #[logos(utf8 = false)]
    pub enum Token<'s> {
        #[token(b"\xFF")]
        Mark,
        #[token(b"=")]
        Equals,
        #[regex(b"[a-z\x80-\xFE]+")]
        Word(&'s [u8]),
    }

    grammar! {
        pub pair = { b"\xFF" Word "=" Word }
    }
}

#[test]
fn a_byte_lexer() {
    assert_eq!(
        bytes::pair::parse(b"\xFFa\x80=b"),
        Ok((&b"a\x80"[..], &b"b"[..]))
    );
}

/// It implements no trait.
pub enum Handmade {
    Pair(i64, i64),
    At { x: u8, y: u8 },
    Keyword(Keyword),
    Byte(u8),
    Comment(#[allow(dead_code)] String),
    Unlisted,
}

pub enum Keyword {
    If,
    Else,
}

#[cps_grammar]
mod declared {
    use super::{Handmade, Keyword};

    grammar! {
        tokens Handmade {
            Pair(i64, i64),
            At { x: u8, y: u8 },
            Comment(_),
            "if" => Handmade::Keyword(Keyword::If),
            Else = "else" => Handmade::Keyword(Keyword::Else),
            "0" => Handmade::Byte(b'0'),
            Digit(u8) => Handmade::Byte(byte) if byte.is_ascii_digit(),
            Other => Handmade::Byte(_),
        }
        lexer error std::fmt::Error;

        pub fields = { Pair Comment At }
        pub patterns = { "if" Digit "0" Else Other }
    }
}

#[test]
fn several_fields_give_a_tuple() {
    let tokens = [
        Handmade::Pair(1, 2),
        Handmade::Comment(String::new()),
        Handmade::At { x: 3, y: 4 },
    ];
    assert_eq!(declared::fields::parse_tokens(tokens), Ok(((1, 2), (3, 4))));
}

#[test]
fn the_first_pattern_to_match_wins() {
    use Handmade::{Byte, Keyword as Word};
    let tokens = |digit| {
        [
            Word(Keyword::If),
            Byte(digit),
            Byte(b'0'),
            Word(Keyword::Else),
            Byte(b'x'),
        ]
    };
    assert_eq!(declared::patterns::parse_tokens(tokens(b'7')), Ok(b'7'));
    for (byte, name) in [(b'0', "0"), (b'x', "Other")] {
        let error = declared::patterns::parse_tokens(tokens(byte)).unwrap_err();
        assert_eq!(
            (error.found().map(|it| it.name()), error.span()),
            (Some(name), 1..2)
        );
    }
}

#[test]
fn an_unlisted_variant_is_unexpected_and_a_lexer_error_is_displayed() {
    let error = declared::fields::parse_tokens([Handmade::Unlisted]).unwrap_err();
    assert_eq!(
        (error.kind(), error.found()),
        (&ErrorKind::UnexpectedToken, None)
    );
    let error = declared::fields::parse_tokens([(Err(std::fmt::Error), 2..3)]).unwrap_err();
    assert!(error.to_string().contains(&std::fmt::Error.to_string()));
}

#[cps_grammar]
mod characters {
    grammar! {
        tokens char { "+" => '+', Digit(char) => digit @ '0'..='9' }
        pub digits = { separated1<Digit, "+"> }
    }
}

pub enum Lexeme {
    Word(String),
    Dot,
}

#[cps_grammar]
mod borrowed {
    grammar! {
        tokens &'t super::Lexeme { Word(&'t String), Dot = "." }
        pub sentence = { Word+ "." }
    }
}

#[test]
fn a_token_may_be_a_character_or_a_reference() {
    assert_eq!(
        characters::digits::parse_tokens("1+2".chars()),
        Ok(vec!['1', '2'])
    );
    let lexemes = [Lexeme::Word("a".to_owned()), Lexeme::Dot];
    assert_eq!(borrowed::sentence::parse_tokens(&lexemes).unwrap(), ["a"]);
}

#[cps_grammar]
mod soft {
    #[derive(logos::Logos)]
    #[logos(skip " +")]
    pub enum Token<'s> {
        #[token("get")]
        Get,
        #[token("set", ignore(case))]
        Set(&'s str),
        #[token("=")]
        Equals,
        #[regex("[a-zA-Z]+")]
        Name(&'s str),
    }

    grammar! {
        soft "get" = Name("get");
        soft Set(text) = Name(text);
        insert Name("_");

        pub member: String = {
            "get" name:Name => format!("getter {name}"),
            Set name:Name => format!("setter {name}"),
            l:Name "=" r:Name => format!("{l} is {r}"),
        }
    }
}

#[test]
fn a_soft_keyword_is_a_name_where_it_cannot_be_itself() {
    let parsed = ["get get", "set SET", "x = get"].map(|text| soft::member::parse(text).unwrap());
    assert_eq!(parsed, ["getter get", "setter SET", "x is get"]);
    assert_eq!(soft::member::parse("get = x").unwrap_err().span(), 4..5);
}

#[test]
fn repair_inserts_a_declared_token() {
    let recovered = soft::member::parse_recovering("x =");
    assert_eq!(
        (recovered.value.as_deref(), recovered.errors.len()),
        (Some("x is _"), 1)
    );
}

#[cps_grammar]
mod by_pattern {
    use super::{Handmade, Keyword};

    grammar! {
        tokens Handmade {
            "if" => Handmade::Keyword(Keyword::If),
            "else" => Handmade::Keyword(Keyword::Else),
            Small(u8) => Handmade::Byte(byte),
            Point(u8, u8) => Handmade::At { x, y },
            Pair(i64, i64),
        }
        soft Pair(a, _) = Small(a as u8);
        soft "else" = Point(7, 8);
        insert Point(0, 1);

        pub s = { "if" Small Point }
    }
}

#[test]
fn a_token_given_by_a_pattern_can_be_made_too() {
    let softened = [
        Handmade::Keyword(Keyword::If),
        Handmade::Pair(6, 0),
        Handmade::Keyword(Keyword::Else),
    ];
    assert_eq!(by_pattern::s::parse_tokens(softened), Ok((6, (7, 8))));
    let repaired = by_pattern::s::parse_tokens_recovering([Handmade::Byte(5)]);
    assert_eq!(repaired.value, Some((5, (0, 1))));
}

#[cps_grammar]
mod generic {
    #[derive(logos::Logos)]
    #[logos(type N = u16)]
    pub enum Token<N> {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[token("[]", |_| Vec::new())]
        Nested(Vec<N>),
    }

    grammar! {
        #[expect(unused_variables)]
        pub s: u16 = { Number, inner:Nested => 0 }
    }
}

#[test]
fn the_enum_may_be_generic() {
    assert_eq!(generic::s::parse("300"), Ok(300));
    assert_eq!(generic::s::parse("[]"), Ok(0));
}

#[cps_lr::cps_grammar]
mod results {
    pub enum Token {
        First(u8),
        Last,
    }

    grammar! {
        tokens Token { First(u8) = "first", Last = "last" }
        error &'static str;
        pub ends: u8 = { n:"first" "last" => n.checked_sub(1).ok_or("none")?, "last" => 0 }
    }
}

#[test]
fn an_item_may_be_a_result_of_a_token_and_its_span() {
    use results::Token::{First, Last};
    let parse = |last| results::ends::parse_tokens([Ok((First(3), 2..5)), last]);
    assert_eq!(parse(Ok((Last, 7..9))), Ok(2));
    assert_eq!(parse(Ok((First(1), 7..9))).unwrap_err().span(), 7..9);
    let error = parse(Err('?')).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (&cps_lr::ErrorKind::Lexer('?'), 5..5)
    );
}

#[test]
fn a_text_is_quoted_though_its_token_has_a_value() {
    let error = results::ends::Parser::new().finish().unwrap_err();
    assert_eq!(
        error.to_string(),
        "unexpected end of input, expected `first` or `last`"
    );
}

#[test]
fn a_push_parser_tells_that_it_has_stopped() {
    let mut parser = results::ends::Parser::new();
    parser.push(results::Token::First(0), 0..1).unwrap();
    assert!(parser.push(results::Token::First(0), 1..2).is_err() && !parser.is_stopped());
    assert!(parser.push(results::Token::Last, 1..2).is_err() && parser.is_stopped());
}

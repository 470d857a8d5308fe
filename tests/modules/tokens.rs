//! `#[cps_tokens]`, and `tokens path::Token;`.

use cps_lr::{ErrorKind, cps_grammar};

pub mod lexer {
    use std::borrow::Cow as Text;

    #[derive(Debug, PartialEq)]
    pub(crate) struct Number(pub u32);

    #[derive(Clone, Debug, Default, PartialEq)]
    pub struct Stray;

    #[cps_lr::cps_tokens]
    #[derive(logos::Logos)]
    #[logos(skip " ", error = Stray)]
    pub enum Token<'s> {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok().map(Number))]
        Int(Number),
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("'[a-z]*'", |lexer| Text::from(lexer.slice().trim_matches('\'')))]
        Quoted(Text<'s, str>),
        #[regex("[A-Z]+", |lexer| lexer.slice().to_owned())]
        Shout(String),
        #[token("=")]
        Equals,
    }
}

#[cps_grammar]
mod by_path {
    /// The enum's own `Number` is meant, and not this one.
    pub struct Number;

    grammar! {
        tokens super::lexer::Token<'src>;
        pub setting = { Name "=" Int }
        pub quoted: &'src str = { Name, text:Quoted => if text.is_empty() { "empty" } else { "full" } }
        pub shouts = { (Shout | number)* }
        number: String = { n:Int => n.0.to_string() }
    }
}

#[test]
fn the_types_of_fields_are_those_of_the_enums_module() {
    let _ = by_path::Number;
    assert_eq!(
        by_path::setting::parse("a = 7"),
        Ok(("a", lexer::Number(7)))
    );
    assert_eq!(by_path::quoted::parse("''"), Ok("empty"));
    assert_eq!(by_path::shouts::parse("A 1").unwrap(), ["A", "1"]);
    // The error has no lifetime, as it would have none with the enum in the module.
    let error: by_path::setting::Error = by_path::setting::parse(&String::from("?")).unwrap_err();
    assert_eq!(error.into_kind(), ErrorKind::Lexer(lexer::Stray));
}

#[test]
fn any_import_brings_the_tokens() {
    #[cps_grammar]
    mod renamed {
        use crate::tokens::lexer::Token as Lexeme;
        grammar! { tokens Lexeme; pub name: &str = { Name } }
    }
    #[cps_grammar]
    mod by_glob {
        use crate::tokens::lexer::*;
        grammar! { tokens Token<'_>; pub name = { "=" Name } }
    }
    #[cps_grammar]
    mod constant {
        grammar! { tokens crate::tokens::lexer::Token<'static>; pub name = { Name } }
    }
    assert_eq!(constant::name::parse("c"), Ok("c"));
    assert_eq!(renamed::name::parse("a"), Ok("a"));
    assert_eq!(by_glob::name::parse("= b"), Ok("b"));
}

#[cps_grammar]
mod from_another_crate {
    grammar! {
        tokens library::Token;
        pub words = { Name, "%" Name, "^" Name }
        pub shout = { Shout }
    }
}

#[test]
fn conditions_are_those_of_the_enums_own_crate() {
    use from_another_crate::{shout, words};
    assert_eq!(words::parse("% a"), Ok("a"));
    assert_eq!(words::parse("").unwrap_err().expected().len(), 2);
    assert_eq!(
        words::parse("^ a").unwrap_err().to_string(),
        "a stray character"
    );
    assert_eq!(shout::parse("AB").unwrap(), "ab");
}

mod plain {
    use std::rc::Rc;

    #[cps_lr::cps_tokens]
    pub(super) enum Token<'a, T: Clone + 'a, const N: usize = 2>
    where
        T: Default,
    {
        Comma,
        One(T),
        Shared(Rc<T>, &'a [u8; N]),
        Nested { inner: Vec<Self> },
    }
}

#[cps_grammar]
mod without_logos {
    grammar! {
        tokens super::plain::Token<'x, V, 1>;
        generics<V: Clone + Default + 'static>;
        lexer error String;
        pub(super) values = { separated<value, Comma> }
        value: (V, usize) = {
            v:One => (v, 0),
            (v, bytes):Shared => (V::clone(&v), bytes[0].into()),
            inner:Nested => (V::default(), inner.len()),
        }
    }
}

#[cps_grammar]
mod borrowed {
    grammar! {
        tokens &'t super::lexer::Token<'s>;
        pub(super) setting = { Shout "=" Int }
    }
}

#[test]
fn an_enum_needs_no_logos_and_may_be_generic_or_borrowed() {
    use plain::Token::*;
    let inner = vec![Comma, Comma];
    let tokens = [
        One('a'),
        Comma,
        Shared('b'.into(), &[5]),
        Comma,
        Nested { inner },
    ];
    let values = without_logos::values::parse_tokens(tokens).unwrap();
    assert_eq!(values, [('a', 0), ('b', 5), ('\0', 2)]);

    let tokens = Vec::from_iter(<lexer::Token as logos::Logos>::lexer("A = 1").flatten());
    let (name, number) = borrowed::setting::parse_tokens(&tokens).unwrap();
    assert_eq!((name.as_str(), number), ("A", &lexer::Number(1)));
}

mod forms {
    #[derive(Clone, Debug, Default, PartialEq)]
    pub struct Bad<'s>(pub &'s str);

    #[derive(logos::Logos)]
    #[cps_lr::cps_tokens]
    #[logos(error(Bad<'s>, |lexer| Bad(lexer.slice())))]
    pub enum ErrorBorrows {
        #[token("a")]
        A,
    }

    #[cps_lr::cps_tokens]
    #[derive(logos::Logos)]
    #[logos(type S = &str, type N = Option<u8>)]
    pub enum Generic<S, N> {
        #[regex("[a-z]+")]
        Name(S),
        #[regex("[0-9]+", |lexer| Some(lexer.slice().parse().ok()))]
        Byte(N),
    }

    #[cps_lr::cps_tokens]
    #[derive(logos::Logos)]
    #[logos(lifetime = 's, error(Bad<'s>, |lexer| Bad(lexer.slice())))]
    pub enum Two<'x, 's> {
        #[token("x", |_| Bad("constant"))]
        Other(Bad<'x>),
        #[regex("[A-Z]+", |lexer| Bad(lexer.slice()))]
        Own(Bad<'s>),
    }
}

#[test]
fn logos_settings_hold_as_in_the_module() {
    #[cps_grammar]
    mod first {
        grammar! { tokens crate::tokens::forms::ErrorBorrows; pub s = { "a" } }
    }
    #[cps_grammar]
    mod second {
        grammar! { tokens crate::tokens::forms::Generic<&'src str, Option<u8>>; pub s = { Name Byte } }
    }
    #[cps_grammar]
    mod third {
        grammar! { tokens crate::tokens::forms::Two<'s, 'x>; pub s = { Other Own } }
    }
    use forms::Bad;
    let lexer_error = ErrorKind::Lexer(Bad("?"));
    assert_eq!(first::s::parse("?").unwrap_err().into_kind(), lexer_error);
    assert_eq!(second::s::parse("a300"), Ok(("a", None)));
    assert_eq!(third::s::parse("xA"), Ok((Bad("constant"), Bad("A"))));
}

macro_rules! twin {
    ($name:ident) => {
        mod $name {
            #[cps_lr::cps_grammar]
            pub mod inner {
                #[cps_lr::cps_tokens]
                pub enum Token {
                    Word(String),
                }
                grammar! { tokens Token; pub word = { Word } }
            }
        }
    };
}

#[test]
fn two_enums_may_have_one_text_and_one_place() {
    twin!(one);
    twin!(two);
    let word = || "w".to_owned();
    assert_eq!(
        one::inner::word::parse_tokens([one::inner::Token::Word(word())]),
        Ok(word())
    );
    assert_eq!(
        two::inner::word::parse_tokens([two::inner::Token::Word(word())]),
        Ok(word())
    );
}

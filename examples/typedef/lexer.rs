//! A hand-written lexer that asks the parser's context what a name means.

use std::ops::Range;

use super::env::{Env, Meaning};

pub enum Token<'a> {
    Typedef,
    Int,
    Name(&'a str),
    TypeName(&'a str),
    Number(&'a str),
    /// Any other character. One that the grammar does not list is an unexpected token.
    Symbol(char),
}

pub struct Lexer<'a> {
    length: usize,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            length: source.len(),
            rest: source.strip_prefix('\u{FEFF}').unwrap_or(source),
        }
    }

    pub fn next(&mut self, env: &Env) -> Option<(Token<'a>, Range<usize>)> {
        self.take_while(char::is_whitespace);
        while self.rest.starts_with("//") {
            self.take_while(|character| character != '\n');
            self.take_while(char::is_whitespace);
        }
        let start = self.length - self.rest.len();
        let token = match self.rest.chars().next()? {
            '0'..='9' => Token::Number(self.take_while(|digit| digit.is_ascii_digit())),
            first if is_in_name(first) => match self.take_while(is_in_name) {
                "typedef" => Token::Typedef,
                "int" => Token::Int,
                name if env.meaning(name) == Meaning::Type => Token::TypeName(name),
                name => Token::Name(name),
            },
            symbol => {
                self.rest = &self.rest[symbol.len_utf8()..];
                Token::Symbol(symbol)
            }
        };
        Some((token, start..self.length - self.rest.len()))
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|character| !test(character));
        let taken;
        (taken, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        taken
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

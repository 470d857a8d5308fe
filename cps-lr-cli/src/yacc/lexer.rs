//! Splits a yacc file into tokens. Blocks of code nest, so this is no job for regular expressions.

use std::ops::Range;

use super::code::{self, Language};
use super::extent::{Length, Unclosed};
use super::token::Token;
use super::tree::{Dialect, Error, Text};
use super::{c, literal, menhir, ocaml};

struct Lexer<'s> {
    text: &'s str,
    at: usize,
    language: Language,
    is_in_rules: bool,
}

pub fn tokens(text: &str, dialect: Dialect) -> Result<Vec<(Token<'_>, Range<usize>)>, Error> {
    let mut lexer = Lexer {
        text,
        at: 0,
        language: match dialect {
            Dialect::Bison => Language::C,
            Dialect::Ocamlyacc => Language::Ocaml,
        },
        is_in_rules: false,
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_trivia()?;
        let start = lexer.at;
        let Some(token) = lexer.token()? else {
            return Ok(tokens);
        };
        let end = match token {
            Token::Name(name) | Token::RuleName(name) => start + name.len(),
            Token::Epilogue => start + "%%".len(),
            _ => lexer.at,
        };
        tokens.push((token, start..end));
        if lexer.is_ocaml() && lexer.is_in_rules {
            menhir::refuse_sequence(&tokens)?;
        }
    }
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_.-".contains(character)
}

impl<'s> Lexer<'s> {
    fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    fn is_ocaml(&self) -> bool {
        self.language == Language::Ocaml
    }

    fn take(&mut self, length: usize) -> &'s str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        self.take(rest.find(|it| !is_wanted(it)).unwrap_or(rest.len()))
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn take_closed(&mut self, length: Length) -> Result<&'s str, Error> {
        let length = length.map_err(|Unclosed { offset, opener }| {
            let span = self.at + offset..self.at + offset + opener.len();
            Error::new(span, format!("this `{opener}` is never closed"))
        })?;
        Ok(self.take(length))
    }

    /// Skips also comments, commas and `#line`, which mean nothing to the grammar.
    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.take_while(|it| it.is_whitespace() || it == ',');
            let rest = self.rest();
            let of_ocaml = || self.is_ocaml().then(|| ocaml::comment(rest)).flatten();
            if let Some(comment) = c::plain_comment(rest).or_else(of_ocaml) {
                self.take_closed(comment)?;
            } else if rest.starts_with("#line ") {
                self.take_while(|it| it != '\n');
            } else {
                return Ok(());
            }
        }
    }

    /// Skips also each `[name]`, which only actions use.
    fn skip_trivia(&mut self) -> Result<(), Error> {
        loop {
            self.skip_blanks()?;
            if self.is_ocaml() {
                menhir::refuse_opener(self.text, self.at)?;
            }
            let start = self.at;
            if !self.eat("[") {
                return Ok(());
            }
            self.skip_blanks()?;
            self.take_while(is_in_name);
            self.skip_blanks()?;
            if !self.eat("]") {
                return Err(Error::new(start..start + 1, "this `[` is never closed"));
            }
        }
    }

    fn token(&mut self) -> Result<Option<Token<'s>>, Error> {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else {
            return Ok(None);
        };
        Ok(Some(match first {
            '%' => return self.percent(),
            '{' => Token::Code(self.take_closed(code::braced(rest, self.language))?),
            '<' => {
                let tag = self.take_closed(code::tag(rest, self.language))?;
                Token::Tag(tag[1..tag.len() - 1].trim())
            }
            '\'' => self.character()?,
            '"' => Token::Text(self.literal("\"")?),
            '0'..='9' => self.number()?,
            '_' if rest.starts_with("_(\"") => self.translated()?,
            'a'..='z' | 'A'..='Z' | '_' | '.' => self.name()?,
            _ if self.eat("|") => Token::Bar,
            _ if self.eat(";") => Token::Semicolon,
            _ if self.eat("=") => Token::Equals,
            _ => {
                let message = format!("unexpected character `{}`", first.escape_debug());
                return Err(Error::new(self.at..self.at + first.len_utf8(), message));
            }
        }))
    }

    fn percent(&mut self) -> Result<Option<Token<'s>>, Error> {
        let (start, rest) = (self.at, self.rest());
        if self.eat("%%") {
            if !std::mem::replace(&mut self.is_in_rules, true) {
                return Ok(Some(Token::Sections));
            }
            let epilogue = self.take_while(|_| true);
            return Ok((!epilogue.trim().is_empty()).then_some(Token::Epilogue));
        }
        if rest.starts_with("%{") {
            self.language = self.language.of_prologue(rest);
            self.take_closed(code::prologue(rest, self.language))?;
            return Ok(Some(Token::Prologue));
        }
        if self.eat("%?") {
            return Ok(Some(Token::Predicate));
        }
        self.eat("%");
        Ok(Some(match self.take_while(is_in_name) {
            "" => return Err(Error::new(start..self.at, "expected a word after `%`")),
            "prec" => Token::Prec,
            "dprec" => Token::Dprec,
            "merge" => Token::Merge,
            "empty" => Token::Empty,
            "expect" | "expect-rr" | "expect_rr" if self.is_in_rules => Token::Expect,
            name => Token::Directive(name),
        }))
    }

    fn name(&mut self) -> Result<Token<'s>, Error> {
        let name = self.take_while(is_in_name);
        self.skip_trivia()?;
        if !self.eat(":") {
            return Ok(Token::Name(name));
        }
        // In ocamlyacc a bar here only decorates. In yacc it ends an empty alternative.
        if self.is_ocaml() {
            self.skip_trivia()?;
            self.eat("|");
        }
        Ok(Token::RuleName(name))
    }

    fn number(&mut self) -> Result<Token<'s>, Error> {
        let start = self.at;
        let digits = self.take_while(|it| it.is_ascii_alphanumeric());
        let number = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => digits.parse(),
        };
        let error = |_| Error::new(start..self.at, "expected a number of at most 32 bits");
        number.map(Token::Number).map_err(error)
    }

    fn literal(&mut self, quote: &'static str) -> Result<Text<'s>, Error> {
        let start = self.at;
        let quoted = self.take_closed(c::literal(self.rest()).map_err(|_| Unclosed::new(quote)))?;
        let written = &quoted[1..quoted.len() - 1];
        let invalid = || Error::new(start..self.at, "this literal has an invalid escape");
        let bytes = literal::unescape(written).ok_or_else(invalid)?;
        Ok(Text { written, bytes })
    }

    fn character(&mut self) -> Result<Token<'s>, Error> {
        let start = self.at;
        let character = literal::only_character(&self.literal("'")?.bytes);
        let message = "expected one character between single quotes";
        (character.map(Token::Character)).ok_or_else(|| Error::new(start..self.at, message))
    }

    /// `_("alias")`
    fn translated(&mut self) -> Result<Token<'s>, Error> {
        let start = self.at;
        self.eat("_(");
        let text = self.literal("\"")?;
        if !self.eat(")") {
            return Err(Error::new(start..self.at, "expected `)` after this alias"));
        }
        Ok(Token::Text(text))
    }
}

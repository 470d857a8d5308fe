use std::ops::Range;

use bench_syntax::json::ast::{Kind, Member, Value};
use bench_syntax::json::lexer::{self, LexError, Token};

use crate::cursor::Stream;

pub fn parse(text: &[u8]) -> Option<Value<'_>> {
    Stream::whole(lexer::tokens(text), Stream::value)
}

impl<'src, I> Stream<Token<'src>, I>
where
    I: Iterator<Item = (Result<Token<'src>, LexError>, Range<usize>)>,
{
    fn value(&mut self) -> Option<Value<'src>> {
        let start = self.start;
        let kind = match self.next()? {
            Token::Null => Kind::Null,
            Token::True => Kind::Boolean(true),
            Token::False => Kind::Boolean(false),
            Token::Number(digits) => Kind::Number(digits),
            Token::String(text) => Kind::String(text),
            Token::OpenBracket => Kind::Array(self.items(Self::value, || Token::CloseBracket)?),
            Token::OpenBrace => Kind::Object(self.items(Self::member, || Token::CloseBrace)?),
            _ => return None,
        };
        Some(Value {
            kind,
            span: self.since(start),
        })
    }

    #[inline]
    fn member(&mut self) -> Option<Member<'src>> {
        let start = self.start;
        let Token::String(name) = self.next()? else {
            return None;
        };
        let name_span = self.since(start);
        self.expect(Token::Colon)?;
        Some(Member {
            name,
            name_span,
            value: self.value()?,
        })
    }

    #[inline]
    fn items<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Option<T>,
        closer: impl Fn() -> Token<'src>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        if self.eat(closer()) {
            return Some(items);
        }
        loop {
            items.push(item(self)?);
            if !self.eat(Token::Comma) {
                return self.expect(closer()).map(|()| items);
            }
        }
    }
}

//! The two sources of tokens.

use std::mem::discriminant;
use std::ops::Range;
use std::slice;

/// Tokens lexed beforehand.
pub struct Cursor<'a, T>(slice::Iter<'a, T>);

impl<'a, T: Copy> Cursor<'a, T> {
    /// The value that `rule` makes of all the tokens.
    pub fn whole<V>(tokens: &'a [T], rule: impl Fn(&mut Self) -> Option<V>) -> Option<V> {
        let mut cursor = Self(tokens.iter());
        rule(&mut cursor).filter(|_| cursor.peek().is_none())
    }

    #[inline]
    pub fn peek(&self) -> Option<T> {
        self.0.as_slice().first().copied()
    }

    #[inline]
    pub fn rest(&self) -> &'a [T] {
        self.0.as_slice()
    }

    #[inline]
    pub fn next(&mut self) -> Option<T> {
        self.0.next().copied()
    }

    #[inline]
    pub fn eat(&mut self, token: T) -> bool {
        let found = self
            .peek()
            .is_some_and(|next| discriminant(&next) == discriminant(&token));
        if found {
            self.next();
        }
        found
    }

    #[inline]
    pub fn expect(&mut self, token: T) -> Option<()> {
        self.eat(token).then_some(())
    }
}

/// Tokens from a lexer, with their spans.
pub struct Stream<T, I> {
    lexer: I,
    /// `None` at the end, and at a lexer error.
    pub token: Option<T>,
    /// The start of `token`.
    pub start: usize,
    end: usize,
    last_end: usize,
    failed: bool,
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>> Stream<T, I> {
    /// The value that `rule` makes of all the tokens.
    pub fn whole<V>(lexer: I, rule: impl Fn(&mut Self) -> Option<V>) -> Option<V> {
        let mut stream = Self {
            lexer,
            token: None,
            start: 0,
            end: 0,
            last_end: 0,
            failed: false,
        };
        stream.next();
        rule(&mut stream).filter(|_| stream.token.is_none() && !stream.failed)
    }

    #[inline]
    pub fn next(&mut self) -> Option<T> {
        let taken = self.token.take();
        self.last_end = self.end;
        self.fetch();
        taken
    }

    fn fetch(&mut self) {
        match self.lexer.next() {
            Some((Ok(token), span)) => {
                self.token = Some(token);
                (self.start, self.end) = (span.start, span.end);
            }
            Some((Err(_), _)) => self.failed = true,
            None => {}
        }
    }

    #[inline]
    pub fn at(&self, token: T) -> bool {
        self.token
            .as_ref()
            .is_some_and(|next| discriminant(next) == discriminant(&token))
    }

    #[inline]
    pub fn eat(&mut self, token: T) -> bool {
        let found = self.at(token);
        if found {
            self.next();
        }
        found
    }

    #[inline]
    pub fn expect(&mut self, token: T) -> Option<()> {
        self.eat(token).then_some(())
    }

    /// From `start` to the end of the last token taken.
    #[inline]
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.last_end
    }
}

// The tokens of JSON. This lexer has no path to a panic, and does not check that strings are UTF-8.

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Scalar,
    String,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
}

#[derive(Debug)]
pub struct Invalid;

impl core::fmt::Display for Invalid {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("this is not JSON")
    }
}

/// It holds the rest of the text.
pub struct Lexer<'a>(pub &'a [u8]);

impl Iterator for Lexer<'_> {
    type Item = Result<Token, Invalid>;

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        while self.eat(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')) {}
        let first = *self.0.first()?;
        Some(self.token(first).ok_or(Invalid))
    }
}

impl Lexer<'_> {
    fn token(&mut self, first: u8) -> Option<Token> {
        let (token, text): (_, &[u8]) = match first {
            b'"' => return self.string(),
            b'[' => (Token::OpenBracket, b"["),
            b']' => (Token::CloseBracket, b"]"),
            b'{' => (Token::OpenBrace, b"{"),
            b'}' => (Token::CloseBrace, b"}"),
            b',' => (Token::Comma, b","),
            b':' => (Token::Colon, b":"),
            b't' => (Token::Scalar, b"true"),
            b'f' => (Token::Scalar, b"false"),
            b'n' => (Token::Scalar, b"null"),
            _ => return self.number(),
        };
        self.0 = self.0.strip_prefix(text)?;
        Some(token)
    }

    fn string(&mut self) -> Option<Token> {
        self.0.split_off_first();
        loop {
            let is_valid = match self.0.split_off_first()? {
                b'"' => return Some(Token::String),
                b'\\' => match self.0.split_off_first()? {
                    b'u' => (0..4).all(|_| self.eat(|byte| byte.is_ascii_hexdigit())),
                    b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => true,
                    _ => false,
                },
                &byte => byte >= b' ',
            };
            is_valid.then_some(())?;
        }
    }

    fn number(&mut self) -> Option<Token> {
        self.eat(|byte| byte == b'-');
        if !self.eat(|byte| byte == b'0') {
            self.digits()?;
        }
        if self.eat(|byte| byte == b'.') {
            self.digits()?;
        }
        if self.eat(|byte| matches!(byte, b'e' | b'E')) {
            self.eat(|byte| matches!(byte, b'+' | b'-'));
            self.digits()?;
        }
        Some(Token::Scalar)
    }

    fn digits(&mut self) -> Option<()> {
        self.eat(|byte| byte.is_ascii_digit()).then_some(())?;
        while self.eat(|byte| byte.is_ascii_digit()) {}
        Some(())
    }

    fn eat(&mut self, fits: impl Fn(u8) -> bool) -> bool {
        let is_next = self.0.first().is_some_and(|&byte| fits(byte));
        is_next && self.0.split_off_first().is_some()
    }
}

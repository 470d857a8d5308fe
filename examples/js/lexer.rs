//! The lexer that the parser guides.
//!
//! What a JavaScript token is depends on where it stands: a `/` may start a regular expression, a
//! keyword may name a property, and a line break may end a statement. This lexer keeps no account
//! of the syntax. It asks the parser which terminals can come next.

use logos::Logos;

use super::ast::Span;
use super::grammar::program::{Guide, Terminal};
use super::scan::{self, Gap, LexError};
use super::token::{Token, extend};

type Lexed<'src> = Result<Token<'src>, LexError>;

pub struct Lexer<'src> {
    tokens: logos::Lexer<'src, Token<'src>>,
    /// The token that is due after an inserted semicolon or an error.
    held: Option<Lexed<'src>>,
    /// The token that the parser was given last, and where it ends.
    previous: Option<Terminal>,
    previous_end: u32,
}

impl<'src> Lexer<'src> {
    /// Fails unless `source` is UTF-8, and so short that its offsets fit in a `u32`.
    pub fn new(source: &'src [u8]) -> Result<Self, (LexError, Span)> {
        u32::try_from(source.len()).map_err(|_| (LexError::TooLong, 0..0))?;
        let text = str::from_utf8(source).map_err(|error| {
            let start = error.valid_up_to() as u32;
            (LexError::NotUtf8, start..start + 1)
        })?;
        Ok(Self {
            tokens: Token::lexer(text),
            held: None,
            previous: None,
            previous_end: 0,
        })
    }

    pub fn next(&mut self, guide: &Guide) -> Option<(Lexed<'src>, Span)> {
        let (next, gap) = match self.held.take() {
            Some(held) => (Some(held), Gap::Space),
            None => self.read(),
        };
        if self.semicolon_is_due(&next, gap, guide) {
            self.held = next;
            self.previous = Some(Terminal::AutomaticSemicolon);
            let span = self.previous_end..self.previous_end;
            return Some((Ok(Token::AutomaticSemicolon(())), span));
        }
        let next = next?.and_then(|token| self.reinterpret(token, gap, guide));
        if next.as_ref().is_err_and(LexError::is_in_operand) && guide.accepts(Terminal::Name) {
            // Recovery skips the faulty token. A stand-in spares it from guessing what that was.
            self.held = Some(Ok(Token::Name("_".into())));
        }
        self.previous = next.as_ref().ok().and_then(Terminal::of);
        self.previous_end = self.tokens.span().end as u32;
        Some((next, self.tokens.span().start as u32..self.previous_end))
    }

    /// The next token, and what the white space and comments before it come to.
    fn read(&mut self) -> (Option<Lexed<'src>>, Gap) {
        let mut gap = Gap::Space;
        loop {
            let starts_line = gap == Gap::LineBreak || self.previous_end == 0;
            match self.tokens.next() {
                Some(Ok(Token::Gap(more))) => gap = gap.max(more),
                // As in browsers, `-->` at the start of a line begins a comment.
                Some(Ok(Token::Decrement))
                    if starts_line && self.tokens.remainder().starts_with('>') =>
                {
                    let _ = extend(&mut self.tokens, scan::line_comment);
                }
                next => return (next, gap),
            }
        }
    }

    /// The rules of automatic semicolon insertion, from section 7.9.1 of the standard.
    fn semicolon_is_due(&self, next: &Option<Lexed<'src>>, gap: Gap, guide: &Guide) -> bool {
        use Terminal::{AutomaticSemicolon, Break, Continue, Return, Throw};

        match (next, self.previous) {
            (_, Some(AutomaticSemicolon)) | (Some(Ok(Token::Semicolon)), _) => false,
            (None | Some(Ok(Token::CloseBrace)), _) => guide.accepts(AutomaticSemicolon),
            _ if gap == Gap::Space => false,
            // The restricted productions. After `throw`, the parser refuses the semicolon.
            (_, Some(Break | Continue | Return | Throw)) => true,
            (Some(next), _) => {
                let terminal = next.as_ref().ok().and_then(Terminal::of);
                !terminal.is_some_and(|it| guide.accepts(it)) && guide.accepts(AutomaticSemicolon)
            }
        }
    }

    /// Gives a token the meaning that it has at this point of the parse.
    fn reinterpret(&mut self, token: Token<'src>, gap: Gap, guide: &Guide) -> Lexed<'src> {
        let text = self.tokens.slice();
        let is_postfix = || gap == Gap::Space && guide.accepts(Terminal::PostIncrement);
        let is_word = text.starts_with(|first: char| first.is_ascii_lowercase());
        Ok(match token {
            Token::Slash | Token::SlashAssign if guide.accepts(Terminal::Regex) => {
                Token::Regex(extend(&mut self.tokens, scan::regex)?)
            }
            Token::Increment if is_postfix() => Token::PostIncrement,
            Token::Decrement if is_postfix() => Token::PostDecrement,
            Token::Name(_) | Token::Reserved(_) | Token::Get | Token::Set => token,
            _ if is_word && guide.accepts(Terminal::Reserved) => Token::Reserved(text.into()),
            _ => token,
        })
    }
}

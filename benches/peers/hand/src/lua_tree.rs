use std::ops::Range;

use bench_syntax::lua::ast::*;
use bench_syntax::lua::lexer::{self, LexError, Token};

use crate::cursor::Stream;

const UNARY_LEVEL: u8 = 11;

pub fn parse(text: &[u8]) -> Option<Block<'_>> {
    Stream::whole(lexer::tokens(text), Stream::block)
}

impl<'src, I> Stream<Token<'src>, I>
where
    I: Iterator<Item = (Result<Token<'src>, LexError>, Range<usize>)>,
{
    fn block(&mut self) -> Option<Block<'src>> {
        let mut statements = Vec::new();
        while !self.ends_block() && !self.at(Token::Return) {
            let start = self.start;
            statements.push(Spanned::new(self.statement()?, self.since(start)));
        }
        let start = self.start;
        let returns = self.optional(Token::Return, |this| {
            let bare = this.ends_block() || this.at(Token::Semicolon);
            let values = if bare {
                Vec::new()
            } else {
                this.list(Self::expr)?
            };
            this.eat(Token::Semicolon);
            Some(Spanned::new(values, this.since(start)))
        })?;
        Some(Block {
            statements,
            returns,
        })
    }

    fn ends_block(&self) -> bool {
        matches!(
            self.token,
            None | Some(Token::End | Token::Else | Token::Elseif | Token::Until)
        )
    }

    fn statement(&mut self) -> Option<Statement<'src>> {
        if let Some(Token::Name(_) | Token::OpenParen) = self.token {
            return self.call_or_assignment();
        }
        Some(match self.next()? {
            Token::Semicolon => Statement::Empty,
            Token::Break => Statement::Break,
            Token::Colons => Statement::Label(self.before(Self::name, Token::Colons)?),
            Token::Goto => Statement::Goto(self.name()?),
            Token::Do => Statement::Do(self.before(Self::block, Token::End)?),
            Token::While => Statement::While(self.expr()?, self.do_block()?),
            Token::Repeat => {
                Statement::Repeat(self.before(Self::block, Token::Until)?, self.expr()?)
            }
            Token::If => self.conditional()?,
            Token::For => self.for_loop()?,
            Token::Function => {
                let mut path = vec![self.name()?];
                while self.eat(Token::Dot) {
                    path.push(self.name()?);
                }
                Statement::Function(
                    path,
                    self.optional(Token::Colon, Self::name)?,
                    self.function()?,
                )
            }
            Token::Local if self.eat(Token::Function) => {
                Statement::LocalFunction(self.name()?, self.function()?)
            }
            Token::Local => {
                let names = self.list(Self::local)?;
                let values = self.optional(Token::Assign, |this| this.list(Self::expr))?;
                Statement::Local(names, values.unwrap_or_default())
            }
            _ => return None,
        })
    }

    fn call_or_assignment(&mut self) -> Option<Statement<'src>> {
        let first = self.suffixed()?;
        if let Some(Link::Call(..)) = last_link(&first) {
            return Some(Statement::Call(first));
        }
        let targets = self.list_from(first, Self::suffixed)?;
        let assignable = |target| match last_link(target) {
            Some(link) => !matches!(link, Link::Call(..)),
            None => matches!(target.node, ExprKind::Name(_)),
        };
        self.expect(Token::Assign)
            .filter(|()| targets.iter().all(assignable))?;
        Some(Statement::Assign(targets, self.list(Self::expr)?))
    }

    fn conditional(&mut self) -> Option<Statement<'src>> {
        let branch = |this: &mut Self| Some((this.before(Self::expr, Token::Then)?, this.block()?));
        let first = branch(self)?;
        let mut others = Vec::new();
        while self.eat(Token::Elseif) {
            others.push(branch(self)?);
        }
        let last = self.optional(Token::Else, Self::block)?;
        self.expect(Token::End)?;
        Some(Statement::If(first, others, last))
    }

    fn for_loop(&mut self) -> Option<Statement<'src>> {
        let first = self.name()?;
        if self.eat(Token::Assign) {
            let from = self.before(Self::expr, Token::Comma)?;
            let steps = Steps {
                from,
                to: self.expr()?,
                by: self.optional(Token::Comma, Self::expr)?,
            };
            return Some(Statement::For(first, Box::new(steps), self.do_block()?));
        }
        let names = self.list_from(first, Self::name)?;
        self.expect(Token::In)?;
        Some(Statement::ForIn(
            names,
            self.list(Self::expr)?,
            self.do_block()?,
        ))
    }

    fn do_block(&mut self) -> Option<Block<'src>> {
        self.expect(Token::Do)?;
        self.before(Self::block, Token::End)
    }

    fn local(&mut self) -> Option<Local<'src>> {
        let attribute = |this: &mut Self| this.before(Self::name, Token::Greater);
        Some((self.name()?, self.optional(Token::Less, attribute)?))
    }

    fn function(&mut self) -> Option<Box<Function<'src>>> {
        self.expect(Token::OpenParen)?;
        let mut parameters = Vec::new();
        let mut variadic = false;
        let mut more = !self.at(Token::CloseParen);
        while more {
            variadic = self.eat(Token::Ellipsis);
            if !variadic {
                parameters.push(self.name()?);
            }
            more = !variadic && self.eat(Token::Comma);
        }
        self.expect(Token::CloseParen)?;
        let body = self.before(Self::block, Token::End)?;
        Some(Box::new(Function {
            parameters,
            variadic,
            body,
        }))
    }

    #[inline]
    fn expr(&mut self) -> Option<Expr<'src>> {
        self.operation(0)
    }

    /// An expression whose binary operators all bind more tightly than `floor`.
    fn operation(&mut self, floor: u8) -> Option<Expr<'src>> {
        let first = self.operand()?;
        self.operators(first, floor)
    }

    #[inline]
    fn operators(&mut self, mut left: Expr<'src>, floor: u8) -> Option<Expr<'src>> {
        let start = left.span.start;
        while let Some((level, right_floor, op)) = self.token.as_ref().and_then(binary)
            && level > floor
        {
            self.next();
            left = left.then(
                Link::Binary(op, self.operation(right_floor)?),
                self.since(start),
            );
        }
        Some(left)
    }

    #[inline]
    fn operand(&mut self) -> Option<Expr<'src>> {
        if let Some(Token::Name(_) | Token::OpenParen) = self.token {
            return self.suffixed();
        }
        let start = self.start;
        let kind = match self.next()? {
            Token::Nil => ExprKind::Nil,
            Token::True => ExprKind::Boolean(true),
            Token::False => ExprKind::Boolean(false),
            Token::Ellipsis => ExprKind::Varargs,
            Token::Number(number) => ExprKind::Number(number),
            Token::String(string) => ExprKind::String(string),
            Token::Function => ExprKind::Function(self.function()?),
            Token::OpenBrace => ExprKind::Table(self.fields()?),
            Token::Minus => self.unary(UnaryOp::Negate)?,
            Token::Not => self.unary(UnaryOp::Not)?,
            Token::Hash => self.unary(UnaryOp::Length)?,
            Token::Tilde => self.unary(UnaryOp::BitNot)?,
            _ => return None,
        };
        Some(Expr::new(kind, self.since(start)))
    }

    fn unary(&mut self, op: UnaryOp) -> Option<ExprKind<'src>> {
        Some(ExprKind::Unary(op, Box::new(self.operation(UNARY_LEVEL)?)))
    }

    fn suffixed(&mut self) -> Option<Expr<'src>> {
        let start = self.start;
        let kind = match self.next()? {
            Token::Name(name) => ExprKind::Name(name),
            Token::OpenParen => {
                ExprKind::Parenthesized(Box::new(self.before(Self::expr, Token::CloseParen)?))
            }
            _ => return None,
        };
        self.suffixes(Expr::new(kind, self.since(start)))
    }

    #[inline]
    fn suffixes(&mut self, mut value: Expr<'src>) -> Option<Expr<'src>> {
        let start = value.span.start;
        loop {
            let link = match self.token {
                Some(Token::Dot) => Link::Field(self.next().and_then(|_| self.name())?),
                Some(Token::OpenBracket) => Link::Index(self.key()?),
                Some(Token::Colon | Token::OpenParen | Token::OpenBrace | Token::String(_)) => {
                    Link::Call(self.optional(Token::Colon, Self::name)?, self.arguments()?)
                }
                _ => return Some(value),
            };
            value = value.then(link, self.since(start));
        }
    }

    fn key(&mut self) -> Option<Expr<'src>> {
        self.next();
        self.before(Self::expr, Token::CloseBracket)
    }

    fn arguments(&mut self) -> Option<Vec<Expr<'src>>> {
        let start = self.start;
        let only = match self.next()? {
            Token::OpenParen if self.eat(Token::CloseParen) => return Some(Vec::new()),
            Token::OpenParen => {
                return self.before(|this| this.list(Self::expr), Token::CloseParen);
            }
            Token::String(string) => ExprKind::String(string),
            Token::OpenBrace => ExprKind::Table(self.fields()?),
            _ => return None,
        };
        Some(vec![Expr::new(only, self.since(start))])
    }

    fn fields(&mut self) -> Option<Vec<Field<'src>>> {
        let mut fields = Vec::new();
        while !self.at(Token::CloseBrace) {
            fields.push(self.field()?);
            if !(self.eat(Token::Comma) || self.eat(Token::Semicolon)) {
                break;
            }
        }
        self.expect(Token::CloseBrace).map(|()| fields)
    }

    fn field(&mut self) -> Option<Field<'src>> {
        Some(match self.token {
            Some(Token::OpenBracket) => {
                Field::Keyed(self.before(Self::key, Token::Assign)?, self.expr()?)
            }
            Some(Token::Name(_)) => match self.name()? {
                name if self.eat(Token::Assign) => Field::Named(name, self.expr()?),
                name => {
                    let first = self.suffixes(Expr::new(ExprKind::Name(name.node), name.span))?;
                    Field::Positional(self.operators(first, 0)?)
                }
            },
            _ => Field::Positional(self.expr()?),
        })
    }

    #[inline]
    fn name(&mut self) -> Option<Name<'src>> {
        let start = self.start;
        let Token::Name(name) = self.next()? else {
            return None;
        };
        Some(Name::new(name, self.since(start)))
    }

    #[inline]
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let first = item(self)?;
        self.list_from(first, item)
    }

    #[inline]
    fn list_from<T>(&mut self, first: T, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![first];
        while self.eat(Token::Comma) {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// What `rule` reads, which `closer` must follow.
    #[inline]
    fn before<T>(
        &mut self,
        rule: impl Fn(&mut Self) -> Option<T>,
        closer: Token<'src>,
    ) -> Option<T> {
        let value = rule(self)?;
        self.expect(closer).map(|()| value)
    }

    /// What `rule` reads after `opener`, if that comes next.
    #[inline]
    fn optional<T>(
        &mut self,
        opener: Token<'src>,
        rule: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        if self.eat(opener) {
            rule(self).map(Some)
        } else {
            Some(None)
        }
    }
}

fn last_link<'a, 'src>(expr: &'a Expr<'src>) -> Option<&'a Link<'src>> {
    match &expr.node {
        ExprKind::Chain(_, links) => links.last(),
        _ => None,
    }
}

#[inline]
fn binary(token: &Token) -> Option<(u8, u8, BinaryOp)> {
    Some(match token {
        Token::Or => (1, 1, BinaryOp::Or),
        Token::And => (2, 2, BinaryOp::And),
        Token::Less => (3, 3, BinaryOp::Less),
        Token::LessEqual => (3, 3, BinaryOp::LessEqual),
        Token::Greater => (3, 3, BinaryOp::Greater),
        Token::GreaterEqual => (3, 3, BinaryOp::GreaterEqual),
        Token::Equal => (3, 3, BinaryOp::Equal),
        Token::NotEqual => (3, 3, BinaryOp::NotEqual),
        Token::Bar => (4, 4, BinaryOp::BitOr),
        Token::Tilde => (5, 5, BinaryOp::BitXor),
        Token::Ampersand => (6, 6, BinaryOp::BitAnd),
        Token::ShiftLeft => (7, 7, BinaryOp::ShiftLeft),
        Token::ShiftRight => (7, 7, BinaryOp::ShiftRight),
        Token::Concat => (8, 7, BinaryOp::Concat),
        Token::Plus => (9, 9, BinaryOp::Add),
        Token::Minus => (9, 9, BinaryOp::Subtract),
        Token::Star => (10, 10, BinaryOp::Multiply),
        Token::Percent => (10, 10, BinaryOp::Modulo),
        Token::Slash => (10, 10, BinaryOp::Divide),
        Token::Slashes => (10, 10, BinaryOp::FloorDivide),
        Token::Caret => (12, 11, BinaryOp::Power),
        _ => return None,
    })
}

use bench_common::tokens::{Input, Lua, Lua::*};
use bench_common::value::{Value, tags::*};

use crate::cursor::Cursor;

type Tokens<'a> = Cursor<'a, Lua>;

const UNARY_LEVEL: u8 = 11;

/// What an expression that starts with a name or a `(` has turned out to be.
#[derive(PartialEq)]
enum Shape {
    Variable,
    Call,
    Group,
}

pub fn parse<V: Value>(input: &Input) -> Option<u64> {
    Cursor::whole(Lua::of(input), block).map(V::finish)
}

fn block<V: Value>(tokens: &mut Tokens) -> Option<V> {
    let mut statements = V::node(EMPTY);
    loop {
        match tokens.peek() {
            None | Some(End | Else | Elseif | Until) => return Some(statements),
            Some(Return) => break,
            Some(Name(_) | OpenParen) => {
                statements = statements.join(NEXT, call_or_assignment(tokens)?)
            }
            Some(_) => statements = statements.join(NEXT, statement(tokens)?),
        }
    }
    tokens.next();
    let values = match tokens.peek() {
        None | Some(End | Else | Elseif | Until | Semicolon) => V::node(NIL),
        Some(_) => list(tokens, expr)?,
    };
    tokens.eat(Semicolon);
    Some(statements.join(RETURN, values))
}

fn call_or_assignment<V: Value>(tokens: &mut Tokens) -> Option<V> {
    let (mut targets, mut shape) = suffixed::<V>(tokens)?;
    if shape == Shape::Call {
        return Some(targets);
    }
    while shape == Shape::Variable && tokens.eat(Comma) {
        let target;
        (target, shape) = suffixed(tokens)?;
        targets = targets.join(NEXT, target);
    }
    tokens
        .expect(Assign)
        .filter(|()| shape == Shape::Variable)?;
    Some(targets.join(ASSIGN, list(tokens, expr)?))
}

fn statement<V: Value>(tokens: &mut Tokens) -> Option<V> {
    Some(match tokens.next()? {
        Semicolon => V::node(EMPTY),
        Break => V::node(BREAK),
        Colons => before(tokens, name::<V>, Colons)?.mark(LABEL),
        Goto => name::<V>(tokens)?.mark(GOTO),
        Do => before(tokens, block::<V>, End)?.mark(DO),
        While => before(tokens, expr::<V>, Do)?.join(WHILE, before(tokens, block, End)?),
        Repeat => before(tokens, block::<V>, Until)?.join(REPEAT, expr(tokens)?),
        If => conditional(tokens)?,
        For => for_loop(tokens)?,
        Function => function_statement(tokens)?,
        Local if tokens.eat(Function) => name::<V>(tokens)?.join(LOCAL, body(tokens)?),
        Local => match list(tokens, local::<V>)? {
            locals if tokens.eat(Assign) => locals.join(LOCAL, list(tokens, expr)?),
            locals => locals.mark(LOCAL),
        },
        _ => return None,
    })
}

fn conditional<V: Value>(tokens: &mut Tokens) -> Option<V> {
    let mut branches = before(tokens, expr::<V>, Then)?.join(IF, block(tokens)?);
    while tokens.eat(Elseif) {
        branches = branches
            .join(IF, before(tokens, expr, Then)?)
            .join(IF, block(tokens)?);
    }
    if tokens.eat(Else) {
        branches = branches.join(ELSE, block(tokens)?);
    }
    tokens.expect(End)?;
    Some(branches)
}

fn for_loop<V: Value>(tokens: &mut Tokens) -> Option<V> {
    if !matches!(tokens.rest(), [_, Assign, ..]) {
        let head = before(tokens, |tokens| list(tokens, name::<V>), In)?;
        let head = head.join(FOR_IN, before(tokens, |tokens| list(tokens, expr), Do)?);
        return Some(head.join(FOR_IN, before(tokens, block, End)?));
    }
    let head = before(tokens, name::<V>, Assign)?.join(FOR, before(tokens, expr, Comma)?);
    let mut head = head.join(FOR, expr(tokens)?);
    if tokens.eat(Comma) {
        head = head.join(FOR, expr(tokens)?);
    }
    tokens.expect(Do)?;
    Some(head.join(FOR, before(tokens, block, End)?))
}

fn function_statement<V: Value>(tokens: &mut Tokens) -> Option<V> {
    let mut path: V = name(tokens)?;
    while tokens.eat(Dot) {
        path = path.join(FIELD, name(tokens)?);
    }
    if tokens.eat(Colon) {
        path = path.join(FUNCTION, name(tokens)?);
    }
    Some(path.join(FUNCTION, body(tokens)?))
}

fn local<V: Value>(tokens: &mut Tokens) -> Option<V> {
    match name::<V>(tokens)? {
        local if tokens.eat(Less) => Some(local.join(FIELD, before(tokens, name, Greater)?)),
        local => Some(local),
    }
}

fn body<V: Value>(tokens: &mut Tokens) -> Option<V> {
    tokens.expect(OpenParen)?;
    Some(before(tokens, parameters::<V>, CloseParen)?.join(FUNCTION, before(tokens, block, End)?))
}

fn parameters<V: Value>(tokens: &mut Tokens) -> Option<V> {
    if tokens.eat(Ellipsis) {
        return Some(V::node(VARARGS));
    }
    if tokens.peek() == Some(CloseParen) {
        return Some(V::node(EMPTY));
    }
    let mut names: V = name(tokens)?;
    while tokens.eat(Comma) {
        if tokens.eat(Ellipsis) {
            return Some(names.mark(VARARGS));
        }
        names = names.join(NEXT, name(tokens)?);
    }
    Some(names)
}

#[inline]
fn expr<V: Value>(tokens: &mut Tokens) -> Option<V> {
    operation(tokens, 0)
}

/// An expression whose binary operators all bind more tightly than `floor`.
fn operation<V: Value>(tokens: &mut Tokens, floor: u8) -> Option<V> {
    let mut left: V = operand(tokens)?;
    while let Some((level, right_floor, tag)) = tokens.peek().and_then(binary)
        && level > floor
    {
        tokens.next();
        left = left.join(tag, operation(tokens, right_floor)?);
    }
    Some(left)
}

#[inline]
fn binary(token: Lua) -> Option<(u8, u8, u64)> {
    Some(match token {
        Or => (1, 1, OR),
        And => (2, 2, AND),
        Less => (3, 3, LESS),
        LessEqual => (3, 3, LESS_EQUAL),
        Greater => (3, 3, GREATER),
        GreaterEqual => (3, 3, GREATER_EQUAL),
        Equal => (3, 3, EQUAL),
        NotEqual => (3, 3, NOT_EQUAL),
        Bar => (4, 4, BIT_OR),
        Tilde => (5, 5, BIT_XOR),
        Ampersand => (6, 6, BIT_AND),
        ShiftLeft => (7, 7, SHIFT_LEFT),
        ShiftRight => (7, 7, SHIFT_RIGHT),
        Concat => (8, 7, CONCAT),
        Plus => (9, 9, ADD),
        Minus => (9, 9, SUBTRACT),
        Star => (10, 10, MULTIPLY),
        Percent => (10, 10, MODULO),
        Slash => (10, 10, DIVIDE),
        Slashes => (10, 10, FLOOR_DIVIDE),
        Caret => (12, 11, POWER),
        _ => return None,
    })
}

#[inline]
fn operand<V: Value>(tokens: &mut Tokens) -> Option<V> {
    if let Name(_) | OpenParen = tokens.peek()? {
        return Some(suffixed(tokens)?.0);
    }
    let tag = match tokens.next()? {
        Number(value) | String(value) => return Some(V::leaf(value)),
        Nil => return Some(V::node(NIL)),
        True => return Some(V::node(TRUE)),
        False => return Some(V::node(FALSE)),
        Ellipsis => return Some(V::node(VARARGS)),
        Function => return body(tokens),
        OpenBrace => return table(tokens),
        Minus => SUBTRACT,
        Not => NOT,
        Hash => LENGTH,
        Tilde => BIT_XOR,
        _ => return None,
    };
    Some(operation::<V>(tokens, UNARY_LEVEL)?.mark(tag))
}

#[inline(always)]
fn suffixed<V: Value>(tokens: &mut Tokens) -> Option<(V, Shape)> {
    let (mut value, mut shape) = match tokens.next()? {
        Name(name) => (V::leaf(name), Shape::Variable),
        OpenParen => (
            before(tokens, expr::<V>, CloseParen)?.mark(GROUP),
            Shape::Group,
        ),
        _ => return None,
    };
    loop {
        (value, shape) = match tokens.peek() {
            Some(Dot) => {
                tokens.next();
                (value.join(FIELD, name(tokens)?), Shape::Variable)
            }
            Some(OpenBracket) => {
                tokens.next();
                (
                    value.join(INDEX, before(tokens, expr, CloseBracket)?),
                    Shape::Variable,
                )
            }
            Some(Colon) => {
                tokens.next();
                (
                    value
                        .join(CALL, name(tokens)?)
                        .join(CALL, arguments(tokens)?),
                    Shape::Call,
                )
            }
            Some(OpenParen | OpenBrace | String(_)) => {
                (value.join(CALL, arguments(tokens)?), Shape::Call)
            }
            _ => return Some((value, shape)),
        };
    }
}

fn arguments<V: Value>(tokens: &mut Tokens) -> Option<V> {
    match tokens.next()? {
        OpenParen if tokens.eat(CloseParen) => Some(V::node(EMPTY)),
        OpenParen => before(tokens, |tokens| list(tokens, expr), CloseParen),
        String(value) => Some(V::leaf(value)),
        OpenBrace => table(tokens),
        _ => None,
    }
}

fn table<V: Value>(tokens: &mut Tokens) -> Option<V> {
    if tokens.eat(CloseBrace) {
        return Some(V::node(TABLE));
    }
    let mut fields: V = field(tokens)?;
    while (tokens.eat(Comma) || tokens.eat(Semicolon)) && tokens.peek() != Some(CloseBrace) {
        fields = fields.join(NEXT, field(tokens)?);
    }
    tokens.expect(CloseBrace)?;
    Some(fields.mark(TABLE))
}

#[inline]
fn field<V: Value>(tokens: &mut Tokens) -> Option<V> {
    match tokens.rest() {
        [Name(_), Assign, ..] => {
            Some(before(tokens, name::<V>, Assign)?.join(FIELD, expr(tokens)?))
        }
        [OpenBracket, ..] => {
            tokens.next();
            let key = before(tokens, expr::<V>, CloseBracket)?;
            tokens.expect(Assign)?;
            Some(key.join(INDEX, expr(tokens)?))
        }
        _ => expr(tokens),
    }
}

#[inline]
fn name<V: Value>(tokens: &mut Tokens) -> Option<V> {
    let Name(name) = tokens.next()? else {
        return None;
    };
    Some(V::leaf(name))
}

#[inline]
fn list<V: Value>(tokens: &mut Tokens, item: impl Fn(&mut Tokens) -> Option<V>) -> Option<V> {
    let mut items = item(tokens)?;
    while tokens.eat(Comma) {
        items = items.join(NEXT, item(tokens)?);
    }
    Some(items)
}

/// What `rule` reads, which `closer` must follow.
#[inline(always)]
fn before<V>(
    tokens: &mut Tokens,
    rule: impl Fn(&mut Tokens) -> Option<V>,
    closer: Lua,
) -> Option<V> {
    let value = rule(tokens)?;
    tokens.expect(closer)?;
    Some(value)
}

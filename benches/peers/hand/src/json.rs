use bench_common::tokens::{Input, Json};
use bench_common::value::{Value, tags::*};

use crate::cursor::Cursor;

type Tokens<'a> = Cursor<'a, Json>;

pub fn parse<V: Value>(input: &Input) -> Option<u64> {
    Cursor::whole(Json::of(input), value).map(V::finish)
}

// Inlined, so that only an array or an object costs a call.
#[inline(always)]
fn value<V: Value>(tokens: &mut Tokens) -> Option<V> {
    match tokens.next()? {
        Json::Number(value) | Json::String(value) => Some(V::leaf(value)),
        Json::Null => Some(V::node(NIL)),
        Json::True => Some(V::node(TRUE)),
        Json::False => Some(V::node(FALSE)),
        Json::OpenBracket => array(tokens),
        Json::OpenBrace => object(tokens),
        _ => None,
    }
}

fn array<V: Value>(tokens: &mut Tokens) -> Option<V> {
    if tokens.eat(Json::CloseBracket) {
        return Some(V::node(ARRAY));
    }
    let mut items: V = value(tokens)?;
    while tokens.eat(Json::Comma) {
        items = items.join(NEXT, value(tokens)?);
    }
    tokens.expect(Json::CloseBracket)?;
    Some(items.mark(ARRAY))
}

fn object<V: Value>(tokens: &mut Tokens) -> Option<V> {
    if tokens.eat(Json::CloseBrace) {
        return Some(V::node(TABLE));
    }
    let mut members: V = member(tokens)?;
    while tokens.eat(Json::Comma) {
        members = members.join(NEXT, member(tokens)?);
    }
    tokens.expect(Json::CloseBrace)?;
    Some(members.mark(TABLE))
}

#[inline(always)]
fn member<V: Value>(tokens: &mut Tokens) -> Option<V> {
    let Json::String(name) = tokens.next()? else {
        return None;
    };
    tokens.expect(Json::Colon)?;
    Some(V::leaf(name).join(FIELD, value(tokens)?))
}

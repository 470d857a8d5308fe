//! All the grammars but Lua's.

use bench_common::tokens::{Json, Math};
use bench_common::value::{Value, tags::*};
use chumsky::pratt::{infix, left, right};
use chumsky::prelude::*;

use crate::{Rule, chain, extend, pair, wrap};

fn atom<'a, V: Value + 'a>(expr: impl Rule<'a, Math, V>) -> impl Rule<'a, Math, V> {
    let int = select! { Math::Int(value) => V::leaf(value) };
    int.or(expr.delimited_by(just(Math::Open), just(Math::Close)))
}

fn additive<'a>() -> impl Rule<'a, Math, u64> {
    select! { Math::Plus => ADD, Math::Minus => SUBTRACT }
}

fn multiplicative<'a>() -> impl Rule<'a, Math, u64> {
    select! { Math::Star => MULTIPLY, Math::Slash => DIVIDE, Math::Percent => MODULO }
}

pub fn math<'a, V: Value + 'a>() -> impl Rule<'a, Math, V> {
    recursive(|expr| {
        atom(expr).pratt((
            infix(left(1), additive(), |l: V, tag, r, _| l.join(tag, r)),
            infix(left(2), multiplicative(), |l: V, tag, r, _| l.join(tag, r)),
            infix(right(3), just(Math::Caret), |l: V, _, r, _| {
                l.join(POWER, r)
            }),
        ))
    })
}

pub fn math_layered<'a, V: Value + 'a>() -> impl Rule<'a, Math, V> {
    recursive(|sum| {
        let power = recursive(|power| {
            let exponent = just(Math::Caret).ignore_then(power);
            atom(sum).then(exponent.or_not()).map(extend(POWER))
        });
        chain(chain(power, multiplicative()), additive())
    })
}

fn nothing<'a, V: Value + 'a>() -> impl Rule<'a, Math, V> {
    empty().map(|()| V::node(EMPTY))
}

pub fn dyck<'a, V: Value + 'a>() -> impl Rule<'a, Math, V> {
    recursive(|nest| {
        let inner = nest
            .clone()
            .delimited_by(just(Math::Open), just(Math::Close));
        inner.then(nest).map(pair(NEXT)).or(nothing())
    })
}

pub fn leftrec<'a, V: Value + 'a>() -> impl Rule<'a, Math, V> {
    nothing().foldl(just(Math::Plus).repeated(), |items: V, _| items.mark(NEXT))
}

pub fn rightrec<'a, V: Value + 'a>() -> impl Rule<'a, Math, V> {
    just(Math::Plus)
        .repeated()
        .foldr(nothing(), |_, items: V| items.mark(NEXT))
}

pub fn json<'a, V: Value + 'a>() -> impl Rule<'a, Json, V> {
    recursive(|value| {
        let comma = just(Json::Comma).to(NEXT);
        let name = select! { Json::String(name) => V::leaf(name) };
        let member = name
            .then_ignore(just(Json::Colon))
            .then(value.clone())
            .map(pair(FIELD));
        let items = chain(value, comma).or_not().map(wrap(ARRAY));
        let members = chain(member, comma).or_not().map(wrap(TABLE));
        choice((
            select! {
                Json::Number(value) => V::leaf(value),
                Json::String(value) => V::leaf(value),
                Json::Null => V::node(NIL),
                Json::True => V::node(TRUE),
                Json::False => V::node(FALSE),
            },
            items.delimited_by(just(Json::OpenBracket), just(Json::CloseBracket)),
            members.delimited_by(just(Json::OpenBrace), just(Json::CloseBrace)),
        ))
    })
}

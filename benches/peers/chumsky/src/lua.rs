//! Lua. Rules are boxed here and there, as chumsky's guide advises for build time and speed.

use bench_common::tokens::{Lua, Lua::*};
use bench_common::value::{Value, tags::*};
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use crate::{Rule, chain, extend, pair, wrap};

type Shared<'a, V> = Boxed<'a, 'a, &'a [Lua], V>;

/// What an expression that starts with a name or a `(` has turned out to be.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Variable,
    Call,
    Group,
}

/// `expression` makes the expressions of an operand.
pub fn chunk<'a, V: Value + 'a>(
    expression: fn(Shared<'a, V>) -> Shared<'a, V>,
) -> impl Rule<'a, Lua, V> {
    recursive(|block| {
        let body = body(block.clone());
        let expr = recursive(|expr| {
            let literal = select! {
                Number(value) => V::leaf(value),
                String(value) => V::leaf(value),
                Nil => V::node(NIL),
                True => V::node(TRUE),
                False => V::node(FALSE),
                Ellipsis => V::node(VARARGS),
            };
            let suffixed = suffixed(expr.clone()).map(|(value, _)| value);
            let function = just(Function).ignore_then(body.clone());
            expression(choice((suffixed, literal, table(expr), function)).boxed())
        });
        let values = list(expr.clone()).or(empty().map(|()| V::node(NIL)));
        let returns = values.delimited_by(just(Return), just(Semicolon).or_not());
        let statement = choice((simple(expr.clone(), body), compound(expr, block)));
        let nothing = empty().map(|()| V::node(EMPTY));
        let statements = nothing.foldl(statement.repeated(), |all, next| all.join(NEXT, next));
        statements.then(returns.or_not()).map(extend(RETURN))
    })
}

fn simple<'a, V: Value + 'a>(expr: impl Rule<'a, Lua, V>, body: Shared<'a, V>) -> Shared<'a, V> {
    let suffixed = suffixed(expr.clone());
    let values = just(Assign).ignore_then(list(expr)).boxed();
    let target = suffixed
        .clone()
        .filter(|(_, shape)| *shape == Shape::Variable);
    let targets = just(Comma)
        .ignore_then(target)
        .repeated()
        .collect::<Vec<_>>();
    // The first expression is read once, whichever statement it starts.
    let assignment = targets.then(values.clone()).or_not();
    let call_or_assignment = suffixed.then(assignment).try_map(|parts, _| match parts {
        ((call, Shape::Call), None) => Ok(call),
        ((first, Shape::Variable), Some((others, values))) => {
            let targets = others
                .into_iter()
                .fold(first, |all, (next, _)| all.join(NEXT, next));
            Ok(targets.join(ASSIGN, values))
        }
        _ => Err(EmptyErr::default()),
    });
    let attribute = name().delimited_by(just(Less), just(Greater));
    let locals = list(name().then(attribute.or_not()).map(extend(FIELD)));
    let locals = locals
        .then(values.or_not())
        .map(|(locals, values): (V, _)| match values {
            Some(values) => locals.join(LOCAL, values),
            None => locals.mark(LOCAL),
        });
    let local_function = just(Function)
        .ignore_then(name())
        .then(body.clone())
        .map(pair(LOCAL));
    let method = just(Colon).ignore_then(name()).or_not();
    let path = chain(name(), just(Dot).to(FIELD))
        .then(method)
        .map(extend(FUNCTION));
    choice((
        just(Local).ignore_then(locals.or(local_function)),
        call_or_assignment,
        just(Function)
            .ignore_then(path)
            .then(body)
            .map(pair(FUNCTION)),
        select! { Semicolon => V::node(EMPTY), Break => V::node(BREAK) },
        just(Goto)
            .ignore_then(name())
            .map(|label: V| label.mark(GOTO)),
        name()
            .delimited_by(just(Colons), just(Colons))
            .map(|label: V| label.mark(LABEL)),
    ))
    .boxed()
}

fn compound<'a, V: Value + 'a>(
    expr: impl Rule<'a, Lua, V>,
    block: impl Rule<'a, Lua, V>,
) -> Shared<'a, V> {
    let do_block = block.clone().delimited_by(just(Do), just(End));
    let branch = expr.clone().then_ignore(just(Then)).then(block.clone());
    let others = just(Elseif).ignore_then(branch.clone()).repeated();
    let branches = branch.map(pair(IF)).foldl(others, |all, (test, body)| {
        all.join(IF, test).join(IF, body)
    });
    let last = just(Else).ignore_then(block.clone()).or_not();
    let step = just(Comma).ignore_then(expr.clone());
    let steps = name()
        .then_ignore(just(Assign))
        .then(expr.clone())
        .map(pair(FOR));
    let steps = steps
        .then(step.clone())
        .map(pair(FOR))
        .then(step.or_not())
        .map(extend(FOR));
    let sources = list(name())
        .then_ignore(just(In))
        .then(list(expr.clone()))
        .map(pair(FOR_IN));
    choice((
        branches
            .then(last)
            .map(extend(ELSE))
            .delimited_by(just(If), just(End)),
        just(For)
            .ignore_then(steps)
            .then(do_block.clone())
            .map(pair(FOR)),
        just(For)
            .ignore_then(sources)
            .then(do_block.clone())
            .map(pair(FOR_IN)),
        just(While)
            .ignore_then(expr.clone())
            .then(do_block.clone())
            .map(pair(WHILE)),
        block
            .delimited_by(just(Repeat), just(Until))
            .then(expr)
            .map(pair(REPEAT)),
        do_block.map(|body| body.mark(DO)),
    ))
    .boxed()
}

fn body<'a, V: Value + 'a>(block: impl Rule<'a, Lua, V>) -> Shared<'a, V> {
    let dots = just(Comma).then(just(Ellipsis)).or_not();
    let names = list(name())
        .then(dots)
        .map(|(names, dots): (V, _)| match dots {
            Some(_) => names.mark(VARARGS),
            None => names,
        });
    let nameless = just(Ellipsis)
        .to(VARARGS)
        .or(empty().to(EMPTY))
        .map(V::node);
    let parameters = names
        .or(nameless)
        .delimited_by(just(OpenParen), just(CloseParen));
    parameters
        .then(block)
        .then_ignore(just(End))
        .map(pair(FUNCTION))
        .boxed()
}

fn suffixed<'a, V: Value + 'a>(expr: impl Rule<'a, Lua, V>) -> Shared<'a, (V, Shape)> {
    let values = list(expr.clone()).or(empty().map(|()| V::node(EMPTY)));
    let arguments = choice((
        values.delimited_by(just(OpenParen), just(CloseParen)),
        select! { String(value) => V::leaf(value) },
        table(expr.clone()),
    ));
    let method = just(Colon).ignore_then(name()).or_not();
    let suffix = choice((
        just(Dot)
            .ignore_then(name())
            .map(|field| (FIELD, None, field)),
        method
            .then(arguments)
            .map(|(method, arguments)| (CALL, method, arguments)),
        key(expr.clone()).map(|key| (INDEX, None, key)),
    ));
    let group = expr.delimited_by(just(OpenParen), just(CloseParen));
    let first = name().map(|name| (name, Shape::Variable));
    let first = first.or(group.map(|inner| (inner.mark(GROUP), Shape::Group)));
    let apply = |(value, _), (tag, method, last)| {
        let shape = if tag == CALL {
            Shape::Call
        } else {
            Shape::Variable
        };
        (extend::<V>(tag)((value, method)).join(tag, last), shape)
    };
    first.foldl(suffix.repeated(), apply).boxed()
}

fn table<'a, V: Value + 'a>(expr: impl Rule<'a, Lua, V>) -> impl Rule<'a, Lua, V> {
    let value = just(Assign).ignore_then(expr.clone());
    let named = name().then(value.clone()).map(pair(FIELD));
    let keyed = key(expr.clone()).then(value).map(pair(INDEX));
    let separator = select! { Comma => NEXT, Semicolon => NEXT };
    let fields =
        chain(choice((named, keyed, expr)).boxed(), separator).then_ignore(separator.or_not());
    fields
        .or_not()
        .map(wrap(TABLE))
        .delimited_by(just(OpenBrace), just(CloseBrace))
}

fn key<'a, V: 'a>(expr: impl Rule<'a, Lua, V>) -> impl Rule<'a, Lua, V> {
    expr.delimited_by(just(OpenBracket), just(CloseBracket))
}

fn name<'a, V: Value + 'a>() -> impl Rule<'a, Lua, V> {
    select! { Name(name) => V::leaf(name) }
}

fn list<'a, V: Value + 'a>(item: impl Rule<'a, Lua, V>) -> impl Rule<'a, Lua, V> {
    chain(item, just(Comma).to(NEXT))
}

pub fn operators<'a, V: Value + 'a>(operand: Shared<'a, V>) -> Shared<'a, V> {
    macro_rules! level {
        ($level:expr, $operator:expr) => {
            infix($level, $operator, |l: V, tag, r, _| l.join(tag, r))
        };
    }
    let levels = (
        level!(left(1), just(Or).to(OR)),
        level!(left(2), just(And).to(AND)),
        level!(left(3), comparison()),
        level!(left(4), just(Bar).to(BIT_OR)),
        level!(left(5), just(Tilde).to(BIT_XOR)),
        level!(left(6), just(Ampersand).to(BIT_AND)),
        level!(left(7), shift()),
        level!(right(8), just(Concat).to(CONCAT)),
        level!(left(9), additive()),
        level!(left(10), multiplicative()),
        prefix(11, unary(), |tag, operand: V, _| operand.mark(tag)),
        level!(right(12), just(Caret).to(POWER)),
    );
    operand.pratt(levels).boxed()
}

pub fn layers<'a, V: Value + 'a>(operand: Shared<'a, V>) -> Shared<'a, V> {
    let signed = recursive(|signed| {
        let exponent = just(Caret).ignore_then(signed).or_not();
        let power = operand.then(exponent).map(extend(POWER));
        unary()
            .repeated()
            .foldr(power, |tag, operand| operand.mark(tag))
    });
    let sum = chain(chain(signed, multiplicative()), additive());
    let joined = recursive(|joined| {
        sum.then(just(Concat).ignore_then(joined).or_not())
            .map(extend(CONCAT))
    });
    let bit_and = chain(chain(joined, shift()), just(Ampersand).to(BIT_AND)).boxed();
    let bit_or = chain(
        chain(bit_and, just(Tilde).to(BIT_XOR)),
        just(Bar).to(BIT_OR),
    )
    .boxed();
    let conjunction = chain(chain(bit_or, comparison()), just(And).to(AND)).boxed();
    chain(conjunction, just(Or).to(OR)).boxed()
}

fn comparison<'a>() -> impl Rule<'a, Lua, u64> {
    select! {
        Less => LESS, LessEqual => LESS_EQUAL, Greater => GREATER, GreaterEqual => GREATER_EQUAL,
        Equal => EQUAL, NotEqual => NOT_EQUAL,
    }
}

fn shift<'a>() -> impl Rule<'a, Lua, u64> {
    select! { ShiftLeft => SHIFT_LEFT, ShiftRight => SHIFT_RIGHT }
}

fn additive<'a>() -> impl Rule<'a, Lua, u64> {
    select! { Plus => ADD, Minus => SUBTRACT }
}

fn multiplicative<'a>() -> impl Rule<'a, Lua, u64> {
    select! { Star => MULTIPLY, Percent => MODULO, Slash => DIVIDE, Slashes => FLOOR_DIVIDE }
}

fn unary<'a>() -> impl Rule<'a, Lua, u64> {
    select! { Minus => SUBTRACT, Not => NOT, Hash => LENGTH, Tilde => BIT_XOR }
}

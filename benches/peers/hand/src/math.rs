use bench_common::tokens::{Input, Math};
use bench_common::value::{Value, tags::*};

use crate::cursor::Cursor;

pub fn parse<V: Value>(input: &Input) -> Option<u64> {
    Cursor::whole(Math::of(input), |tokens| expr(tokens, 0)).map(V::finish)
}

/// An expression whose operators all bind more tightly than `floor`.
fn expr<V: Value>(tokens: &mut Cursor<Math>, floor: u8) -> Option<V> {
    let mut left = match tokens.next()? {
        Math::Int(value) => V::leaf(value),
        Math::Open => {
            let inner = expr(tokens, 0)?;
            tokens.expect(Math::Close)?;
            inner
        }
        _ => return None,
    };
    loop {
        let (level, right_floor, tag) = match tokens.peek() {
            Some(Math::Plus) => (1, 1, ADD),
            Some(Math::Minus) => (1, 1, SUBTRACT),
            Some(Math::Star) => (2, 2, MULTIPLY),
            Some(Math::Slash) => (2, 2, DIVIDE),
            Some(Math::Percent) => (2, 2, MODULO),
            Some(Math::Caret) => (3, 2, POWER),
            _ => return Some(left),
        };
        if level <= floor {
            return Some(left);
        }
        tokens.next();
        left = left.join(tag, expr(tokens, right_floor)?);
    }
}

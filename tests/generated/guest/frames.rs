//! Prints how many KiB of native stack a deep input takes, with values of 1 KiB.

use std::cell::Cell;
use std::hint::black_box;

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub enum Token { Int, Plus, Minus, Star, Slash, Caret, Comma, Open, Close, OpenBracket, CloseBracket }
use Token::*;

pub type Value = [u8; 1024];

fn join(left: Value, right: Value) -> Value {
    black_box([left, right])[0]
}

#[cps_lr::cps_grammar]
mod sums {
    use super::{Value, join};

    grammar! {
        tokens super::Token { Int, Plus, Minus, Star, Slash, Caret, Comma, Open, Close, OpenBracket, CloseBracket }

        pub sum: Value = { product, l:sum Plus r:product => join(l, r), l:sum Minus r:product => join(r, l) }
        product: Value = { power, l:product Star r:power => join(l, r), l:product Slash r:power => join(r, l) }
        power: Value = { operand, l:operand Caret r:power => join(l, r), Minus power }
        operand: Value = { Int => [1; 1024], Open sum Close, OpenBracket items CloseBracket }
        items: Value = { sum, l:items Comma r:sum => join(l, r) }
    }
}

#[inline(never)]
fn address() -> usize {
    (&raw const *black_box(&mut [0_u8])).addr()
}

#[inline(never)]
fn parse(tokens: &mut dyn Iterator<Item = Token>) {
    assert!(sums::sum::parse_tokens(tokens).is_ok());
}

fn main() {
    let (start, lowest) = (address(), Cell::new(usize::MAX));
    let levels: [(&[Token], Token); 3] = [
        (&[Open], Close),
        (&[Int, Plus, Int, Star, Int, Caret, Minus, Open], Close),
        (&[OpenBracket, Int, Comma, Int, Minus], CloseBracket),
    ];
    for (opening, closer) in levels {
        let tokens = [opening.repeat(300), vec![Int], vec![closer; 300]].concat();
        let note = |_: &Token| lowest.set(lowest.get().min(address()));
        parse(&mut tokens.into_iter().inspect(note));
    }
    print!("{}", (start - lowest.get()) / 1024);
}

//! Semantic values: their stacks, and the small helpers of generated code.

use alloc::vec::Vec;
use core::ops::Range;

use super::driver::Turn;
use crate::present::present;

/// The parked values of one type.
///
/// A bounce ends the innermost frame first, so the values of one turn come in reverse.
pub struct Stack<T> {
    values: Vec<T>,
    /// How many are in their right order.
    ordered: usize,
    /// When the others were parked.
    turn: Turn,
}

impl<T> Stack<T> {
    pub const EMPTY: Self = Self {
        values: Vec::new(),
        ordered: 0,
        turn: Turn(0),
    };

    /// Puts `value` under those that were parked in the same turn.
    #[inline(never)]
    pub fn park(&mut self, value: T, turn: Turn) {
        if core::mem::replace(&mut self.turn, turn) != turn {
            self.order();
        }
        self.values.push(value);
    }

    #[inline(never)]
    pub fn take(&mut self) -> T {
        self.order();
        self.ordered = self.ordered.wrapping_sub(1);
        present(self.values.pop())
    }

    #[inline]
    fn order(&mut self) {
        if self.values.len() > self.ordered + 1 {
            self.values[self.ordered..].reverse();
        }
        self.ordered = self.values.len();
    }
}

/// Tells the optimiser that a path is seldom taken.
#[cold]
#[inline]
pub fn rarely() {}

/// `drop`, without the lints for types that need none.
#[inline]
pub fn discard<T>(_: T) {}

#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    // Four is where `push` would start, and this way is quicker.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(first);
    list
}

#[inline]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

#[diagnostic::on_unimplemented(
    message = "a context must be a `&mut` reference, or else `Copy`",
    label = "every action is given this, and `{Self}` cannot be copied",
    note = "write `&mut {Self}` or `&{Self}`"
)]
pub trait CopiedContext: Copy {}

#[diagnostic::do_not_recommend]
impl<T: Copy> CopiedContext for T {}

#[inline]
pub fn copy_context<T: CopiedContext>(context: &mut T) -> T {
    *context
}

/// What an anonymous rule matched, until the enclosing action runs the rule's own.
pub enum Choice<A, B> {
    First(A),
    Second(B),
}

/// The start of a symbol that matched no token.
pub const NO_START: usize = usize::MAX;

#[inline]
pub fn start_or(start: usize, otherwise: usize) -> usize {
    if start == NO_START { otherwise } else { start }
}

/// A span that is `Copy`.
#[derive(Clone, Copy)]
pub struct Extent(pub usize, pub usize);

impl Extent {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.0..self.1
    }
}

/// Stands in for a type that a reported error lost, in code that is never run.
pub fn unfinished<T>() -> T {
    panic!("cps-lr: the grammar has an error")
}

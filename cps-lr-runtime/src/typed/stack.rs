//! The heap stacks that values wait on after a bounce, one for each type.

use alloc::vec::Vec;

use cps_lr_base::typed::values::cold_path;

use crate::present::present;

/// Numbers the bounces, so that a stack can tell which of its values were parked in the same one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BounceId(pub u64);

/// The parked values of one type.
///
/// A bounce ends the innermost frame first, so its values arrive from the top of the LR stack
/// down. They are reversed once they have all come.
pub struct Stack<T> {
    values: Vec<T>,
    /// How many are in their right order.
    ordered: usize,
    /// The bounce that parked the others.
    bounce: BounceId,
}

impl<T> Stack<T> {
    pub const EMPTY: Self = Self {
        values: Vec::new(),
        ordered: 0,
        bounce: BounceId(0),
    };

    /// Puts `value` under those that the same bounce has parked.
    #[cold]
    #[inline(never)]
    pub fn park(&mut self, value: T, bounce: BounceId) {
        self.park_inline(value, bounce);
    }

    /// As `park`, for a small parser. A call would copy each value through memory.
    #[inline]
    pub fn park_inline(&mut self, value: T, bounce: BounceId) {
        cold_path();
        if core::mem::replace(&mut self.bounce, bounce) != bounce {
            self.order();
        }
        self.values.push(value);
    }

    /// Takes the value that is highest on the LR stack.
    #[inline(never)]
    pub fn unpark(&mut self) -> T {
        self.unpark_inline()
    }

    #[inline]
    pub fn unpark_inline(&mut self) -> T {
        self.order();
        self.ordered = self.ordered.wrapping_sub(1);
        present(self.values.pop())
    }

    #[inline]
    fn order(&mut self) {
        if self.values.len() > self.ordered + 1 {
            self.reverse_newest();
        }
        self.ordered = self.values.len();
    }

    #[cold]
    #[inline(never)]
    fn reverse_newest(&mut self) {
        self.values[self.ordered..].reverse();
    }
}

//! Continuations, and the answers that applying them gives.
//!
//! A state function is generic over one invariant lifetime for each continuation that it takes,
//! and returns an [`Answer`] with one of those lifetimes. Only [`Cont::apply`] makes an answer, so
//! the function can finish only by applying a continuation that it was given. The types are
//! erased: a continuation has no size, and an answer is its value.

use core::marker::PhantomData;

/// It is invariant in `'k`, so no continuation or answer can pass for one with another lifetime.
pub struct Brand<'k>(PhantomData<fn(&'k ()) -> &'k ()>);

/// What goes on with the parse once the rule `R` is reduced.
pub struct Cont<'k, R>(Brand<'k>, PhantomData<fn(R)>);

/// The value that the continuation `'k` was applied to, on its way back to the state that made it.
/// That state takes it by a pattern, which is far quicker to compile than a method call.
pub struct Answer<'k, V>(pub V, pub Brand<'k>);

impl<R> Cont<'static, R> {
    /// A continuation that returns to the function that names it. That function cannot pass the
    /// answer off as one of its own parameters', since none of those is known to be `'static`.
    pub const HERE: Self = Self(Brand(PhantomData), PhantomData);
}

impl<'k, R> Cont<'k, R> {
    #[inline]
    pub fn apply<V>(self, value: V) -> Answer<'k, V> {
        Answer(value, self.0)
    }
}

/// As the `R` of a continuation, the nonterminal with this number in the tables.
pub enum Rule<const NONTERMINAL: u32> {}

/// As the `R` of a continuation, the augmented start symbol of this `pub` rule.
pub enum Start<const ENTRY: usize> {}

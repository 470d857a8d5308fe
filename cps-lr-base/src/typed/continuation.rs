//! Continuations, and the answers that applying them gives.
//!
//! A state function is generic over one invariant lifetime for each continuation that it takes,
//! and returns an [`Answer`] with one of those lifetimes. Only [`Cont::apply`] makes an answer, so
//! the function can finish only by applying a continuation that it was given. The types are
//! erased: a continuation has no size, and an answer is its value.

use core::marker::PhantomData;

/// It is invariant in `'k`, so no continuation can pass for one with another lifetime.
type Brand<'k, R> = PhantomData<fn(&'k (), R) -> &'k ()>;

/// What goes on with the parse once the rule `R` is reduced to a value of type `V`.
pub struct Cont<'k, R, V>(Brand<'k, R>, PhantomData<fn(V)>);

/// The proof that the continuation `'k` was applied, on its way back to the state that made it.
pub struct Answer<'k, R, V> {
    /// That state takes it by a pattern, which is far quicker to compile than a method call.
    pub value: V,
    brand: Brand<'k, R>,
}

impl<R, V> Cont<'static, R, V> {
    /// A continuation that returns to the function that names it. That function cannot pass the
    /// answer off as one of its own parameters', since none of those is known to be `'static`.
    pub const HERE: Self = Self(PhantomData, PhantomData);
}

impl<'k, R, V> Cont<'k, R, V> {
    #[inline]
    pub fn apply(self, value: V) -> Answer<'k, R, V> {
        let brand = PhantomData;
        Answer { value, brand }
    }
}

/// As the `R` of a continuation, the nonterminal with this number in the tables.
pub enum Rule<const NONTERMINAL: u32> {}

/// As the `R` of a continuation, the augmented start symbol of this `pub` rule.
pub enum Start<const ENTRY: usize> {}

//! The value of a list that has no type of its own, in a direct parser.

use core::marker::PhantomData;

/// It stands where the usual parser has a `Vec`, and holds nothing. The generator refuses a
/// grammar that uses such a value.
pub struct DroppedList<T>(PhantomData<fn() -> T>);

impl<T> DroppedList<T> {
    #[inline]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self(PhantomData)
    }

    /// Only a grammar that has been refused calls this and `push`. They spare it a second error.
    pub fn with_capacity(_: usize) -> Self {
        Self::new()
    }

    pub fn push(&mut self, _: T) {}
}

#[inline]
pub fn list<T>(_first: T) -> DroppedList<T> {
    DroppedList::new()
}

#[inline]
pub fn append<T>(list: DroppedList<T>, _item: T) -> DroppedList<T> {
    list
}

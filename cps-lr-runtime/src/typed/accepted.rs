//! Where the value of a whole parse is put. No state function can put one there.

/// The proof that code was called by the driver itself. State functions are not given it.
#[derive(Clone, Copy)]
pub struct Driver(pub(super) ());

/// The value of one entry, once the start state's continuation has answered.
pub struct Accepted<T>(Option<T>);

impl<T> Accepted<T> {
    pub const EMPTY: Self = Self(None);

    #[inline]
    pub fn set(&mut self, value: T, _: Driver) {
        self.0 = Some(value);
    }

    #[inline]
    pub fn take(&mut self) -> Option<T> {
        self.0.take()
    }
}

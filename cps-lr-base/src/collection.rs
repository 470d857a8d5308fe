//! The types that a list can be collected into.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

/// What a list is collected into where a grammar writes `item* -> Type`. The list starts as the
/// type's `Default`.
///
/// | Type | Holds |
/// |---|---|
/// | `heapless::Vec<T, N>`, with the feature `heapless` | `N` items |
/// | `heapless::String<N>`, with that feature | `char`s of `N` bytes in all |
/// | `Vec<T>`, `String` | any number; they are not in `cps-lr-direct` |
/// | `()` | nothing: it drops its items |
#[diagnostic::on_unimplemented(
    message = "a list of `{Item}` cannot be collected into `{Self}`",
    label = "this is the type of the list",
    note = "for the `Vec` or the `String` of `heapless` 0.9, turn on the `heapless` feature of cps-lr",
    note = "for a type of your own, implement `Default` and `cps_lr::Collection<{Item}>`"
)]
pub trait Collection<Item>: Default {
    /// Adds `item` at the end, or gives it back if there is no room. The parse then fails with
    /// [`ErrorKind::ListFull`](crate::ErrorKind::ListFull).
    fn try_push(&mut self, item: Item) -> Result<(), Item>;

    /// It is called on the default, before the first item is pushed.
    #[doc(hidden)]
    #[inline]
    fn __prepare_for_first(&mut self) {}
}

#[diagnostic::do_not_recommend]
impl<T> Collection<T> for () {
    #[inline]
    fn try_push(&mut self, _: T) -> Result<(), T> {
        Ok(())
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<T> Collection<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, item: T) -> Result<(), T> {
        self.push(item);
        Ok(())
    }

    /// The default owns nothing, and to forget it spares the code that would drop it.
    #[inline]
    fn __prepare_for_first(&mut self) {
        core::mem::forget(core::mem::replace(self, with_first_capacity()));
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl Collection<char> for String {
    #[inline]
    fn try_push(&mut self, item: char) -> Result<(), char> {
        self.push(item);
        Ok(())
    }
}

#[cfg(feature = "heapless")]
#[diagnostic::do_not_recommend]
impl<T, const N: usize, Length: heapless::LenType> Collection<T> for heapless::Vec<T, N, Length> {
    #[inline]
    fn try_push(&mut self, item: T) -> Result<(), T> {
        self.push(item)
    }
}

#[cfg(feature = "heapless")]
#[diagnostic::do_not_recommend]
impl<const N: usize, Length: heapless::LenType> Collection<char> for heapless::String<N, Length> {
    #[inline]
    fn try_push(&mut self, item: char) -> Result<(), char> {
        self.push(item).map_err(|_| item)
    }
}

/// It has the room that `push` would start with, and this way is quicker.
#[cfg(feature = "alloc")]
#[inline]
fn with_first_capacity<T>() -> Vec<T> {
    Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 })
}

#[cfg(feature = "alloc")]
#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    let mut list = with_first_capacity();
    list.push(first);
    list
}

#[cfg(feature = "alloc")]
#[inline]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// As the receiver of a method, an item has a known type when rustc reports a list that is no
/// `Collection`.
pub struct NewItem<T>(pub T);

impl<T> NewItem<T> {
    /// Whether `list` had room for it.
    #[inline]
    pub fn add_to<C: Collection<T>>(self, list: &mut C, is_first: bool) -> bool {
        if is_first {
            list.__prepare_for_first();
        }
        list.try_push(self.0).is_ok()
    }
}

/// The error of generated code for a list that is full.
pub struct Full;

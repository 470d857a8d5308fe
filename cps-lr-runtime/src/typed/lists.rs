//! The lists that have no type of their own.

use alloc::vec::Vec;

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

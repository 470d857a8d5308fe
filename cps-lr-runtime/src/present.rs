//! What the types cannot tell.

/// The one run-time check of a generated parser: what it put aside is still there.
#[inline]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => missing(),
    }
}

/// Fails that check.
#[cold]
#[inline(never)]
pub fn missing() -> ! {
    panic!("cps-lr: the parser took back a value that it had not parked")
}

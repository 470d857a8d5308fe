//! Tells how much of the native stack is in use. The stack is taken to grow downwards.

use core::hint::black_box;
use core::mem::MaybeUninit;

/// About where the native stack ends.
#[inline(always)]
pub fn stack_address() -> usize {
    let probe = MaybeUninit::<u8>::uninit();
    (&raw const probe).addr()
}

/// Whether `stack_address` means anything. A sanitizer or an interpreter puts each variable at an
/// address of its own, and so two calls from one place differ.
#[inline]
pub fn has_plain_stack() -> bool {
    #[inline(never)]
    fn address_in_callee() -> usize {
        black_box(stack_address())
    }
    address_in_callee() == address_in_callee()
}

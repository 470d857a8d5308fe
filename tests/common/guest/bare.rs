//! A program without `std` or an allocator. It gives its standard input to `serve`.
#![no_std]
#![no_main]

use core::fmt::{self, Write};

#[link(name = "c")]
unsafe extern "C" {
    fn read(file: i32, bytes: *mut u8, length: usize) -> isize;
    fn write(file: i32, bytes: *const u8, length: usize) -> isize;
    /// Nothing defines it.
    safe fn a_path_can_panic() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    a_path_can_panic()
}

/// The precompiled `core` names it, though nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let mut input = [0; 1 << 20];
    let length = unsafe { read(0, input.as_mut_ptr(), input.len()) };
    match input.get(..length as usize).map(serve) {
        Some(Ok(())) if length as usize != input.len() => 0,
        _ => 1,
    }
}

/// The standard output.
pub struct Out;

impl Write for Out {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let written = unsafe { write(1, text.as_ptr(), text.len()) };
        (written as usize == text.len())
            .then_some(())
            .ok_or(fmt::Error)
    }
}

pub fn write_number(out: &mut dyn Write, number: u64) -> fmt::Result {
    if number >= 10 {
        write_number(out, number / 10)?;
    }
    out.write_char((b'0' | (number % 10) as u8).into())
}

pub fn write_span(out: &mut dyn Write, span: core::ops::Range<usize>) -> fmt::Result {
    write_number(out, span.start as u64)?;
    out.write_str("..")?;
    write_number(out, span.end as u64)
}

/// The pieces of `input`, each of which follows two bytes with its length.
pub fn requests(mut input: &[u8]) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        let (length, rest) = input.split_first_chunk()?;
        let (request, rest) = rest.split_at_checked(u16::from_le_bytes(*length).into())?;
        input = rest;
        Some(request)
    })
}

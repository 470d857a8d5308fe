//! A command protocol on a serial line, with a direct parser. The standard input and output stand
//! for the line, and the other files would run in firmware as they are.
//!
//! ```text
//! $ printf 'write 0x10, 1, 2|4\nread 0x10, 2\nset 3 up\n' | cargo run --example serial
//! ok
//! ok [01, 06]
//! error at column 7: this is no word or number of the protocol
//! ```

mod command;
mod device;

use std::io::{self, Read, Write};

fn main() -> io::Result<()> {
    let (mut device, mut reply) = (device::Device::default(), String::new());
    // The last line may lack its end.
    for byte in io::stdin().lock().bytes().chain([Ok(b'\n')]) {
        device
            .receive(byte?, &mut reply)
            .map_err(io::Error::other)?;
        io::stdout().write_all(reply.as_bytes())?;
        reply.clear();
    }
    Ok(())
}

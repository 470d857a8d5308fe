//! A device that is given one byte at a time, and answers each line. It needs no `std` and no heap.

use core::fmt::{self, Write};

use super::command::{self, Command};

const LONGEST_LINE: usize = 80;

#[derive(Default)]
pub struct Device {
    line: heapless::Vec<u8, LONGEST_LINE>,
    has_overrun: bool,
    /// Each bit is a pin.
    pins: u16,
    registers: [u8; 32],
    clock: u64,
}

impl Device {
    pub fn receive(&mut self, byte: u8, out: &mut impl Write) -> fmt::Result {
        if !matches!(byte, b'\r' | b'\n') {
            self.has_overrun |= self.line.push(byte).is_err();
            return Ok(());
        }
        let line = core::mem::take(&mut self.line);
        if core::mem::take(&mut self.has_overrun) {
            return writeln!(out, "error: a line has at most {LONGEST_LINE} bytes");
        }
        match command::line::parse(&line) {
            Ok(Some(command)) => self.execute(command, out),
            Ok(None) => Ok(()),
            Err(error) => writeln!(out, "error at column {}: {error}", error.span().start + 1),
        }
    }

    fn execute(&mut self, command: Command, out: &mut impl Write) -> fmt::Result {
        match command {
            Command::Set { pin, is_high } => match 1_u16.checked_shl(pin.into()) {
                Some(bit) if is_high => self.pins |= bit,
                Some(bit) => self.pins &= !bit,
                None => return writeln!(out, "error: there is no pin {pin}"),
            },
            Command::Write { address, bytes } => match self.registers_at(address, bytes.len()) {
                Some(registers) => registers.copy_from_slice(&bytes),
                None => return writeln!(out, "error: there are no such registers"),
            },
            Command::Read { address, count } => {
                return match self.registers_at(address, count.into()) {
                    Some(registers) => writeln!(out, "ok {registers:02x?}"),
                    None => writeln!(out, "error: there are no such registers"),
                };
            }
            Command::Wait { milliseconds } => {
                self.clock = self.clock.saturating_add(milliseconds.into());
            }
            Command::Status => {
                return writeln!(out, "ok pins {:016b}, {} ms", self.pins, self.clock);
            }
        }
        writeln!(out, "ok")
    }

    fn registers_at(&mut self, address: u8, count: usize) -> Option<&mut [u8]> {
        self.registers.get_mut(address.into()..)?.get_mut(..count)
    }
}
